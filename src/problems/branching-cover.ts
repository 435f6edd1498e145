/**
 * Give a new root k − in-degree arcs to each node. A set X then has k·|X| − (the arcs inside X) entering it. So by
 * Edmonds' theorem the arcs split into k branchings unless a node has too many, or a set has more than k(|X| − 1).
 */
import { splitIntoBranchings } from '../engines/arborescence/split.js';
import { findRootedCut } from '../graph/rooted-cut.js';
import type { Untagged } from '../model/document.js';
import {
  type BranchingCoverCertificate,
  type BranchingCoverData,
  type BranchingCoverProblem,
  type BranchingCoverResult,
  readBranchingCover,
} from '../model/kinds/branching-cover.js';
import { inTime, OutOfTime } from '../runtime/watch.js';
import { readOptions, type Settings, type SolveOptions } from './options.js';
import { buyByRelaxation } from './rooted/buy.js';
import { buyByPrimalDual } from './rooted/by-primal-dual.js';
import type { RootedNetwork } from './rooted/network.js';

/** Splits all arcs into `k` branchings, or shows the node or the set that has too many arcs for that. */
export function branchingCover(problem: Untagged<BranchingCoverProblem>, options?: SolveOptions): BranchingCoverResult {
  const settings = readOptions(options, 'branching-cover', ['relaxation', 'primal-dual']);
  const data = readBranchingCover(problem);
  const { nodes, tail, head, k } = data;
  const result = inTime((): BranchingCoverResult => {
    settings.watch.check();
    const certificate = findObstacle(data, settings);
    if (certificate !== undefined) return { problem: 'branching-cover', status: 'infeasible', certificate };
    const once = new Int32Array(tail.length).fill(1);
    const trees = splitIntoBranchings({ nodeCount: nodes.size, tail, head }, once, k, settings.watch);
    return { problem: 'branching-cover', status: 'feasible', trees, certificate: {} };
  });
  return result ?? { problem: 'branching-cover', status: 'stopped', certificate: {} };
}

function findObstacle(data: BranchingCoverData, { method, watch }: Settings): BranchingCoverCertificate | undefined {
  const { nodes, k } = data;
  const network = addRoot(data);
  const crowded = network.upper.subarray(data.tail.length).findIndex((lacking) => lacking < 0);
  if (crowded >= 0) return { crowdedNode: nodes.ids[crowded] };
  if (method !== 'auto' && k > 0 && nodes.size > 0) {
    const relaxed = method === 'relaxation' ? buyByRelaxation(network, undefined, watch) : undefined;
    const { status } = relaxed ?? buyByPrimalDual(network, undefined, {}, watch);
    if (status === 'stopped') throw new OutOfTime();
    if (status === 'optimal') return undefined;
  }
  const weakest = findRootedCut(network, network.upper, { root: network.root, target: -1, enough: k }, watch);
  return weakest && { denseSet: nodes.names(weakest.nodes) };
}

/** The arcs from the new root come last, one to each node. An `upper` among them is negative if its node is crowded. */
function addRoot(data: BranchingCoverData): RootedNetwork {
  const { k } = data;
  const root = data.nodes.size;
  const arcCount = data.tail.length;
  const tail = new Int32Array(arcCount + root).fill(root);
  const head = tail.map((_, arc) => (arc < arcCount ? data.head[arc] : arc - arcCount));
  const upper = new Float64Array(tail.length).fill(1).fill(k, arcCount);
  tail.set(data.tail);
  for (const node of data.head) upper[arcCount + node]--;
  const cost = new Float64Array(tail.length);
  return { nodeCount: root + 1, nodes: data.nodes, tail, head, root, target: -1, k, cost, upper, exactDegrees: false };
}
