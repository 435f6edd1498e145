/**
 * Builds `dist/`. The library is compiled file by file, so that a bundler can take just what a program uses.
 */
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import bundleForBrowsers, { VIEWER_MODULE } from './browser-bundles.js';
import { bundleCommand } from './command-bundle.js';
import compileEngines, { ENGINE_MODULES } from './compile-engines.js';

await compileEngines();
await bundleForBrowsers();
rmSync('dist', { recursive: true, force: true });
execFileSync('tsc', ['-p', 'tsconfig.build.json'], { stdio: 'inherit', shell: process.platform === 'win32' });

for (const module of [VIEWER_MODULE, ...ENGINE_MODULES]) cpSync(module, module.replace('src', 'dist'));

await bundleCommand('dist/cli');
