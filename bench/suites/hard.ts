/** Costs that pull one way across the whole graph, so that the cuts nest deeply. */
import { compareWithHighs, type Entry } from '../cuts.js';
import { dag, inbound, wind } from '../generate.js';
import { loadProblem, needShared } from '../measure.js';

const NAMES = ['wind-1k', 'dag-1k', 'dag-unit-1k', 'baltimore-inbound'];

export function run(): void {
  if (needShared('the hard set'))
    compareWithHighs(
      'Hard set',
      NAMES.map((name): Entry => [name, () => loadProblem(name)]),
    );
  compareWithHighs('Hard problems from fresh seeds', [
    ['wind, 28 × 28', () => wind(28, 1, 101)],
    ['wind, k = 2, 28 × 28', () => wind(28, 2, 102)],
    ['inbound, 30 × 30', () => inbound(30, 103)],
    ['dag, 1,200 nodes', () => dag(1200, 1000, 104)],
  ]);
}
