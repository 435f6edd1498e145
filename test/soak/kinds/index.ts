import type { ProblemTag } from '../../../src/model/kinds.js';
import type { Random } from '../../support/random.js';
import type { Draw } from '../draw.js';
import { drawDijoin, drawOrientation } from './cuts.js';
import { drawMatroidIntersection, drawMinimization, drawPolymatroidIntersection, drawSeparation } from './elements.js';
import { drawAssignment, drawMinCostFlow, drawSubmodularFlow } from './flows.js';
import {
  drawArborescenceCover,
  drawArborescences,
  drawBranchingCover,
  drawConnectivity,
  drawKernelSystem,
} from './rooted.js';

export const KINDS: Record<ProblemTag, (random: Random) => Draw> = {
  orientation: drawOrientation,
  dijoin: drawDijoin,
  'matroid-intersection': drawMatroidIntersection,
  'min-cost-flow': drawMinCostFlow,
  assignment: drawAssignment,
  'submodular-flow': drawSubmodularFlow,
  'rooted-connectivity': drawConnectivity,
  arborescences: drawArborescences,
  'arborescence-cover': drawArborescenceCover,
  'branching-cover': drawBranchingCover,
  'kernel-system': drawKernelSystem,
  'polymatroid-intersection': drawPolymatroidIntersection,
  separation: drawSeparation,
  'submodular-minimization': drawMinimization,
};
