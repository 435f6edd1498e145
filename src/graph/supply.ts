/**
 * Serves nodes one at a time from all those served before, as in Hao and Orlin's algorithm, along augmenting paths that
 * are found backwards. Flow is never taken back. It runs between served nodes, so it changes the capacity into no set of
 * the others, and it keeps later paths short.
 */
import type { Watch } from '../runtime/watch.js';
import type { Digraph } from './adjacency.js';

/** Nodes are told apart by how much their served neighbours can send them, up to this much. */
const MOST_RANK = 4;

export class Supply {
  readonly served: Uint8Array;
  /**
   * The residual network. The *sides* that end at node v are those from `first[v]` up to `first[v + 1]`: its entering
   * arcs and, from `firstReverse[v]` on, the reverses of its leaving arcs.
   */
  private readonly first: Int32Array;
  private readonly firstReverse: Int32Array;
  /** By node: where its sides that may have room stop. The reverses have none until flow has left the node. */
  private readonly stop: Int32Array;
  private readonly start: Int32Array;
  private readonly twin: Int32Array;
  private readonly room: Float64Array;
  /** By node: the capacity of the arcs that enter it from served nodes. `waiting` lists the nodes by it. */
  private readonly offered: Float64Array;
  private readonly waiting: number[][] = Array.from({ length: MOST_RANK + 1 }, () => []);
  private readonly visit: Int32Array;
  private readonly onward: Int32Array;
  private readonly queue: Int32Array;
  private reached: number = 0;
  private searches: number = 0;

  /** Capacities are whole, and may be infinite. */
  constructor(
    { nodeCount, tail, head }: Digraph,
    capacity: ArrayLike<number>,
    root: number,
    private readonly watch: Watch,
  ) {
    const first = new Int32Array(nodeCount + 1);
    const middle = new Int32Array(nodeCount);
    for (let arc = 0; arc < tail.length; arc++) {
      if (capacity[arc] === 0) continue;
      middle[head[arc]]++;
      first[tail[arc] + 1]++;
    }
    for (let node = 0; node < nodeCount; node++) {
      middle[node] += first[node];
      first[node + 1] += middle[node];
    }
    this.first = first;
    this.firstReverse = middle.slice();
    this.stop = middle.slice();
    this.start = new Int32Array(first[nodeCount]);
    this.twin = new Int32Array(first[nodeCount]);
    this.room = new Float64Array(first[nodeCount]);
    const forward = first.slice();
    for (let arc = 0; arc < tail.length; arc++) {
      if (capacity[arc] === 0) continue;
      const side = forward[head[arc]]++;
      const reverse = middle[tail[arc]]++;
      this.start[side] = tail[arc];
      this.start[reverse] = head[arc];
      this.twin[side] = reverse;
      this.twin[reverse] = side;
      this.room[side] = capacity[arc];
    }
    this.served = new Uint8Array(nodeCount);
    this.offered = new Float64Array(nodeCount);
    this.visit = new Int32Array(nodeCount);
    this.onward = new Int32Array(nodeCount);
    this.queue = new Int32Array(nodeCount);
    this.admit(root);
  }

  /** An unserved node that the served ones offer most, and whose paths will therefore be short; or −1 if no arc leads to one. */
  nextNode(): number {
    for (let rank = MOST_RANK; rank > 0; rank--) {
      const nodes = this.waiting[rank];
      for (let node = nodes.pop(); node !== undefined; node = nodes.pop()) if (!this.served[node]) return node;
    }
    return -1;
  }

  /** Brings up to `wanted` units to `node`, and returns how many came. The node counts as served either way. */
  serve(node: number, wanted: number): number {
    let received = this.offered[node] >= wanted ? wanted : 0;
    while (received < wanted) {
      const source = this.nearestServed(node);
      if (source < 0) break;
      received += this.send(source, node, wanted - received);
    }
    this.admit(node);
    return received;
  }

  /** After `serve` has fallen short: the smallest set that holds its node and lets in only what came, nearest first. */
  starvedSet(): Int32Array {
    return this.queue.slice(0, this.reached);
  }

  private admit(node: number): void {
    const { start, twin, room, served, offered } = this;
    served[node] = 1;
    for (let side = this.firstReverse[node], stop = this.first[node + 1]; side < stop; side++) {
      const next = start[side];
      if (served[next]) continue;
      offered[next] += room[side] + room[twin[side]];
      this.waiting[Math.min(offered[next], MOST_RANK)].push(next);
    }
  }

  private nearestServed(node: number): number {
    const { first, stop, start, room, visit, onward, queue, served } = this;
    const search = ++this.searches;
    visit[node] = search;
    queue[0] = node;
    let reached = 1;
    let source = -1;
    for (let next = 0; next < reached && source < 0; next++) {
      const here = queue[next];
      for (let side = first[here], last = stop[here]; side < last; side++) {
        const from = start[side];
        if (room[side] === 0 || visit[from] === search) continue;
        visit[from] = search;
        onward[from] = side;
        if (served[from]) {
          source = from;
          break;
        }
        queue[reached++] = from;
      }
    }
    this.watch.spend(8 * reached);
    this.reached = reached;
    return source;
  }

  private send(from: number, to: number, most: number): number {
    const { start, twin, room, onward } = this;
    let amount = most;
    for (let at = from; at !== to; at = start[twin[onward[at]]]) amount = Math.min(amount, room[onward[at]]);
    for (let at = from; at !== to; at = start[twin[onward[at]]]) {
      this.stop[at] = this.first[at + 1];
      room[onward[at]] -= amount;
      room[twin[onward[at]]] += amount;
    }
    return amount;
  }
}
