/** Reads the proof of an infeasible min-cost flow back as amounts that a person can check. */
import { add, compare, dotProduct, formatDecimal, nearestNumber, negate } from '../../model/decimal.js';
import type { Untagged } from '../../model/document.js';
import { InputError } from '../../model/input-error.js';
import {
  type MinCostFlowData,
  type MinCostFlowProblem,
  type MinCostFlowResult,
  readMinCostFlow,
} from '../../model/kinds/min-cost-flow.js';
import { quote, quoteSet } from '../../model/wording.js';

/** A node set that must send, or receive, more than its arcs allow. */
export interface FlowOverload {
  nodes: string[];
  /** True if the set must send `needed`, false if it must receive it. */
  sending: boolean;
  /** What its supplies or demands call for, and the lower bounds of the arcs that run the other way. */
  needed: number;
  /** What the arcs that run the right way can carry. Less than `needed`. */
  possible: number;
  /** The arcs with one end in the set. */
  arcs: number[];
  /** Over the whole network. */
  totalSupply: number;
  totalDemand: number;
  /** The two totals alone rule out a flow. */
  unbalanced: boolean;
  /** The reason, as a sentence. */
  message: string;
}

/** Says why a min-cost flow problem has no answer, given its infeasible result. */
export function flowOverload(problem: Untagged<MinCostFlowProblem>, result: MinCostFlowResult): FlowOverload {
  const data = readMinCostFlow(problem);
  const { nodes, tail, head, lower, upper, supply, atMost } = data;
  const inside = markOverloaded(data, result);
  const sending = result.certificate.potentials[0].value < 0;
  const sign = sending ? 1 : -1;
  // 1 on the arcs that relieve the set, −1 on those that add to its load.
  const relief = Int8Array.from(tail, (from, arc) => sign * (inside[from] - inside[head[arc]]));
  const own = supply.map((amount, node) => (inside[node] && !(atMost && sending && amount > 0) ? sign : 0));
  const needed = add(
    dotProduct(supply, own),
    dotProduct(
      lower,
      relief.map((side) => Number(side < 0)),
    ),
  );
  const possible = dotProduct(
    upper,
    relief.map((side) => Number(side > 0)),
  );
  const totalSupply = dotProduct(
    supply,
    supply.map((amount) => Number(amount > 0)),
  );
  const totalDemand = negate(
    dotProduct(
      supply,
      supply.map((amount) => Number(amount < 0)),
    ),
  );
  const balance = compare(totalSupply, totalDemand);
  const unbalanced = atMost ? balance < 0 : balance !== 0;

  const ids = nodes.ids.filter((_, node) => inside[node] === 1);
  const [who, its] = ids.length === 1 ? [`Node ${quote(ids[0])}`, 'it'] : [`The nodes ${quoteSet(ids)}`, 'them'];
  const [verb, way] = sending ? ['send out', 'leave'] : ['receive', 'enter'];
  const limit = relief.includes(1)
    ? `the arcs that ${way} ${its} can carry only ${formatDecimal(possible)}`
    : `no arc ${way}s ${its}`;
  return {
    nodes: ids,
    sending,
    needed: nearestNumber(needed),
    possible: nearestNumber(possible),
    arcs: Array.from(relief.keys()).filter((arc) => relief[arc] !== 0),
    totalSupply: nearestNumber(totalSupply),
    totalDemand: nearestNumber(totalDemand),
    unbalanced,
    message: unbalanced
      ? `The supplies add up to ${formatDecimal(totalSupply)}, but the demands to ${formatDecimal(totalDemand)}.`
      : `${who} must ${verb} ${formatDecimal(needed)}, but ${limit}.`,
  };
}

function markOverloaded({ nodes }: MinCostFlowData, result: MinCostFlowResult): Uint8Array {
  const potentials = result?.status === 'infeasible' ? result.certificate.potentials : [];
  if (potentials.length === 0 || potentials.some(({ node }) => nodes.find(node) < 0)) {
    throw new InputError('expected an infeasible result of this problem', { path: 'result' });
  }
  const inside = new Uint8Array(nodes.size);
  for (const { node } of potentials) inside[nodes.find(node)] = 1;
  return inside;
}
