import { type Problem, type ProblemTag, type ResultOf, readTag } from '../model/kinds.js';
import { arborescenceCover } from './arborescence-cover.js';
import { arborescences } from './arborescences.js';
import { assignment } from './assignment.js';
import { branchingCover } from './branching-cover.js';
import { dijoin } from './dijoin.js';
import { kernelSystem } from './kernel-system.js';
import { matroidIntersection } from './matroid-intersection.js';
import { minCostFlow } from './min-cost-flow.js';
import type { SolveOptions } from './options.js';
import { orientation } from './orientation.js';
import { polymatroidIntersection } from './polymatroid-intersection.js';
import { rootedConnectivity } from './rooted-connectivity.js';
import { separation } from './separation.js';
import { type SubmodularFlowOptions, submodularFlow } from './submodular-flow.js';
import { minimizeSubmodular } from './submodular-minimization.js';

type OptionsOf<Given extends Problem> = Given['problem'] extends 'submodular-flow'
  ? SubmodularFlowOptions
  : SolveOptions;

type Solver = (problem: never, options?: SolveOptions) => unknown;

const SOLVERS: Readonly<Record<ProblemTag, Solver>> = {
  orientation,
  dijoin,
  'matroid-intersection': matroidIntersection,
  'min-cost-flow': minCostFlow,
  assignment,
  'submodular-flow': submodularFlow,
  'rooted-connectivity': rootedConnectivity,
  arborescences,
  'arborescence-cover': arborescenceCover,
  'branching-cover': branchingCover,
  'kernel-system': kernelSystem,
  'polymatroid-intersection': polymatroidIntersection,
  separation,
  'submodular-minimization': minimizeSubmodular,
};

/**
 * Solves a problem document of any kind, and leaves it unchanged. The same input always gives the same result.
 * A problem that has no answer is not an error: see the result's `status`.
 *
 * @throws {InputError} If the document or the options are malformed.
 */
export function solve<Given extends Problem>(problem: Given, options?: OptionsOf<Given>): ResultOf<Given> {
  return SOLVERS[readTag(problem)](problem as never, options) as ResultOf<Given>;
}
