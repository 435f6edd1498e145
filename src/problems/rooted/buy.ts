/** Picks the engine for a rooted network. */
import { cheapestArborescence } from '../../engines/arborescence/edmonds.js';
import { type NodeMatroid, solveWithMatroids, splitByHead } from '../../engines/arborescence/node-matroids.js';
import { solveRooted } from '../../engines/relaxation/rooted.js';
import { findRootedCut } from '../../graph/rooted-cut.js';
import { inTime, type Watch } from '../../runtime/watch.js';
import type { Settings } from '../options.js';
import { buyByPrimalDual } from './by-primal-dual.js';
import { cutsOfTree, nothingProven, type Purchase, type RootedNetwork, weakSet } from './network.js';
import { buyToTarget } from './to-target.js';

export function buyCheapest(network: RootedNetwork, settings: Settings): Purchase {
  return inTime(() => dispatch(network, settings)) ?? nothingProven();
}

function dispatch(given: RootedNetwork, { method, watch }: Settings): Purchase {
  const { k, root, target, matroid } = given;
  watch.check();
  if (k === 0 || target === root || given.nodeCount === 1) {
    return { status: 'optimal', amount: new Float64Array(given.tail.length), cuts: [] };
  }
  const matroids = matroid && splitByHead(given, matroid, watch);
  const network = matroids ? { ...given, upper: matroids.upper } : given;
  // When no arc can run out, and no two can clash, the answer is k times one arborescence.
  const isOneTree = k === 1 || (matroid === undefined && network.upper.every((upper) => upper === 0 || upper >= k));
  const oneTree = method === 'auto' && target < 0 && isOneTree ? buyOneTree(network, watch) : undefined;
  if (oneTree !== undefined) return oneTree;

  const weakest = findRootedCut(network, network.upper, { root, target, enough: k }, watch);
  if (weakest !== undefined) return weakSet(network, weakest.nodes);
  if (matroids !== undefined && matroids.starved >= 0) return weakSet(network, [matroids.starved]);
  if (method === 'auto' && target >= 0) return buyToTarget(network, watch);
  const relaxed = method === 'primal-dual' ? undefined : buyByRelaxation(network, matroids?.byNode, watch);
  return (
    relaxed ??
    buyByPrimalDual(network, matroids?.byNode, matroids ? { intake: matroids.intake } : { start: network.upper }, watch)
  );
}

function buyOneTree(network: RootedNetwork, watch: Watch): Purchase | undefined {
  const tree = cheapestArborescence(network, watch);
  if (tree === undefined) return undefined;
  const amount = network.k === 1 ? tree.amount : tree.amount.map((used) => used * network.k);
  return { status: 'optimal', amount, cuts: cutsOfTree(network, tree.cuts) };
}

/** Gives `undefined` if the engine stalls. */
export function buyByRelaxation(
  network: RootedNetwork,
  matroids: readonly NodeMatroid[] | undefined,
  watch: Watch,
): Purchase | undefined {
  const solution = matroids ? solveWithMatroids(network, matroids, watch) : solveRooted(network, watch);
  const { status, amount, bound } = solution;
  if (status === 'stalled') return undefined;
  const cuts = cutsOfTree(network, solution.cuts);
  if (status === 'infeasible') return { status, cuts };
  return status === 'optimal' ? { status, amount, cuts } : { status, amount, cuts, bound };
}
