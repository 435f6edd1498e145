/** Min-cost flow as a submodular flow: every node set S has the limit net(S) ≤ −supply(S), which is modular. */
import type { FlowNetwork, FlowOutcome } from '../../engines/network-simplex/network.js';
import { smallestOverloadedPiece } from '../../engines/network-simplex/overload.js';
import { solvePrimalDual } from '../../engines/primal-dual/solve.js';
import type { WeightedSet } from '../../engines/primal-dual/types.js';
import type { Watch } from '../../runtime/watch.js';
import type { Slack, SlackOracle } from '../../submodular/oracle.js';

/** A `FlowEngine` for supplies that add up to 0. */
export function flowByPrimalDual(network: FlowNetwork, watch: Watch): FlowOutcome {
  const base = network.supply.map((amount) => 0 - amount);
  const outcome = solvePrimalDual({ ...network, oracle: modularOracle(base), base }, watch);
  switch (outcome.status) {
    case 'optimal': {
      const top = outcome.potential.reduce((a, b) => Math.max(a, b), 0);
      return { status: 'optimal', flow: outcome.flow, potential: outcome.potential.map((value) => top - value) };
    }
    case 'unbounded':
      return { status: 'unbounded', flow: outcome.flow, direction: Int8Array.from(outcome.direction) };
    case 'stopped':
      return { ...outcome, potential: new Float64Array(network.nodeCount) };
    default: {
      const inside = mostCovered(outcome.sets, network.nodeCount);
      const sending = smallestOverloadedPiece(network, inside, true);
      const receiving = smallestOverloadedPiece(
        network,
        inside.map((mark) => 1 - mark),
        false,
      );
      return sending.nodes.length < receiving.nodes.length ? sending : receiving;
    }
  }
}

/** Every set is tight under the only feasible vector, so no jump exists. */
function modularOracle(limit: Float64Array): SlackOracle {
  return {
    nodeCount: limit.length,
    family: 'ring',
    slack(net: Float64Array, holding: ArrayLike<number>, avoiding: ArrayLike<number>): Slack {
      const inside = Uint8Array.from(limit, (most, node) => (most <= net[node] ? 1 : 0));
      for (let index = 0; index < holding.length; index++) inside[holding[index]] = 1;
      for (let index = 0; index < avoiding.length; index++) inside[avoiding[index]] = 0;
      const nodes = Int32Array.from(limit.keys()).filter((node) => inside[node] === 1);
      return { slack: nodes.reduce((sum, node) => sum + (limit[node] - net[node]), 0), nodes };
    },
    exchanges: () => ({ jumps: () => undefined, capacity: () => 0 }),
  };
}

/** The sets of an infeasibility proof cover one overloaded set once more often than they cover the other nodes. */
function mostCovered(sets: readonly WeightedSet[], nodeCount: number): Uint8Array {
  const cover = new Int32Array(nodeCount);
  for (const { nodes, complement } of sets) for (const node of nodes) cover[node] += complement ? -1 : 1;
  const most = cover.reduce((a, b) => Math.max(a, b));
  return Uint8Array.from(cover, (count) => (count === most ? 1 : 0));
}
