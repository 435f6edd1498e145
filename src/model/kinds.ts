/** The list of problem kinds. */
import { expectDocument } from './document.js';
import { FieldReader } from './fields.js';
import type { ArborescenceCoverProblem, ArborescenceCoverResult } from './kinds/arborescence-cover.js';
import type { ArborescencesProblem, ArborescencesResult } from './kinds/arborescences.js';
import type { AssignmentProblem, AssignmentResult } from './kinds/assignment.js';
import type { BranchingCoverProblem, BranchingCoverResult } from './kinds/branching-cover.js';
import type { DijoinProblem, DijoinResult } from './kinds/dijoin.js';
import type { KernelSystemProblem, KernelSystemResult } from './kinds/kernel-system.js';
import type { MatroidIntersectionProblem, MatroidIntersectionResult } from './kinds/matroid-intersection.js';
import type { MinCostFlowProblem, MinCostFlowResult } from './kinds/min-cost-flow.js';
import type { OrientationProblem, OrientationResult } from './kinds/orientation.js';
import type {
  PolymatroidIntersectionProblem,
  PolymatroidIntersectionResult,
} from './kinds/polymatroid-intersection.js';
import type { RootedConnectivityProblem, RootedConnectivityResult } from './kinds/rooted-connectivity.js';
import type { SeparationProblem, SeparationResult } from './kinds/separation.js';
import type { SubmodularFlowProblem, SubmodularFlowResult } from './kinds/submodular-flow.js';
import type { SubmodularMinimizationProblem, SubmodularMinimizationResult } from './kinds/submodular-minimization.js';

/** A problem document of any kind. */
export type Problem =
  | OrientationProblem
  | DijoinProblem
  | MatroidIntersectionProblem
  | MinCostFlowProblem
  | AssignmentProblem
  | SubmodularFlowProblem
  | RootedConnectivityProblem
  | ArborescencesProblem
  | ArborescenceCoverProblem
  | BranchingCoverProblem
  | KernelSystemProblem
  | PolymatroidIntersectionProblem
  | SeparationProblem
  | SubmodularMinimizationProblem;

/** The result of any kind of problem. */
export type Result =
  | OrientationResult
  | DijoinResult
  | MatroidIntersectionResult
  | MinCostFlowResult
  | AssignmentResult
  | SubmodularFlowResult
  | RootedConnectivityResult
  | ArborescencesResult
  | ArborescenceCoverResult
  | BranchingCoverResult
  | KernelSystemResult
  | PolymatroidIntersectionResult
  | SeparationResult
  | SubmodularMinimizationResult;

/** The result that belongs to a problem's `problem` tag. */
export type ResultOf<Given extends Problem> = Extract<Result, { problem: Given['problem'] }>;

export type ProblemTag = Problem['problem'];

export const PROBLEM_TAGS: readonly ProblemTag[] = [
  'orientation',
  'dijoin',
  'matroid-intersection',
  'min-cost-flow',
  'assignment',
  'submodular-flow',
  'rooted-connectivity',
  'arborescences',
  'arborescence-cover',
  'branching-cover',
  'kernel-system',
  'polymatroid-intersection',
  'separation',
  'submodular-minimization',
];

/** The kind of a document. */
export function readTag(document: unknown): ProblemTag {
  return new FieldReader('', []).choice(expectDocument(document).problem, 'problem', PROBLEM_TAGS);
}
