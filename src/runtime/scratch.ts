/**
 * Arrays that one solve leaves for the next. The first touch of fresh memory is a page fault, and on an easy problem
 * those can take longer than the solve.
 */
import { Spare } from './spare.js';

/** Smaller arrays cost little. */
const FEWEST_BYTES = 2 ** 12;
/** The most that is held on to, in all. */
const MOST_BYTES = 2 ** 27;
const MOST_BUFFERS = 16;

/** Makes arrays of zeros. */
export interface Scratch {
  ints(length: number): Int32Array;
  floats(length: number): Float64Array;
  bytes(length: number): Uint8Array;
}

/** For arrays that must last. */
export const FRESH: Scratch = {
  ints: (length) => new Int32Array(length),
  floats: (length) => new Float64Array(length),
  bytes: (length) => new Uint8Array(length),
};

/** The nth array of each solve lies in the nth buffer, since similar solves ask for similar arrays. */
class Reused implements Scratch {
  private readonly buffers: ArrayBuffer[] = [];
  taken: number = 0;

  ints(length: number): Int32Array {
    return new Int32Array(this.take(4 * length), 0, length);
  }

  floats(length: number): Float64Array {
    return new Float64Array(this.take(8 * length), 0, length);
  }

  bytes(length: number): Uint8Array {
    return new Uint8Array(this.take(length), 0, length);
  }

  private take(size: number): ArrayBuffer {
    if (size < FEWEST_BYTES || this.taken === MOST_BUFFERS) return new ArrayBuffer(size);
    const { buffers } = this;
    const had = this.taken < buffers.length ? buffers[this.taken].byteLength : 0;
    if (had >= size) {
      new Uint8Array(buffers[this.taken], 0, size).fill(0);
    } else {
      const held = buffers.reduce((sum, buffer) => sum + buffer.byteLength, 0);
      if (held + size - had > MOST_BYTES) return new ArrayBuffer(size);
      buffers[this.taken] = new ArrayBuffer(size);
    }
    return buffers[this.taken++];
  }
}

const IDLE: Spare<Reused> = /* @__PURE__ */ new Spare();

/** Runs `task` with arrays that die when it ends, so it must return none of them. Tasks may nest. */
export function withScratch<Value>(task: (scratch: Scratch) => Value): Value {
  const scratch = IDLE.take() ?? new Reused();
  scratch.taken = 0;
  try {
    return task(scratch);
  } finally {
    IDLE.keep(scratch);
  }
}
