/** The documents of an assignment under quotas. They are read by `readAssignment`. */
import type { Id, Limit, ProblemDocument, WithData } from '../document.js';
import type { BoundedResult } from '../result.js';

/** A task and a person who may be matched. A pair that is not listed is forbidden. */
export interface AssignmentPair extends WithData {
  readonly task: Id;
  readonly person: Id;
  /** What the match is worth, or with `minimize` what it costs. Default 0. */
  readonly score?: number;
  /** The pair must be chosen. */
  readonly forced?: boolean;
  /** The pair cannot be chosen. */
  readonly forbidden?: boolean;
}

/** From `min` (by default 0) to `max` (by default unlimited) pairs. */
export interface AssignmentRange extends WithData {
  readonly min?: number;
  readonly max?: Limit;
}

/** A task or a person. Its own `min` and `max` take the place of those in `perTask` or `perPerson`. */
export interface AssignmentMember extends AssignmentRange {
  readonly id: Id;
  /** What quotas refer to, such as `{ institution: 'North' }`. Values are compared as text. */
  readonly attributes?: Readonly<Record<string, string | number | boolean>>;
}

/** For each task, a range for the number of its people who share a value of an attribute. */
export interface AssignmentQuota extends AssignmentRange {
  readonly attribute: string;
  /** The one value that the quota is for. By default it holds for each value. */
  readonly value?: string | number | boolean;
  /** `person` is the mirror image: for each person, the number of their tasks that share a value. Default `task`. */
  readonly per?: 'task' | 'person';
}

/** The pairs of greatest total score that give each task and each person the right number, within the quotas. */
export interface AssignmentProblem extends ProblemDocument<'assignment'> {
  readonly pairs: readonly AssignmentPair[];
  /** If a list is given, it must hold everyone on its side of the pairs. */
  readonly tasks?: readonly AssignmentMember[];
  readonly people?: readonly AssignmentMember[];
  /** The people on each task: exactly this many, or a range. Default 1. */
  readonly perTask?: number | AssignmentRange;
  /** The tasks of each person. Default any number. */
  readonly perPerson?: number | AssignmentRange;
  /** On each side, any two of the groups that quotas count must be disjoint, or one must hold the other. */
  readonly quotas?: readonly AssignmentQuota[];
  /** The scores are costs. */
  readonly minimize?: boolean;
}

/** A price on the count of one task or one person; or, with `quota` and `value`, on one group within that count. */
export interface AssignmentPrice {
  task?: string;
  person?: string;
  /** An index into `quotas`. */
  quota?: number;
  value?: string;
  price: number;
}

/** `chosen` lists pairs as ascending indices. Counts that have no price are left out of the certificate. */
export type AssignmentResult = BoundedResult<'assignment', { chosen: number[] }, { prices: AssignmentPrice[] }>;
