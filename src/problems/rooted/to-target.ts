/** With a single target, the cheapest capacity is a min-cost flow, and the cuts are the level sets of its potentials. */
import { networkSimplex } from '../../engines/network-simplex/solve.js';
import type { Watch } from '../../runtime/watch.js';
import { cutsOfTree, nothingProven, type Purchase, type RootedNetwork } from './network.js';

/** The network must be able to carry `k`. */
export function buyToTarget(network: RootedNetwork, watch: Watch): Purchase {
  const { nodeCount, tail, head, root, target, k, cost, upper } = network;
  const supply = new Float64Array(nodeCount);
  supply[root] = k;
  supply[target] = -k;
  const outcome = networkSimplex(
    { nodeCount, tail, head, lower: new Float64Array(tail.length), upper, cost, supply },
    watch,
  );
  if (outcome.status !== 'optimal') return nothingProven();
  const floor = outcome.potential[root];
  const height = outcome.potential.map((value) => Math.min(value, outcome.potential[target]) - floor);
  const levels = Float64Array.from(new Set(height.filter((value) => value > 0))).sort();
  const setAt = new Map(Array.from(levels, (level, set) => [level, set]));
  const cuts = cutsOfTree(network, {
    home: Int32Array.from(height, (value) => setAt.get(value) ?? -1),
    parent: Int32Array.from(levels, (_, set) => set - 1),
    weight: levels.map((level, set) => (set === 0 ? level : level - levels[set - 1])),
    complement: new Uint8Array(levels.length),
  });
  return { status: 'optimal', amount: outcome.flow, cuts };
}
