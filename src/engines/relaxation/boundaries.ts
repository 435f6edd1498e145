import type { Groups } from '../../graph/adjacency.js';

const ABSENT = -1;
/** Lists this short are never forgotten: all of them together take linear space. */
const SHORT_LIST = 32;

/**
 * For each leaf and set, the inner ends of the edges that cross its border. A list never changes while its set lives.
 *
 * The lists of deeply nested sets can add up to the square of the input. So they are a cache: `tidy` forgets the long
 * ones when they pass a cap, and the family lists one again when it is next needed.
 */
export class Boundaries {
  /** The list of v is `pool[start[v] … start[v] + length[v])`. The pool moves when it grows; offsets last until `tidy`. */
  pool: Int32Array;
  readonly start: Int32Array;
  readonly length: Int32Array;
  private readonly leafCount: number;
  private readonly leavesEnd: number;
  private used: number;
  private tidyAt: number;

  /** `ends` groups the edge ends by leaf. */
  constructor(
    ends: Groups,
    vertexCount: number,
    private readonly cap: number,
  ) {
    this.leafCount = ends.first.length - 1;
    this.pool = ends.items;
    this.start = new Int32Array(vertexCount);
    this.length = new Int32Array(vertexCount);
    for (let leaf = 0; leaf < this.leafCount; leaf++) {
      this.start[leaf] = ends.first[leaf];
      this.length[leaf] = ends.first[leaf + 1] - ends.first[leaf];
    }
    this.used = this.leavesEnd = ends.items.length;
    this.tidyAt = this.leavesEnd + (cap >> 4);
  }

  has(vertex: number): boolean {
    return this.start[vertex] !== ABSENT;
  }

  /** Makes space for a list of up to `most` ends, and returns where to write it. `commit` must follow. */
  reserve(most: number): number {
    if (this.used + most > this.pool.length) {
      const larger = new Int32Array(2 * (this.used + most));
      larger.set(this.pool.subarray(0, this.used));
      this.pool = larger;
    }
    return this.used;
  }

  /** Makes what was written since `reserve`, up to `end`, the list of `set`. */
  commit(set: number, end: number): void {
    this.start[set] = this.used;
    this.length[set] = end - this.used;
    this.used = end;
  }

  release(set: number): void {
    this.length[set] = 0;
  }

  /** Reclaims the space of dropped sets, once enough may have gathered. No offset may be held across this call. */
  tidy(): void {
    if (this.used < this.tidyAt) return;
    const { pool, start, length } = this;
    const sets: number[] = [];
    let total = 0;
    for (let set = this.leafCount; set < length.length; set++) {
      if (length[set] === 0 || start[set] === ABSENT) continue;
      sets.push(set);
      total += length[set];
    }
    sets.sort((a, b) => start[a] - start[b]);
    this.used = this.leavesEnd;
    for (const set of sets) {
      // The oldest lists go first, and the newest stay, since work goes on where it has just been.
      if (total > this.cap >> 1 && length[set] > Math.min(SHORT_LIST, this.cap)) {
        total -= length[set];
        start[set] = ABSENT;
        continue;
      }
      if (start[set] !== this.used) pool.copyWithin(this.used, start[set], start[set] + length[set]);
      start[set] = this.used;
      this.used += length[set];
    }
    this.tidyAt = 2 * this.used;
  }
}
