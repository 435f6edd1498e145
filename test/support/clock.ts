import { vi } from 'vitest';
import { Watch } from '../../src/runtime/watch.js';

/** Runs `task` under a clock that stands still for some readings and then jumps a second ahead. */
export function withClock<Value>(readings: number, task: () => Value): Value {
  let left = readings;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (left-- >= 0 ? 0 : 1000));
  try {
    return task();
  } finally {
    clock.mockRestore();
  }
}

/** Adds up the work that it is told of. */
export class CountingWatch extends Watch {
  work = 0;
  override spend(work: number) {
    this.work += work;
  }
}
