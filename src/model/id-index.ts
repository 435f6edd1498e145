/** Numbers ids densely from 0, in order of first appearance. */
export class IdIndex {
  /** The id of each index. */
  readonly ids: string[] = [];
  private readonly indices: Map<string, number> = new Map();

  get size(): number {
    return this.ids.length;
  }

  /** The index of `id`, which is numbered now if it is new. */
  add(id: string): number {
    const known = this.indices.get(id);
    if (known !== undefined) return known;
    this.indices.set(id, this.ids.length);
    return this.ids.push(id) - 1;
  }

  /** The index of `id`, or −1. */
  find(id: string): number {
    return this.indices.get(id) ?? -1;
  }

  /** The ids of some indices. */
  names(indices: ArrayLike<number>): string[] {
    return Array.from(indices, (index) => this.ids[index]);
  }
}
