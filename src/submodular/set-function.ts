/** A set function on dense indices, its greedy vertices, and the ways that it is caught not being submodular. */
import type { Watch } from '../runtime/watch.js';
import { marksOf, sumOver } from './node-sets.js';
import { blame, type Complaint } from './oracle.js';

export interface SetFunction {
  readonly size: number;
  /** The list is lent for the call only. */
  value(elements: Int32Array): number;
  blame?(complaint: Complaint): never;
}

/** What each element adds when the elements come in `order`: a vertex of the base polytope. */
export interface Vertex {
  readonly order: Int32Array;
  readonly gain: Float64Array;
  /** The largest magnitude of the value of a start of the order. */
  readonly peak: number;
}

/** Values with fractions carry rounding noise, so they break an inequality only by more than this share of their size. */
const NOISE = 1e-11;

/** Whether f(A) + f(B) < f(A ∩ B) + f(A ∪ B). Whole values are compared exactly; `size` is that of the function's others. */
export function breaksSubmodularity(a: number, b: number, meet: number, join: number, size: number = 0): boolean {
  const values = [a, b, meet, join];
  const noise = values.every(Number.isInteger) ? 0 : NOISE * Math.max(size, ...values.map(Math.abs));
  return a - meet < join - b - noise;
}

export function blamePair(fn: Pick<SetFunction, 'blame'>, a: ArrayLike<number>, b: ArrayLike<number>): never {
  return blame(fn, (name) => `${name(a)} and ${name(b)} are together worth less than their intersection and union`);
}

/**
 * No vertex gives a set more than it gains over ∅. If this one does, some element gains more after the start of the
 * order than after the part of that start in the set, and those two sets are the fault.
 */
export function checkVertex(fn: SetFunction, vertex: Vertex, set: Int32Array, gain: number, watch: Watch): void {
  if (sumOver(vertex.gain, set) <= gain) return;
  const { order, peak } = vertex;
  const marks = marksOf(set, fn.size);
  const within = order.filter((element) => marks[element] === 1);
  for (let place = 0, count = 0; count < within.length; place++) {
    if (!marks[order[place]]) continue;
    watch.check();
    const sets = [order.subarray(0, place), within.subarray(0, count + 1), within.subarray(0, count)];
    const [a, b, meet] = sets.map((elements) => fn.value(elements));
    if (breaksSubmodularity(a, b, meet, fn.value(order.subarray(0, place + 1)), peak)) blamePair(fn, sets[0], sets[1]);
    count++;
  }
}
