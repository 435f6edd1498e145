/** What every compiled engine exports for `src/runtime/machine.ts`, beside its own functions. */
import { Watch } from './watch';

/** Empties the memory for a new solve. */
export function $begin(workBetweenPolls: f64): Watch {
  popTo(0);
  return new Watch(workBetweenPolls);
}

export function $end(watch: Watch): void {
  watch.report();
}

export function $touched(): f64 {
  return f64(touchedBytes());
}

export function $array(length: i32, entrySize: i32): usize {
  return reserveArray(length, entrySize, false);
}
