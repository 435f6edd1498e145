import { FieldReader } from '../model/fields.js';
import type { SolveOptions } from '../problems/options.js';

/**
 * Checks the keys of a job's options, and starts its clock. `solving` gives the options for the solver, with what is
 * left of the time limit.
 */
export function readPlanOptions(
  options: SolveOptions,
  own: readonly string[],
): { reader: FieldReader; solving: () => SolveOptions } {
  const start = performance.now();
  const reader = new FieldReader('options', [...own, 'method', 'timeLimitMs', 'onProgress']);
  reader.object(options);
  const { method, onProgress } = options;
  const limitMs = reader.limit(options.timeLimitMs, 'timeLimitMs', Infinity);
  if (limitMs < 0) reader.fail('timeLimitMs', `expected 0 or more, got ${limitMs}`);
  const solving = (): SolveOptions => ({
    method,
    onProgress,
    timeLimitMs: Math.max(0, limitMs - (performance.now() - start)),
  });
  return { reader, solving };
}
