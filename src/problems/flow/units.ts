/** A min-cost flow problem in the engines' whole units. */
import type { FlowNetwork } from '../../engines/network-simplex/network.js';
import { toSmallUnits } from '../../model/decimal.js';
import { type MinCostFlowData, minCostFlowDecimals, minCostFlowScale } from '../../model/kinds/min-cost-flow.js';
import { type Scale, scaleDown } from '../../model/scale.js';

export interface ScaledFlowProblem {
  /** The problem's own nodes and arcs, and its supplies as they are written. */
  readonly network: FlowNetwork;
  readonly costScale: Scale;
  /** The places of supplies, bounds and flows. */
  readonly amountDecimals: number;
}

export function scaleFlowProblem(data: MinCostFlowData): ScaledFlowProblem {
  const costScale = minCostFlowScale(data);
  const amounts = { decimals: minCostFlowDecimals(data), rounded: false };
  const network = {
    nodeCount: data.nodes.size,
    tail: data.tail,
    head: data.head,
    lower: scaleDown(data.lower, amounts),
    upper: scaleDown(data.upper, amounts),
    supply: scaleDown(data.supply, amounts),
    cost: costScale.rounded ? roundCosts(data, costScale, 'cheaper') : scaleDown(data.cost, costScale),
  };
  return { network, costScale, amountDecimals: amounts.decimals };
}

/**
 * Rounds each cost so that moving its arc's flow away from its finite bound gets `cheaper`, or `dearer`. Potentials for
 * the cheaper costs prove a finite bound at the true ones. A cycle that gains at the dearer costs truly gains.
 */
export function roundCosts(
  { cost, lower }: MinCostFlowData,
  { decimals }: Scale,
  to: 'cheaper' | 'dearer',
): Float64Array {
  return cost.map((value, arc) => {
    const down = (lower[arc] === -Infinity) === (to === 'dearer');
    return down ? toSmallUnits(value, decimals) : 0 - toSmallUnits(-value, decimals);
  });
}
