import { NumberList } from './number-list.js';

/** Numbers whole-number ids densely from 0. A `Map` would take five times the memory, and holds only 2^24 keys. */
export class IdTable {
  readonly ids: NumberList<Float64Array> = new NumberList(Float64Array);
  /** Open addressing. A slot holds an index plus one, or 0. At most half are in use. */
  private slots: Int32Array = new Int32Array(1024);

  /** The index of `id`, or −1. */
  find(id: number): number {
    return this.slots[this.slotOf(id)] - 1;
  }

  /** The index of `id`, which is numbered now if it is new. */
  add(id: number): number {
    const slot = this.slotOf(id);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    this.ids.push(id);
    const count = this.ids.length;
    this.slots[slot] = count;
    if (2 * count > this.slots.length) {
      this.slots = new Int32Array(2 * this.slots.length);
      for (let index = 0; index < count; index++) this.slots[this.slotOf(this.ids.values[index])] = index + 1;
    }
    return count - 1;
  }

  private slotOf(id: number): number {
    const { slots } = this;
    const { values } = this.ids;
    const mask = slots.length - 1;
    // Ids mostly come in runs, so each run of 16 shares a cache line. The odd stride keeps a displaced run together too.
    const mixed = Math.imul((id >> 4) ^ Math.imul((id / 2 ** 32) | 0, 0x85ebca6b), 0x9e3779b1);
    let slot = ((mixed ^ (mixed >>> 15)) + (id & 15)) & mask;
    while (slots[slot] !== 0 && values[slots[slot] - 1] !== id) slot = (slot + 17) & mask;
    return slot;
  }
}
