import type { Watch } from '../runtime/watch.js';
import { allNodes, marksOf, nodeCode } from './node-sets.js';
import type { Family } from './oracle.js';
import { blamePair, breaksSubmodularity, type SetFunction } from './set-function.js';

/** A set function on a family, which is all sets unless `smallest` says otherwise. */
export interface FamilyFunction extends SetFunction {
  readonly family: Family;
  readonly smallest?: (holding: ArrayLike<number>, avoiding: ArrayLike<number>) => Int32Array | null;
}

const MOST_TRIALS = 200;

/**
 * Tests submodularity on a fixed sample of pairs. A solve asks so little that it could miss even a function that is
 * wrong everywhere, such as a supermodular one given by mistake. Says whether all the values were whole.
 */
export function spotCheck(fn: FamilyFunction, watch: Watch): boolean {
  const { size, family, smallest } = fn;
  const held = family === 'ring' ? 0 : 1;
  const avoided = family === 'crossing' ? 1 : 0;
  const spare = size - held - avoided - 2;
  const order = allNodes(size);
  let draws = 0;
  let peak = 0;
  let whole = true;
  const suspects: { a: Int32Array; b: Int32Array; values: number[] }[] = [];
  for (let trial = 0; spare >= 0 && trial < Math.min(MOST_TRIALS, size ** 3); trial++) {
    watch.check();
    for (let place = size - 1; place > 0; place--) {
      const other = nodeCode(draws++) % (place + 1);
      [order[place], order[other]] = [order[other], order[place]];
    }
    // Two runs of the shuffled elements, with a shared middle. In every other trial, each adds just one element to it.
    const shared = nodeCode(draws++) % (spare + 1);
    const extra = trial % 2 === 0 ? 0 : nodeCode(draws++) % (((spare - shared) >> 1) + 1);
    const length = 1 + extra + held + shared;
    const [a, b] = [order.slice(0, length), order.slice(1 + extra, 1 + extra + length)].map((elements) =>
      smallest === undefined ? elements : smallest(elements, order.subarray(size - avoided)),
    );
    if (a === null || b === null) continue;
    const inA = marksOf(a, size);
    const meet = b.filter((element) => inA[element] === 1);
    const join = Int32Array.from([...a, ...b.filter((element) => inA[element] === 0)]);
    const values = [a, b, meet, join].map((elements) => fn.value(elements));
    peak = Math.max(peak, ...values.map(Math.abs));
    whole &&= values.every(Number.isInteger);
    if (values[0] - values[2] < values[3] - values[1]) suspects.push({ a, b, values });
  }
  for (const { a, b, values } of suspects) {
    if (breaksSubmodularity(values[0], values[1], values[2], values[3], peak)) blamePair(fn, a, b);
  }
  return whole;
}
