/** The script and the style sheet of a report, which `npm run build` bundles from ../viewer into viewer.js. */
export const VIEWER_SCRIPT: string;
/** As a content security policy names the script. */
export const VIEWER_SCRIPT_HASH: string;
export const VIEWER_STYLE: string;
