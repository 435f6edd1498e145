import { spawnSync } from 'node:child_process';
import { ensure } from './measure.js';

/** Calls an export of the module at `url` in a new process, where nothing is compiled yet. Values go as JSON. */
export function inFreshProcess<Value>(url: string, name: string, ...given: unknown[]): Value {
  const call = `(await import(${JSON.stringify(url)})).${name}(...${JSON.stringify(given)})`;
  const words = [...process.execArgv, '--input-type=module', '--eval', `console.log(JSON.stringify(${call}))`];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8' });
  ensure(status === 0, stderr);
  return JSON.parse(stdout);
}
