/**
 * Serves nodes one at a time from all those served before, as in Hao and Orlin's algorithm, along augmenting paths that
 * are found backwards. Flow is never taken back. It runs between served nodes, so it changes the capacity into no set of
 * the others, and it keeps later paths short.
 */
import type { Watch } from '../runtime/watch.js';
import { type Digraph, type Groups, groupBy } from './adjacency.js';

/** A residual network in which side 2a is arc a and side 2a + 1 is its reverse. */
export class Supply {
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

  /** Brings up to `wanted` units to `node`, and returns how many came. The node counts as served either way. */
  serve(node: number, wanted: number): number {
    let received = 0;
    while (received < wanted) {
      const source = this.nearestServed(node);
      if (source < 0) break;
      received += this.send(source, node, wanted - received);
    }
    this.served[node] = 1;
    return received;
  }

  /** After `serve` has fallen short: the smallest set that holds its node and lets in only what came, nearest first. */
  starvedSet(): Int32Array {
    return this.queue.slice(0, this.reached);
  }

  private nearestServed(node: number): number {
    const { start, room, visit, onward, queue, served } = this;
    const { first, items } = this.ending;
    const search = ++this.searches;
    visit[node] = search;
    queue[0] = node;
    let reached = 1;
    for (let next = 0; next < reached; next++) {
      const here = queue[next];
      this.watch.spend(first[here + 1] - first[here]);
      for (let slot = first[here]; slot < first[here + 1]; slot++) {
        const from = start[items[slot]];
        if (room[items[slot]] === 0 || visit[from] === search) continue;
        visit[from] = search;
        onward[from] = items[slot];
        if (served[from]) return from;
        queue[reached++] = from;
      }
    }
    this.reached = reached;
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
