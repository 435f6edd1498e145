/**
 * Installs the package as a user would, in empty folders outside the checkout: from a packed tarball, and from a git URL.
 * Each must give a working command and library, with types, that a bundler can take for a browser.
 */
import { ok, strictEqual } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const PROGRAM = `
import { solve, verify } from 'subflow';
import * as draw from 'subflow/draw';
import * as formats from 'subflow/formats';
import * as streets from 'subflow/streets';

const problem = { problem: 'dijoin', arcs: [{ from: 'a', to: 'b', cost: 3 }] } as const;
const result = solve(problem);
const chosen: number[] | undefined = result.chosen;
// @ts-expect-error: the result's type follows from the tag, and a dijoin has no flow.
result.flow;
console.log(chosen?.join(), verify(problem, result).valid, [draw, formats, streets].every((entry) => Object.keys(entry).length > 0));
`;

function run(folder: string, program: string, ...words: string[]): string {
  return execFileSync(program, words, { cwd: folder, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function tryInstall(folder: string, source: string): void {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module", "private": true }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', source);
  const subflow = join(folder, 'node_modules/.bin/subflow');
  ok(run(folder, subflow, 'repair', resolve('examples/town.osm'), '-o', 'report.html').includes('Proof checked'));
  run(folder, subflow, 'page', '-o', 'page.html');
  writeFileSync(join(folder, 'main.ts'), PROGRAM);
  run(folder, resolve('node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', '--target', 'es2022', 'main.ts');
  strictEqual(run(folder, process.execPath, 'main.js'), '0 true true\n');
  console.log(`Installed and ran from ${source.startsWith('git+') ? 'a git URL' : 'a tarball'}.`);
}

function tryBundle(folder: string, names: string): void {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: `export { ${names} } from 'subflow';`, resolveDir: folder },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    metafile: true,
  });
  const parsers = Object.keys(metafile.inputs).filter((path) =>
    /\/(formats|streets|draw|cli|saxes|pbf|fflate)\//.test(path),
  );
  strictEqual(parsers.join(), '');
  const sizes = [outputFiles[0].contents, gzipSync(outputFiles[0].contents)].map(({ length }) =>
    Math.round(length / 1000),
  );
  console.log(`A browser bundle of { ${names} }: ${sizes[0]} kB, ${sizes[1]} kB gzipped.`);
}

const scratch = mkdtempSync(join(tmpdir(), 'subflow-install-'));
try {
  run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  console.log(run('.', 'npx', 'publint', 'run', tarball, '--strict'));
  console.log(run('.', 'npx', 'attw', tarball, '--profile', 'esm-only', '--format', 'ascii'));
  tryInstall(join(scratch, 'from-tarball'), tarball);
  tryInstall(join(scratch, 'from-git'), `git+${pathToFileURL(resolve('.'))}`);
  for (const names of ['minCostFlow', 'orientation', 'solve, verify']) tryBundle(join(scratch, 'from-tarball'), names);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
