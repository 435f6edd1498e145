/** The checker's own test of connectivity. It shares no code with the engines. */
import type { Ends } from '../model/document.js';

/** Arcs with whole-number capacities, which may be `Infinity`. */
export interface Capacities extends Ends {
  readonly capacity: ArrayLike<number>;
}

/**
 * A residual network in which side 2a is arc a and side 2a + 1 is its reverse.
 * The sides that end at node v are `sides[first[v] … first[v + 1])`, and `start` has the node that each begins at.
 */
class Residual {
  readonly first: Int32Array;
  readonly sides: Int32Array;
  readonly start: Int32Array;
  readonly room: Float64Array;
  /** Nodes that are known to receive k units from the roots. */
  readonly served: Uint8Array;
  private readonly visit: Int32Array;
  private readonly onward: Int32Array;
  private readonly queue: Int32Array;
  private searches: number = 0;

  constructor(nodeCount: number, { tail, head, capacity }: Capacities) {
    const first = new Int32Array(nodeCount + 1);
    for (let arc = 0; arc < tail.length; arc++) {
      first[tail[arc]]++;
      first[head[arc]]++;
    }
    for (let node = 0; node < nodeCount; node++) first[node + 1] += first[node];
    this.first = first;
    this.sides = new Int32Array(2 * tail.length);
    this.start = new Int32Array(2 * tail.length);
    this.room = new Float64Array(2 * tail.length);
    for (let arc = 0; arc < tail.length; arc++) {
      this.sides[--first[head[arc]]] = 2 * arc;
      this.sides[--first[tail[arc]]] = 2 * arc + 1;
      this.start[2 * arc] = tail[arc];
      this.start[2 * arc + 1] = head[arc];
      this.room[2 * arc] = capacity[arc];
    }
    this.served = new Uint8Array(nodeCount);
    this.visit = new Int32Array(nodeCount);
    this.onward = new Int32Array(nodeCount);
    this.queue = new Int32Array(nodeCount);
  }

  /** Sends up to `wanted` units to `node` from the nearest served node, and returns how many went. */
  draw(node: number, wanted: number): number {
    const { first, sides, start, room, visit, onward, queue } = this;
    const search = ++this.searches;
    visit[node] = search;
    queue[0] = node;
    for (let next = 0, end = 1; next < end; next++) {
      const here = queue[next];
      for (let slot = first[here]; slot < first[here + 1]; slot++) {
        const from = start[sides[slot]];
        if (room[sides[slot]] === 0 || visit[from] === search) continue;
        visit[from] = search;
        onward[from] = sides[slot];
        if (this.served[from]) return this.send(from, node, wanted);
        queue[end++] = from;
      }
    }
    return 0;
  }

  private send(from: number, to: number, wanted: number): number {
    const { start, room, onward } = this;
    let amount = wanted;
    for (let at = from; at !== to; at = start[onward[at] ^ 1]) amount = Math.min(amount, room[onward[at]]);
    for (let at = from; at !== to; at = start[onward[at] ^ 1]) {
      room[onward[at]] -= amount;
      room[onward[at] ^ 1] += amount;
    }
    return amount;
  }

  /**
   * Serves `node` if k units reach it from the served nodes. The flow stays: it runs between served nodes, so it changes
   * the capacity into no set of the others, and its reverse sides keep the later searches short.
   */
  serve(node: number, k: number): boolean {
    for (let missing = k; missing > 0; ) {
      const amount = this.draw(node, missing);
      if (amount === 0) return false;
      missing -= amount;
    }
    this.served[node] = 1;
    return true;
  }
}

/** Whether `k` units can flow from `root` to `target`. */
export function carries(nodeCount: number, arcs: Capacities, root: number, target: number, k: number): boolean {
  const network = new Residual(nodeCount, arcs);
  network.served[root] = 1;
  return root === target || network.serve(target, k);
}

/** A node that `k` units cannot reach from the roots, or −1 if they reach each node. */
export function findStarvedNode(nodeCount: number, arcs: Capacities, roots: readonly number[], k: number): number {
  if (k === 0) return -1;
  const network = new Residual(nodeCount, arcs);
  const { first, sides, start, served } = network;
  const stack = [...roots];
  for (const root of roots) served[root] = 1;
  for (let here = stack.pop(); here !== undefined; here = stack.pop()) {
    for (let slot = first[here]; slot < first[here + 1]; slot++) {
      const side = sides[slot];
      const next = start[side];
      if (served[next] || side % 2 === 0 || arcs.capacity[side >> 1] === 0) continue;
      if (arcs.capacity[side >> 1] >= k) served[next] = 1;
      else if (!network.serve(next, k)) return next;
      stack.push(next);
    }
  }
  return served.indexOf(0);
}
