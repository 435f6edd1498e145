/**
 * Finds node sets that too little capacity enters or leaves, among those that avoid a root. For k = 1 these are strong
 * components. For a larger k, each node in turn draws k units from the root, or else all that can still reach it is one.
 */
import type { Watch } from '../runtime/watch.js';
import type { Digraph } from './adjacency.js';
import { strongComponents } from './components.js';
import { Supply } from './supply.js';

/** A digraph whose arcs have positive capacities. */
export interface CapacityGraph extends Digraph {
  readonly capacity: Float64Array;
}

/**
 * Disjoint sets without `root` that less than `k` enters; with `bothWays`, also sets that less than `k` leaves.
 * The list is empty only if there are none. Small sets are preferred to those that hold them.
 */
export function findWeakSets(
  graph: CapacityGraph,
  root: number,
  k: number,
  bothWays: boolean,
  watch: Watch,
): number[][] {
  if (k === 1) return findClosedComponents(graph, root, bothWays);
  const sets = findStarvedSets(graph, root, k, watch);
  if (!bothWays) return sets;
  const { nodeCount, tail, head, capacity } = graph;
  const taken = new Uint8Array(nodeCount);
  for (const set of sets) for (const node of set) taken[node] = 1;
  const reversed = findStarvedSets({ nodeCount, tail: head, head: tail, capacity }, root, k, watch);
  return sets.concat(reversed.filter((set) => !set.some((node) => taken[node])));
}

function findClosedComponents(graph: Digraph, root: number, bothWays: boolean): number[][] {
  const { count, of } = strongComponents(graph);
  if (count === 1) return [];
  const { tail, head } = graph;
  const entered = new Uint8Array(count);
  const left = new Uint8Array(count);
  for (let arc = 0; arc < tail.length; arc++) {
    if (of[tail[arc]] !== of[head[arc]]) left[of[tail[arc]]] = entered[of[head[arc]]] = 1;
  }
  const sets: number[][] = [];
  const setOf = new Int32Array(count).fill(-1);
  for (let node = 0; node < of.length; node++) {
    const part = of[node];
    if (part === of[root] || (entered[part] && (left[part] || !bothWays))) continue;
    if (setOf[part] < 0) setOf[part] = sets.push([]) - 1;
    sets[setOf[part]].push(node);
  }
  return sets;
}

/** Serves every node from the root outward, and gives the small sets at which that fails. */
function findStarvedSets(graph: CapacityGraph, root: number, k: number, watch: Watch): number[][] {
  const supply = new Supply(graph, graph.capacity, root, watch);
  const sets: number[][] = [];
  for (let unreached = 0; ; ) {
    let node = supply.nextNode();
    if (node < 0) node = unreached = supply.served.indexOf(0, unreached);
    if (node < 0) return sets;
    if (supply.serve(node, k) >= k) continue;
    // The farthest nodes are the likeliest to lie in a smaller weak set, which then takes this one's place.
    let set = supply.starvedSet();
    for (let rank = set.length - 1; rank > 0; rank--) {
      if (supply.serve(set[rank], k) >= k) continue;
      set = supply.starvedSet();
      rank = set.length;
    }
    sets.push(Array.from(set));
  }
}
