/** Times orientations and dijoins, alone or beside HiGHS. */
import { type DijoinProblem, type OrientationProblem, solve, verify } from '../dist/index.js';
import { ensure, geometricMean, median, table, timeWarm } from './measure.js';
import { solveByHighs } from './peers/highs-cuts.js';

export type CutProblem = OrientationProblem | DijoinProblem;

/** A name, and how to get the problem. */
export type Entry = readonly [name: string, make: () => CutProblem];

/** All of `solve`, and then `verify`, each as the median of three warm runs. */
export function timeSolve(problem: CutProblem): { ms: number; verifyMs: number; objective: number } {
  const { ms, value: result } = timeWarm(() => solve(problem));
  const checked = timeWarm(() => verify(problem, result));
  ensure(result.status === 'optimal' && checked.value.valid, `${result.status}: ${checked.value.reason}`);
  return { ms, verifyMs: checked.ms, objective: result.objective };
}

export function compareWithHighs(title: string, entries: readonly Entry[]): void {
  const row = table(title, ['Problem', 'Optimum', 'HiGHS, ms', 'subflow, ms', 'Ratio', 'verify, ms']);
  // Each side is warmed up by untimed runs.
  for (const [, make] of entries) timeSolve(make());
  // All of subflow's runs come first, so that they do not pay for collecting what the peer's separation leaves behind.
  const timed = entries.map(([, make]) => timeSolve(make()));
  solveByHighs(entries[0][1]());
  const ratios = entries.map(([name, make], index) => {
    const problem = make();
    const ours = timed[index];
    const { objective, ms } = solveByHighs(problem);
    const finished = objective !== undefined;
    ensure(!finished || Math.round(objective) === ours.objective, `${name}: HiGHS finds ${objective}`);
    const peerMs = finished ? median([ms, solveByHighs(problem).ms, solveByHighs(problem).ms]) : ms;
    row(finished ? name : `${name} (HiGHS cut off)`, ours.objective, peerMs, ours.ms, peerMs / ours.ms, ours.verifyMs);
    return peerMs / ours.ms;
  });
  row('geometric mean', '', '', '', geometricMean(ratios), '');
}
