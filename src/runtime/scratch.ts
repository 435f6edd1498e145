/**
 * Arrays that one solve leaves for the next. The first touch of fresh memory is a page fault, and on an easy problem
 * those can take longer than the solve.
 */
import { Spare } from './spare.js';

/** Smaller arrays cost little. Larger ones are not worth holding on to. */
const FEWEST_BYTES = 2 ** 12;
const MOST_BYTES = 2 ** 22;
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
    if (size < FEWEST_BYTES || size > MOST_BYTES || this.taken === MOST_BUFFERS) return new ArrayBuffer(size);
    const { buffers } = this;
    const place = this.taken++;
    if (place < buffers.length && buffers[place].byteLength >= size) new Uint8Array(buffers[place], 0, size).fill(0);
    else buffers[place] = new ArrayBuffer(size);
    return buffers[place];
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
