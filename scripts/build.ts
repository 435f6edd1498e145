/**
 * Builds `dist/`. The library is compiled file by file, so that a bundler can take just what a program uses. The command
 * is bundled, because loading a hundred small modules would take longer than most solves.
 */
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import bundleForBrowsers, { VIEWER_MODULE } from './browser-bundles.js';
import { licenceNotices } from './notices.js';

await bundleForBrowsers();
rmSync('dist', { recursive: true, force: true });
execFileSync('tsc', ['-p', 'tsconfig.build.json'], { stdio: 'inherit', shell: process.platform === 'win32' });

cpSync(VIEWER_MODULE, VIEWER_MODULE.replace('src', 'dist'));

const { metafile } = await build({
  entryPoints: { main: 'src/cli/main.ts' },
  outdir: 'dist/cli',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  metafile: true,
  // Bundled CommonJS packages still call `require` for Node's own modules.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module';\nconst require = makeRequire(import.meta.url);",
  },
});
writeFileSync('dist/cli/LICENSES.txt', licenceNotices(metafile));
chmodSync('dist/cli/main.js', 0o755);
