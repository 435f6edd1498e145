/**
 * The members that the oracle has returned, with their slacks kept up to date as the flow moves. Each has a slot, and
 * each node a row of bits that says which slots hold it, so 32 sets are tested at a time.
 */
import type { Slack } from '../../submodular/oracle.js';

/** The rows of all nodes together stay near this many words, 64 MB, unless one search needs more. */
const WORD_BUDGET = 2 ** 24;

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

export class KnownSets {
  private words: number = 1;
  private rows: Int32Array;
  /** By word: the slots in use, and those of them that are tight. */
  private live: Int32Array = new Int32Array(1);
  private tight: Int32Array = new Int32Array(1);
  /** By slot. */
  private readonly slack: number[] = [];
  private readonly lastUse: number[] = [];
  private readonly freeSlots: number[] = [];
  private clock: number = 0;
  /** The tight sets that hold the node in focus: the words that have any, and their bits. */
  private focusWords: Int32Array = new Int32Array(1);
  private focusBits: Int32Array = new Int32Array(1);
  private focusCount: number = 0;

  constructor(private readonly nodeCount: number) {
    this.rows = new Int32Array(nodeCount);
  }

  add({ nodes, slack }: Slack): void {
    const slot = this.freeSlots.pop() ?? this.slack.length;
    if (slot === 32 * this.words) this.grow();
    const word = slot >> 5;
    for (let index = 0; index < nodes.length; index++) this.rows[nodes[index] * this.words + word] |= 1 << slot;
    this.live[word] |= 1 << slot;
    this.lastUse[slot] = this.clock;
    this.setSlack(slot, slack);
  }

  /** Prepares `excludes` for the tight sets that hold `node`. */
  focus(node: number): void {
    const { rows, words, tight, focusWords, focusBits } = this;
    let count = 0;
    for (let word = 0; word < words; word++) {
      focusBits[count] = rows[node * words + word] & tight[word];
      if (focusBits[count] !== 0) focusWords[count++] = word;
    }
    this.focusCount = count;
  }

  /** Whether a known tight set holds the node in focus and avoids `node`. */
  excludes(node: number): boolean {
    const { rows, focusWords, focusBits } = this;
    const row = node * this.words;
    for (let index = 0; index < this.focusCount; index++) {
      const word = focusWords[index];
      const bits = focusBits[index];
      const parting = bits & ~rows[row + word];
      if (parting === 0) continue;
      this.lastUse[32 * word + lowestBit(parting)] = this.clock;
      // A set that excludes one node tends to exclude the next, so its word goes first.
      focusWords[index] = focusWords[0];
      focusBits[index] = focusBits[0];
      focusWords[0] = word;
      focusBits[0] = bits;
      return true;
    }
    return false;
  }

  /** Whether a known tight set holds `from` and avoids `to`. */
  parts(from: number, to: number): boolean {
    const { rows, words, tight } = this;
    for (let word = 0; word < words; word++) {
      if ((rows[from * words + word] & ~rows[to * words + word] & tight[word]) !== 0) return true;
    }
    return false;
  }

  /** The least slack of a known set that holds `from` and avoids `to`. */
  leastSlack(from: number, to: number): number {
    const { rows, words } = this;
    let least = Infinity;
    for (let word = 0; word < words; word++) {
      for (let bits = rows[from * words + word] & ~rows[to * words + word]; bits !== 0; bits &= bits - 1) {
        least = Math.min(least, this.slack[32 * word + lowestBit(bits)]);
      }
    }
    return least;
  }

  /** Follows a rise of `amount` at `from` and a fall at `to`. */
  move(from: number, to: number, amount: number): void {
    const { rows, words } = this;
    for (let word = 0; word < words; word++) {
      const holdsFrom = rows[from * words + word];
      for (let bits = holdsFrom ^ rows[to * words + word]; bits !== 0; bits &= bits - 1) {
        const slot = 32 * word + lowestBit(bits);
        this.setSlack(slot, this.slack[slot] + (holdsFrom & (1 << slot) ? -amount : amount));
      }
    }
  }

  /** The nodes of a known set whose slack is negative, if there is one. */
  findViolated(): number[] | undefined {
    const slot = this.slack.findIndex((slack) => slack < 0);
    if (slot < 0) return undefined;
    const nodes: number[] = [];
    for (let node = 0; node < this.nodeCount; node++) {
      if (this.rows[node * this.words + (slot >> 5)] & (1 << slot)) nodes.push(node);
    }
    return nodes;
  }

  /** Forgets the sets that were of use longest ago, if there are many. Never call it between two tries at one path. */
  tidy(): void {
    this.clock++;
    const most = 64 + Math.min(4 * this.nodeCount, (16 * WORD_BUDGET) / this.nodeCount);
    if (this.slack.length - this.freeSlots.length < most) return;
    const { rows, words, live, lastUse } = this;
    const slots = [...this.slack.keys()].filter((slot) => live[slot >> 5] & (1 << slot));
    for (const slot of slots.sort((a, b) => lastUse[a] - lastUse[b]).slice(0, slots.length >> 1)) {
      live[slot >> 5] &= ~(1 << slot);
      this.setSlack(slot, Infinity);
      this.freeSlots.push(slot);
    }
    for (let index = 0; index < rows.length; index++) rows[index] &= live[index % words];
  }

  private setSlack(slot: number, slack: number): void {
    this.slack[slot] = slack;
    if (slack === 0) this.tight[slot >> 5] |= 1 << slot;
    else this.tight[slot >> 5] &= ~(1 << slot);
  }

  private grow(): void {
    const { rows, words, live, tight } = this;
    this.words = 2 * words;
    this.rows = new Int32Array(2 * rows.length);
    for (let node = 0; node < this.nodeCount; node++) {
      this.rows.set(rows.subarray(node * words, (node + 1) * words), node * this.words);
    }
    this.live = new Int32Array(this.words);
    this.tight = new Int32Array(this.words);
    this.live.set(live);
    this.tight.set(tight);
    this.focusWords = new Int32Array(this.words);
    this.focusBits = new Int32Array(this.words);
  }
}
