/** ../relaxation/api.ts as WebAssembly in base 64, which `npm run build` compiles into relaxation.js. */
export const BINARY: string;
