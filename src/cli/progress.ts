import { number } from '../jobs/text.js';
import { counted } from '../model/text.js';
import type { Progress } from '../runtime/watch.js';
import type { Terminal } from './terminal.js';

/** A solve that ends sooner than this shows nothing. */
const QUIET_MS = 300;
const ERASE_LINE = '\r\u001b[K';

/** Runs `task` with a listener that keeps one line of standard error up to date, or with none off a terminal. */
export async function withProgress<Value>(
  terminal: Terminal,
  task: (onProgress: ((progress: Progress) => void) | undefined) => Promise<Value>,
): Promise<Value> {
  const columns = terminal.columns();
  if (columns === undefined) return task(undefined);
  let shown = false;
  try {
    return await task(({ elapsedMs, steps, bound }) => {
      if (elapsedMs < QUIET_MS) return;
      const proven = bound === undefined ? '' : `, bound ${number(bound)}`;
      const line = `Solving: ${(elapsedMs / 1000).toFixed(1)} s, ${counted(steps, 'step')}${proven}`;
      terminal.printError(ERASE_LINE + line.slice(0, columns - 1));
      shown = true;
    });
  } finally {
    if (shown) terminal.printError(ERASE_LINE);
  }
}
