import type { Steps } from './steps.js';

export class Pricing {
  work: number = 0;
  private cursor: number = 0;
  private readonly block: number;

  constructor(
    private readonly steps: Steps,
    private readonly potential: Float64Array,
  ) {
    this.block = Math.max(10, Math.ceil(Math.sqrt(steps.count)));
  }

  /** The slot of a step with a negative reduced cost, or −1 if there is none. */
  findEntering(): number {
    const { from, to, cost, count } = this.steps;
    const { potential } = this;
    let best = -1;
    let least = 0;
    let slot = this.cursor;
    let scanned = 0;
    while (best < 0 && scanned < count) {
      const end = Math.min(count, slot + this.block);
      scanned += end - slot;
      for (; slot < end; slot++) {
        const reduced = potential[from[slot]] - potential[to[slot]] + cost[slot];
        if (reduced < least) {
          least = reduced;
          best = slot;
        }
      }
      if (slot === count) slot = 0;
    }
    this.cursor = slot;
    this.work += scanned;
    return best;
  }
}
