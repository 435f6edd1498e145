/** Hard problems that are too large for HiGHS, each beside HiGHS's time on a small sibling. */
import { type CutProblem, type Entry, timeSolve } from '../cuts.js';
import { dag, inbound, wind } from '../generate.js';
import { loadProblem, needShared, table } from '../measure.js';
import { solveByHighs } from '../peers/highs-cuts.js';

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
    const row = table('Large set', [
      'Problem',
      'Optimum',
      'subflow, ms',
      'verify, ms',
      'Sibling',
      'subflow, ms',
      'HiGHS, ms',
    ]);
    const peerMs = new Map<string, number>();
    for (const [name, sibling] of SIBLINGS) {
      const { objective, ms, verifyMs } = timeSolve(loadProblem(name));
      const small = loadProblem<CutProblem>(sibling);
      peerMs.set(sibling, peerMs.get(sibling) ?? solveByHighs(small).ms);
      row(name, objective, ms, verifyMs, sibling, timeSolve(small).ms, peerMs.get(sibling) ?? NaN);
    }
  }
  const row = table('Large problems from fresh seeds', ['Problem', 'Optimum', 'subflow, ms', 'verify, ms']);
  for (const [name, make] of GENERATED) {
    const { objective, ms, verifyMs } = timeSolve(make());
    row(name, objective, ms, verifyMs);
  }
  console.log(`\nPeak memory of this whole process: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
}
