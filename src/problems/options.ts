import { FieldReader } from '../model/fields.js';
import { quote } from '../model/wording.js';
import { type Progress, Watch } from '../runtime/watch.js';

const METHODS = ['auto', 'relaxation', 'primal-dual'] as const;

/** `auto` is the fastest engine that applies. `primal-dual` is Frank's algorithm, which takes every kind. */
export type Method = (typeof METHODS)[number];

/** How to solve. No option changes the optimum. */
export interface SolveOptions {
  readonly method?: Method;
  /** After this long, the result has the status `stopped`. */
  readonly timeLimitMs?: number;
  /** Called when the engine starts, and then about ten times a second. */
  readonly onProgress?: (progress: Progress) => void;
}

/** Checked options. The watch is already running. */
export interface Settings {
  readonly method: Method;
  readonly watch: Watch;
}

/** Checks the options for a problem of kind `tag`. Call it first, so that reading the document counts as time. */
export function readOptions(options: unknown, tag: string, engines: readonly Exclude<Method, 'auto'>[]): Settings {
  const reader = new FieldReader('options', ['method', 'timeLimitMs', 'onProgress']);
  const fields = reader.object(options === undefined ? {} : options);
  const method = reader.choice(fields.method, 'method', METHODS, 'auto');
  if (method !== 'auto' && !engines.includes(method)) {
    reader.fail(
      'method',
      `${quote(method)} does not apply to ${tag}; use ${['auto', ...engines].map(quote).join(' or ')}`,
    );
  }
  const limitMs = reader.limit(fields.timeLimitMs, 'timeLimitMs', Infinity);
  if (limitMs < 0) reader.fail('timeLimitMs', `expected 0 or more, got ${limitMs}`);
  const { onProgress } = fields;
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    reader.fail('onProgress', `expected a function, got ${quote(onProgress)}`);
  }
  return { method, watch: new Watch(limitMs, onProgress as SolveOptions['onProgress']) };
}
