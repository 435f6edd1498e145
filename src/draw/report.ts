/** One HTML file that holds a picture, its viewer and a summary, and that may fetch nothing. */
import { VIEWER_SCRIPT, VIEWER_SCRIPT_HASH, VIEWER_STYLE } from './bundle/viewer.js';
import { pack } from './pack.js';
import type { Picture } from './picture.js';
import { embeddedJson, markup } from './text.js';

export function pictureReport(picture: Picture, summary: readonly string[]): string {
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src '${VIEWER_SCRIPT_HASH}'`;
  const lines = summary.map(markup).join('\n');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${markup(picture.title)}</title>
<style>${VIEWER_STYLE}</style>
</head>
<body>
<main class="report">
<header class="heading"><h1>${markup(picture.title)}</h1><p>${markup(picture.subtitle)}</p></header>
<div id="viewer"><noscript>The picture and the table need JavaScript.</noscript></div>
${summary.length === 0 ? '' : `<section class="summary"><h2>Summary</h2><pre>${lines}</pre></section>`}
</main>
<script type="application/json" id="picture">${embeddedJson(pack(picture))}</script>
<script>${VIEWER_SCRIPT}</script>
</body>
</html>
`;
}
