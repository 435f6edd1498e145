/** Exact sums over a min-cost flow problem. Doubles do the work while they are exact, and BigInts otherwise. */
import { add, type Decimal, decimalsOf, dotProduct, subtract, toSmallUnits, toUnits } from './decimal.js';
import type { Ends } from './document.js';
import type { MinCostFlowData } from './kinds/min-cost-flow.js';

/** What each node sends out less what it takes in, in units of `decimals` places, which must write every amount. */
export function netOutflow({ tail, head }: Ends, nodeCount: number, flow: Float64Array, decimals: number): bigint[] {
  const small = new Float64Array(nodeCount);
  const net = new Array<bigint>(nodeCount).fill(0n);
  let room = Number.MAX_SAFE_INTEGER;
  for (let arc = 0; arc < flow.length; arc++) {
    if (flow[arc] === 0) continue;
    const units = toSmallUnits(flow[arc], decimals);
    if (Math.abs(units) <= room) {
      room -= Math.abs(units);
      small[tail[arc]] += units;
      small[head[arc]] -= units;
    } else {
      const large = toUnits(flow[arc], decimals);
      net[tail[arc]] += large;
      net[head[arc]] -= large;
    }
  }
  for (let node = 0; node < nodeCount; node++) if (small[node] !== 0) net[node] += BigInt(small[node]);
  return net;
}

/** Three numbers of this size add up exactly. */
const SMALL = 2 ** 51;

/**
 * What no flow can cost less than, by these potentials: `Σ min(r·lower, r·upper) − Σ potential·supply`, where
 * `r = cost + potential[tail] − potential[head]`. Gives `undefined` if that is −∞.
 */
export function flowBound(data: MinCostFlowData, potential: Float64Array): Decimal | undefined {
  const { tail, head, lower, upper, cost, supply, atMost } = data;
  const decimals = decimalsOf(cost, potential);
  const level = potential.map((value) => toSmallUnits(value, decimals));
  // Each arc at its cheaper bound. The bound is what that flow costs, and what its imbalances are worth.
  const cheapest = new Float64Array(cost.length);
  for (let arc = 0; arc < cost.length; arc++) {
    const price = toSmallUnits(cost[arc], decimals);
    const from = level[tail[arc]];
    const to = level[head[arc]];
    const reduced =
      Math.abs(price) < SMALL && Math.abs(from) < SMALL && Math.abs(to) < SMALL
        ? price + from - to
        : Number(
            toUnits(cost[arc], decimals) +
              toUnits(potential[tail[arc]], decimals) -
              toUnits(potential[head[arc]], decimals),
          );
    if (reduced === 0) continue;
    cheapest[arc] = reduced > 0 ? lower[arc] : upper[arc];
    if (!Number.isFinite(cheapest[arc])) return undefined;
  }
  const places = decimalsOf(cheapest);
  const net = netOutflow(data, supply.length, cheapest, places);
  let worth = 0n;
  for (let node = 0; node < net.length; node++) {
    if (net[node] !== 0n) worth += net[node] * toUnits(potential[node], decimals);
  }
  const sent = atMost ? supply.map((amount, node) => (amount > 0 && potential[node] < 0 ? 0 : amount)) : supply;
  const arcTerms = add(dotProduct(cost, cheapest), { units: worth, decimals: decimals + places });
  return subtract(arcTerms, dotProduct(potential, sent));
}
