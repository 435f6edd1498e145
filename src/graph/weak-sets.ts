/**
 * Finds node sets that too little capacity enters or leaves, among those that avoid a root.
 *
 * For k = 1 these are strong components. For a larger k, a set of *served* nodes grows from the root: each next node
 * draws k units from it along short augmenting paths, or else all that can still reach the node is a weak set. Flow is
 * never taken back. It runs between served nodes, so it changes no other set's capacity, and it keeps later paths short.
 */
import type { Watch } from '../runtime/watch.js';
import { type Digraph, type Groups, groupBy } from './adjacency.js';
import { strongComponents } from './components.js';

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
  const sets = new Supply(graph, k, watch).starvedSets(root);
  if (!bothWays) return sets;
  const taken = new Uint8Array(graph.nodeCount);
  for (const set of sets) for (const node of set) taken[node] = 1;
  const reversed = new Supply({ ...graph, tail: graph.head, head: graph.tail }, k, watch).starvedSets(root);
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

/** The residual network. Side 2a is arc a and side 2a + 1 its reverse; `into` groups them by the node that they enter. */
class Supply {
  private readonly enters: Int32Array;
  private readonly into: Groups;
  private readonly room: Float64Array;
  private readonly served: Uint8Array;
  private readonly seen: Int32Array;
  private readonly onward: Int32Array;
  private readonly queue: Int32Array;
  /** Served nodes whose neighbours are still to be tried. */
  private readonly fresh: number[] = [];
  private search: number = 0;
  private reached: number = 0;

  constructor(
    { nodeCount, tail, head, capacity }: CapacityGraph,
    private readonly k: number,
    private readonly watch: Watch,
  ) {
    this.enters = new Int32Array(2 * tail.length);
    this.room = new Float64Array(2 * tail.length);
    for (let arc = 0; arc < tail.length; arc++) {
      this.enters[2 * arc] = head[arc];
      this.enters[2 * arc + 1] = tail[arc];
      this.room[2 * arc] = capacity[arc];
    }
    this.into = groupBy(this.enters, nodeCount);
    this.served = new Uint8Array(nodeCount);
    this.seen = new Int32Array(nodeCount);
    this.onward = new Int32Array(nodeCount);
    this.queue = new Int32Array(nodeCount);
  }

  starvedSets(root: number): number[][] {
    const { served, fresh, enters } = this;
    const { first, items } = this.into;
    const sets: number[][] = [];
    served[root] = 1;
    fresh.push(root);
    for (let node = 0; node < served.length; node++) {
      for (let from = fresh.pop(); from !== undefined; from = fresh.pop()) {
        for (let slot = first[from]; slot < first[from + 1]; slot++) {
          const next = enters[items[slot] ^ 1];
          if ((items[slot] & 1) === 1 && !served[next] && !this.serve(next)) sets.push(this.narrow());
        }
      }
      if (!served[node] && !this.serve(node)) sets.push(this.narrow());
    }
    return sets;
  }

  /** After a failure: the set that was reached or, as long as there is one, a weak set inside it. All of it is served. */
  private narrow(): number[] {
    let set = this.queue.slice(0, this.reached);
    for (let rank = set.length - 1; rank > 0; rank--) {
      if (this.serve(set[rank])) continue;
      set = this.queue.slice(0, this.reached);
      rank = set.length;
    }
    return Array.from(set);
  }

  /** Counts `node` as served from now on, and says whether k units really reach it. */
  private serve(node: number): boolean {
    let missing = this.k;
    while (missing > 0) {
      const source = this.nearestServed(node);
      if (source < 0) break;
      missing -= this.send(source, node, missing);
    }
    this.served[node] = 1;
    this.fresh.push(node);
    return missing === 0;
  }

  private nearestServed(node: number): number {
    const { enters, room, served, seen, onward, queue } = this;
    const { first, items } = this.into;
    const search = ++this.search;
    seen[node] = search;
    queue[0] = node;
    let reached = 1;
    for (let rank = 0; rank < reached; rank++) {
      const here = queue[rank];
      for (let slot = first[here]; slot < first[here + 1]; slot++) {
        const side = items[slot];
        const from = enters[side ^ 1];
        if (room[side] === 0 || seen[from] === search) continue;
        seen[from] = search;
        onward[from] = side;
        if (served[from]) {
          this.watch.spend(4 * reached);
          return from;
        }
        queue[reached++] = from;
      }
    }
    this.watch.spend(4 * reached);
    this.reached = reached;
    return -1;
  }

  private send(source: number, node: number, most: number): number {
    const { enters, room, onward } = this;
    let amount = most;
    for (let at = source; at !== node; at = enters[onward[at]]) amount = Math.min(amount, room[onward[at]]);
    for (let at = source; at !== node; at = enters[onward[at]]) {
      room[onward[at]] -= amount;
      room[onward[at] ^ 1] += amount;
    }
    return amount;
  }
}
