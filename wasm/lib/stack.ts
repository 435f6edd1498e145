/** The memory of a compiled engine: a stack, on which AssemblyScript also puts its objects. */

const PAGE_BITS = 16;
const ALIGNMENT: usize = 16;

let top: usize = 0;
/** No byte from here on has been handed out, so those are still 0. */
let untouched: usize = 0;

/** The host's answer to a full memory. It throws if there is no more. */
declare function growTo(pages: f64): void;

/** Gives `size` bytes, with room for a header before them. */
export function reserve(size: u64, zeroed: bool): usize {
  const start = (max(top, __heap_base) + 2 * ALIGNMENT - 1) & ~(ALIGNMENT - 1);
  const end = u64(start) + size;
  const pages = (end >> PAGE_BITS) + 1;
  if (pages > u64(memory.size())) growTo(f64(pages));
  top = usize(end);
  if (zeroed && start < untouched) memory.fill(start, 0, min(top, untouched) - start);
  // The checked build makes sure that nothing relies on what a raw array holds.
  if (!zeroed && !ASC_NO_ASSERT) memory.fill(start, 0x5b, usize(size));
  untouched = max(untouched, top);
  return start;
}

export function stackTop(): usize {
  return top;
}

export function touchedBytes(): usize {
  return untouched;
}

export function popTo(mark: usize): void {
  top = mark;
}

export function __alloc(size: usize): usize {
  return reserve(size, false);
}
