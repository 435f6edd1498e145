/** What the street jobs' answers have in common. */
import type { StreetMap } from './street-map.js';

/** One street that a plan changes. */
export interface Change {
  street: number;
  /** `two-way` and `reversed` happen to one-way streets, and `one-way` to two-way streets. */
  change: 'two-way' | 'reversed' | 'one-way';
  /** Traffic is to run from the street's head to its tail only. */
  backward: boolean;
}

export interface Plan<Problem, Result> {
  /** The document that was solved. `verify(problem, result)` checks the plan. */
  problem: Problem;
  result: Result;
  /** The street of each of the problem's arcs or edges. */
  streetOf: number[];
  /** In the order of the streets. Empty if the result has no answer. */
  changes: Change[];
  /** Streets that are not in the problem, because no allowed change puts them on a round trip. */
  leftOut: number[];
  /** What the objective counts: the streets' length, or prices that the user or the file gave. */
  measure: 'length' | 'price';
}

/** The ids of the nodes of a graph that has the outside as its last. */
export function nodeIds({ ids }: StreetMap): string[] {
  let outside = 'outside';
  while (ids.includes(outside)) outside += '*';
  return ids.concat(outside);
}
