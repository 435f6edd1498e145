/** The offline page, which `npm run build` bundles from src/page into page.js. */
export const PAGE: string;
