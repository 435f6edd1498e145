/**
 * Looks for a violated set close to one that has just been brought to its limit, in the minor of that set's parent.
 *
 * A depth-first search runs against the edges until a strong component closes: nothing enters it. If the search gets far
 * away instead, its path is reversed, and it starts again. With fewer than k paths reversed, a component that closes has
 * fewer than k entering. For a set that too little leaves, all directions are swapped.
 */
import type { Family } from './family.js';
import { NONE } from './network.js';

/** A search may scan this many edge ends for each one on its seed's boundary, and what its caller adds. */
const BUDGET_PER_END = 6;
/** More reversals than this rarely find anything, and a large k would make them dear. */
const MOST_PATHS = 8;

export class NearbySeparation {
  /** Edge ends scanned by the last search. */
  work: number = 0;
  /** By vertex: its rank, offset by `base` so that nothing needs clearing. */
  private readonly rank: Float64Array;
  /** By rank. */
  private readonly visited: Int32Array;
  /** By depth on the search's path: the vertex, how much of its boundary is scanned, and the least rank that it reaches. */
  private readonly path: Int32Array;
  private readonly scanned: Int32Array;
  private readonly low: Int32Array;
  /** The reversals to undo, as pairs of an end and an amount. */
  private readonly reversed: number[] = [];
  private base: number = 1;
  private depth: number = 0;

  constructor(private readonly family: Family) {
    const { vertexCount } = family.network;
    this.rank = new Float64Array(vertexCount);
    this.visited = new Int32Array(vertexCount);
    this.path = new Int32Array(vertexCount);
    this.scanned = new Int32Array(vertexCount);
    this.low = new Int32Array(vertexCount);
  }

  /** Siblings of `seed` that together lack entering edges or, if `leaving` is 1, leaving ones. */
  find(seed: number, leaving: number, extraBudget: number): number[] | undefined {
    const { family, reversed } = this;
    const { inflow } = family;
    const allowance = BUDGET_PER_END * family.boundaries.length[seed] + extraBudget;
    this.work = 0;
    let children = this.explore(seed, leaving, allowance);
    for (let missing = family.k, paths = 0; children === undefined && paths < MOST_PATHS; paths++) {
      missing -= this.reversePath(missing, leaving);
      if (missing === 0) break;
      children = this.explore(seed, leaving, allowance);
    }
    for (let entry = 0; entry < reversed.length; entry += 2) {
      inflow[reversed[entry]] += reversed[entry + 1];
      inflow[reversed[entry] ^ 1] -= reversed[entry + 1];
    }
    reversed.length = 0;
    if (children === undefined || children.length === 1) return undefined;
    const size = children.reduce((sum, child) => sum + family.size[child], 0);
    return size < family.size[family.parent[seed]] ? children : undefined;
  }

  /** The first strong component to close, or `undefined` with the search's path left in place. */
  private explore(seed: number, leaving: number, allowance: number): number[] | undefined {
    const { family, rank, visited, path, scanned, low, base } = this;
    const { face, inflow, boundaries } = family;
    const { start, length } = boundaries;
    const budget = this.work + allowance;
    this.base += visited.length;
    let count = 0;
    let depth = -1;
    for (let entered = seed; ; ) {
      if (entered !== NONE) {
        if (entered === family.root || this.work + length[entered] > budget) break;
        this.work += length[entered];
        family.listBoundary(entered);
        path[++depth] = visited[count] = entered;
        rank[entered] = base + count;
        low[depth] = count++;
        scanned[depth] = 0;
        entered = NONE;
      }
      const { pool } = boundaries;
      const vertex = path[depth];
      let outside = false;
      let slot = start[vertex] + scanned[depth];
      for (const stop = start[vertex] + length[vertex]; slot < stop && entered === NONE && !outside; slot++) {
        const end = pool[slot];
        if (inflow[end ^ leaving] === 0) continue;
        if (face[end] !== vertex) outside = true;
        else if (rank[face[end ^ 1]] < base) entered = face[end ^ 1];
        else low[depth] = Math.min(low[depth], rank[face[end ^ 1]] - base);
      }
      scanned[depth] = slot - start[vertex];
      if (outside) break;
      if (entered !== NONE) continue;
      if (low[depth] === rank[vertex] - base) return Array.from(visited.subarray(low[depth], count));
      depth--;
      low[depth] = Math.min(low[depth], low[depth + 1]);
    }
    this.depth = depth;
    return undefined;
  }

  /** Reverses as much as the search's path carries, up to `most`, and returns that amount. */
  private reversePath(most: number, leaving: number): number {
    const { inflow } = this.family;
    let amount = most;
    for (let depth = 0; depth <= this.depth; depth++) amount = Math.min(amount, inflow[this.endAt(depth) ^ leaving]);
    if (amount === most) return amount;
    for (let depth = 0; depth <= this.depth; depth++) {
      const end = this.endAt(depth) ^ leaving;
      inflow[end] -= amount;
      inflow[end ^ 1] += amount;
      this.reversed.push(end, amount);
    }
    return amount;
  }

  /** The edge end by which the path goes on from its vertex at `depth`. */
  private endAt(depth: number): number {
    const { pool, start } = this.family.boundaries;
    return pool[start[this.path[depth]] + this.scanned[depth] - 1];
  }
}
