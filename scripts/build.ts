/**
 * Builds `dist/`. The library is compiled file by file, so that a bundler can take just what a program uses.
 */
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import bundleForBrowsers, { VIEWER_MODULE } from './browser-bundles.js';
import { bundleCommand } from './command-bundle.js';

await bundleForBrowsers();
rmSync('dist', { recursive: true, force: true });
execFileSync('tsc', ['-p', 'tsconfig.build.json'], { stdio: 'inherit', shell: process.platform === 'win32' });

cpSync(VIEWER_MODULE, VIEWER_MODULE.replace('src', 'dist'));

await bundleCommand('dist/cli');
