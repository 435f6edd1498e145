/**
 * The slack of a whole-number vector x in the polyhedron x(S) ≤ rank(S).
 *
 * An element adds at most 1 to the rank, so one with x ≥ 1 never raises the slack, and one with x < 0 always does.
 * One with x = 0 is free exactly when the others span it. A query is therefore a single greedy pass.
 */
import type { Watch } from '../../runtime/watch.js';
import type { Matroid } from './matroid.js';

/** The least `rank(S) − amounts(S)` over the sets S that hold `holding` and avoid `avoiding`, and the largest such S. */
export function rankSlack(
  matroid: Matroid,
  amounts: ArrayLike<number>,
  holding: Iterable<number>,
  avoiding: Iterable<number>,
  watch: Watch,
): { slack: number; elements: number[] } | null {
  const demand = new Int8Array(matroid.size);
  for (const element of holding) demand[element] = 1;
  for (const element of avoiding) {
    if (demand[element] === 1) return null;
    demand[element] = -1;
  }
  watch.spend(matroid.size);
  const span = matroid.emptySpan(watch);
  let slack = 0;
  for (let element = 0; element < matroid.size; element++) {
    if (demand[element] === 0 && amounts[element] > 0) demand[element] = 1;
    if (demand[element] === 1) slack += (span.add(element) ? 1 : 0) - amounts[element];
  }
  const elements: number[] = [];
  for (let element = 0; element < matroid.size; element++) {
    const isFree = demand[element] === 0 && amounts[element] === 0 && span.spans(element);
    if (isFree || demand[element] === 1) elements.push(element);
  }
  return { slack, elements };
}
