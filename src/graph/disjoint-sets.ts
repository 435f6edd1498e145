/** Union–find, by size and with path halving. */
export class DisjointSets {
  /** A parent, or at a representative the negated size of its set. */
  private readonly link: Int32Array;

  constructor(count: number) {
    this.link = new Int32Array(count).fill(-1);
  }

  find(item: number): number {
    const { link } = this;
    let at = item;
    while (link[at] >= 0) {
      if (link[link[at]] >= 0) link[at] = link[link[at]];
      at = link[at];
    }
    return at;
  }

  /** Joins the sets of `a` and `b`, and says whether they were apart. */
  union(a: number, b: number): boolean {
    const { link } = this;
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA === rootB) return false;
    const larger = link[rootA] <= link[rootB] ? rootA : rootB;
    const smaller = rootA + rootB - larger;
    link[larger] += link[smaller];
    link[smaller] = larger;
    return true;
  }
}
