import type { Watch } from '../runtime/watch.js';
import type { Digraph } from './adjacency.js';
import { Supply } from './supply.js';

/** A set of nodes, ascending, and the capacity that enters it. */
export interface RootedCut {
  readonly nodes: Int32Array;
  readonly capacity: number;
}

/**
 * The weakest set without `root`, if less than `enough` enters it. With a `target` other than −1, only sets that hold
 * the target count. Capacities are whole, and may be infinite.
 */
export function findRootedCut(
  graph: Digraph,
  capacity: ArrayLike<number>,
  { root, target, enough }: { root: number; target: number; enough: number },
  watch: Watch,
): RootedCut | undefined {
  if (enough === 0 || target === root) return undefined;
  const supply = new Supply(graph, capacity, watch);
  const { served, start } = supply;
  const { first, items } = supply.ending;
  const cutAround = (node: number, wanted: number): RootedCut | undefined => {
    const received = supply.serve(node, wanted);
    return received < wanted ? { nodes: supply.starvedSet().sort(), capacity: received } : undefined;
  };
  served[root] = 1;
  if (target >= 0) return cutAround(target, enough);
  let weakest: RootedCut | undefined;
  const stack = [root];
  for (let here = stack.pop(); here !== undefined; here = stack.pop()) {
    for (let slot = first[here]; slot < first[here + 1]; slot++) {
      const next = start[items[slot]];
      if (served[next] || items[slot] % 2 === 0) continue;
      const wanted = weakest?.capacity ?? enough;
      if (capacity[items[slot] >> 1] >= wanted) served[next] = 1;
      else weakest = cutAround(next, wanted) ?? weakest;
      stack.push(next);
    }
  }
  const unreached = Int32Array.from(served.keys()).filter((node) => !served[node]);
  return unreached.length > 0 ? { nodes: unreached, capacity: 0 } : weakest;
}
