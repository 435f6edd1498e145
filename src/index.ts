export type { Id, Limit } from './model/document.js';
export { InputError, type InputPlace } from './model/input-error.js';
export type { Cut, CutCertificate, Rounding, Status } from './model/result.js';
export type { Method, SolveOptions } from './problems/options.js';
export type { Progress } from './runtime/watch.js';
export type { Verdict } from './verify/verdict.js';
