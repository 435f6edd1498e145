/** Hard problems that are too large for HiGHS, each beside a small sibling from the hard set. */
import { type CutProblem, type Entry, timeSolve } from '../cuts.js';
import { dag, inbound, wind } from '../generate.js';
import { loadProblem, needShared, table } from '../measure.js';

const SIBLINGS = [
  ['wind-10k', 'wind-1k'],
  ['dag-10k', 'dag-1k'],
  ['dag-unit-10k', 'dag-unit-1k'],
  ['porto-alegre-inbound', 'baltimore-inbound'],
  ['porto-inbound', 'baltimore-inbound'],
];

const GENERATED: readonly Entry[] = [
  ['wind, 120 × 120', () => wind(120, 1, 201)],
  ['wind, k = 2, 100 × 100', () => wind(100, 2, 202)],
  ['inbound, 150 × 150', () => inbound(150, 203)],
  ['dag, 30,000 nodes', () => dag(30_000, 1000, 204)],
  ['dag of unit costs, 30,000 nodes', () => dag(30_000, 1, 205)],
];

export function run(): void {
  if (needShared('the large set')) {
    const row = table('Large set', ['Problem', 'Optimum', 'subflow, ms', 'verify, ms', 'Sibling', 'subflow, ms']);
    for (const [name, sibling] of SIBLINGS) {
      const { objective, ms, verifyMs } = timeSolve(loadProblem(name));
      const small = loadProblem<CutProblem>(sibling);
      row(name, objective, ms, verifyMs, sibling, timeSolve(small).ms);
    }
  }
  const row = table('Large problems from fresh seeds', ['Problem', 'Optimum', 'subflow, ms', 'verify, ms']);
  for (const [name, make] of GENERATED) {
    const { objective, ms, verifyMs } = timeSolve(make());
    row(name, objective, ms, verifyMs);
  }
  console.log(`\nPeak memory of this whole process: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
}
