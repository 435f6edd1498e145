import { type Problem, type ProblemTag, readTag } from '../model/kinds.js';
import { checkArborescenceCover } from './arborescence-cover.js';
import { checkArborescences } from './arborescences.js';
import { checkAssignment } from './assignment.js';
import { checkBranchingCover } from './branching-cover.js';
import { checkDijoin } from './dijoin.js';
import { checkKernelSystem } from './kernel-system.js';
import { checkMatroidIntersection } from './matroid-intersection.js';
import { checkMinCostFlow } from './min-cost-flow.js';
import { checkOrientation } from './orientation.js';
import { checkPolymatroidIntersection } from './polymatroid-intersection.js';
import { checkRootedConnectivity } from './rooted-connectivity.js';
import { checkSeparation } from './separation.js';
import { checkSubmodularFlow } from './submodular-flow.js';
import { checkSubmodularMinimization } from './submodular-minimization.js';
import { type Checker, judge, type Verdict } from './verdict.js';

const CHECKERS: Readonly<Record<ProblemTag, Checker>> = {
  orientation: checkOrientation,
  dijoin: checkDijoin,
  'matroid-intersection': checkMatroidIntersection,
  'min-cost-flow': checkMinCostFlow,
  assignment: checkAssignment,
  'submodular-flow': checkSubmodularFlow,
  'rooted-connectivity': checkRootedConnectivity,
  arborescences: checkArborescences,
  'arborescence-cover': checkArborescenceCover,
  'branching-cover': checkBranchingCover,
  'kernel-system': checkKernelSystem,
  'polymatroid-intersection': checkPolymatroidIntersection,
  separation: checkSeparation,
  'submodular-minimization': checkSubmodularMinimization,
};

/**
 * Checks a result against its problem, in exact arithmetic and without any solver. It trusts nothing in the result,
 * and never throws because the result is wrong.
 *
 * @throws {InputError} If the problem itself is malformed.
 */
export function verify(problem: Problem, result: unknown): Verdict {
  const tag = readTag(problem);
  return judge(tag, CHECKERS[tag], problem, result);
}
