/** `subflow solve` on a tiny problem, as a process, beside a Node that does nothing. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { ensure, median, table } from '../measure.js';

const RUNS = 41;
/** Settings such as NODE_EXTRA_CA_CERTS slow every start down, which would flatter the ratio. */
const ENVIRONMENT = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

function timeProcess(words: readonly string[]): number {
  const start = performance.now();
  const { status } = spawnSync(process.execPath, words, { env: ENVIRONMENT });
  ensure(status === 0, `node ${words.join(' ')} failed`);
  return performance.now() - start;
}

export function run(): void {
  const { bin } = JSON.parse(readFileSync('package.json', 'utf8'));
  const pairs = Array.from({ length: RUNS }, () =>
    [
      ['-e', '0'],
      [bin.subflow, 'solve', 'examples/aisles.json'],
    ].map(timeProcess),
  );
  const [bare, ours] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  table(`Start-up, the median of ${RUNS} alternating runs`, ['node -e 0, ms', 'subflow solve, ms', 'Ratio'])(
    bare,
    ours,
    ours / bare,
  );
}
