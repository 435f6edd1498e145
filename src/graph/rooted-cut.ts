/**
 * The set without the root that the least capacity enters. Nodes are served one at a time from all those served before,
 * as in Hao and Orlin's algorithm, along augmenting paths that are found backwards and so stay short.
 */
import type { Watch } from '../runtime/watch.js';
import { type Digraph, type Groups, groupBy } from './adjacency.js';

/** A set of nodes, ascending, and the capacity that enters it. */
export interface RootedCut {
  readonly nodes: Int32Array;
  readonly capacity: number;
}

/** A residual network in which side 2a is arc a and side 2a + 1 is its reverse. */
class Supply {
  readonly served: Uint8Array;
  /** The node that each side starts at, and the sides that end at each node. */
  readonly start: Int32Array;
  readonly ending: Groups;
  private readonly room: Float64Array;
  private readonly visit: Int32Array;
  private readonly onward: Int32Array;
  private readonly queue: Int32Array;
  private reached: number = 0;
  private searches: number = 0;

  constructor(
    { nodeCount, tail, head }: Digraph,
    capacity: ArrayLike<number>,
    private readonly watch: Watch,
  ) {
    const end = new Int32Array(2 * tail.length).fill(-1);
    this.start = new Int32Array(end.length);
    this.room = new Float64Array(end.length);
    for (let arc = 0; arc < tail.length; arc++) {
      if (capacity[arc] === 0) continue;
      this.start[2 * arc] = end[2 * arc + 1] = tail[arc];
      this.start[2 * arc + 1] = end[2 * arc] = head[arc];
      this.room[2 * arc] = capacity[arc];
    }
    this.ending = groupBy(end, nodeCount);
    this.served = new Uint8Array(nodeCount);
    this.visit = new Int32Array(nodeCount);
    this.onward = new Int32Array(nodeCount);
    this.queue = new Int32Array(nodeCount);
  }

  /**
   * Brings `wanted` units to `node`, or returns the smallest set that holds it and lets in less. The flow stays: it runs
   * between served nodes, so it changes the capacity into no set of the others.
   */
  serve(node: number, wanted: number): RootedCut | undefined {
    let received = 0;
    while (received < wanted) {
      const source = this.nearestServed(node);
      if (source < 0) break;
      received += this.send(source, node, wanted - received);
    }
    this.served[node] = 1;
    return received < wanted ? { nodes: this.queue.slice(0, this.reached).sort(), capacity: received } : undefined;
  }

  private nearestServed(node: number): number {
    const { start, room, visit, onward, queue, served } = this;
    const { first, items } = this.ending;
    const search = ++this.searches;
    visit[node] = search;
    queue[0] = node;
    this.reached = 1;
    for (let next = 0; next < this.reached; next++) {
      const here = queue[next];
      this.watch.spend(first[here + 1] - first[here]);
      for (let slot = first[here]; slot < first[here + 1]; slot++) {
        const from = start[items[slot]];
        if (room[items[slot]] === 0 || visit[from] === search) continue;
        visit[from] = search;
        onward[from] = items[slot];
        if (served[from]) return from;
        queue[this.reached++] = from;
      }
    }
    return -1;
  }

  private send(from: number, to: number, most: number): number {
    const { start, room, onward } = this;
    let amount = most;
    for (let at = from; at !== to; at = start[onward[at] ^ 1]) amount = Math.min(amount, room[onward[at]]);
    for (let at = from; at !== to; at = start[onward[at] ^ 1]) {
      room[onward[at]] -= amount;
      room[onward[at] ^ 1] += amount;
    }
    return amount;
  }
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
  served[root] = 1;
  if (target >= 0) return supply.serve(target, enough);
  let weakest: RootedCut | undefined;
  const stack = [root];
  for (let here = stack.pop(); here !== undefined; here = stack.pop()) {
    for (let slot = first[here]; slot < first[here + 1]; slot++) {
      const next = start[items[slot]];
      if (served[next] || items[slot] % 2 === 0) continue;
      const wanted = weakest?.capacity ?? enough;
      if (capacity[items[slot] >> 1] >= wanted) served[next] = 1;
      else weakest = supply.serve(next, wanted) ?? weakest;
      stack.push(next);
    }
  }
  const unreached = Int32Array.from(served.keys()).filter((node) => !served[node]);
  return unreached.length > 0 ? { nodes: unreached, capacity: 0 } : weakest;
}
