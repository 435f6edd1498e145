/**
 * Dijoins on the relaxation engine. Choosing an arc lets one unit run back along it. Forward, an arc carries more than k
 * whether chosen or not, so only directed cuts can ever be at their limit, and the proof is a packing of them.
 */
import { blankCutProblem } from '../engines/relaxation/cut-problem.js';
import { relax, type Tuning } from '../engines/relaxation/relaxation.js';
import { strongComponents } from '../graph/components.js';
import { contract } from '../graph/contraction.js';
import type { DijoinData } from '../model/kinds/dijoin.js';
import type { Cut } from '../model/result.js';
import type { Watch } from '../runtime/watch.js';
import { type Choice, relaxedChoice } from './edge-choice.js';
import { findWeakCut } from './weak-cut.js';

/** The arcs that pay for being chosen. */
export function profitableArcs({ forbidden }: DijoinData, cost: Float64Array): Uint8Array {
  const chosen = new Uint8Array(cost.length);
  for (let arc = 0; arc < cost.length; arc++) if (cost[arc] < 0 && !forbidden[arc]) chosen[arc] = 1;
  return chosen;
}

/** The costs are whole. Gives `undefined` if the engine stalls. */
export function dijoinByRelaxation(
  data: DijoinData,
  cost: Float64Array,
  watch: Watch,
  tuning?: Tuning,
): Choice | undefined {
  const { k, nodes, tail, head, forbidden } = data;
  const picked = profitableArcs(data, cost);
  const whole = { nodeCount: nodes.size, tail, head };
  const merged = strongComponents(whole);
  const graph = contract(whole, merged);
  const { edges } = graph;
  const problem = blankCutProblem(graph, k, -1);
  const { inflow, room, cost: price } = problem;
  for (let index = 0; index < edges.length; index++) {
    const arc = edges[index];
    inflow[2 * index] = k + 2 - picked[arc];
    inflow[2 * index + 1] = picked[arc];
    if (forbidden[arc] || picked[arc]) continue;
    room[2 * index + 1] = 1;
    price[index] = -cost[arc];
  }
  const relaxed = relax(problem, watch, tuning);
  for (let index = 0; index < edges.length; index++) picked[edges[index]] = relaxed.inflow[2 * index + 1];
  if (relaxed.status === 'infeasible') {
    // Choosing every allowed arc is best for all cuts at once, so one cut always shows that nothing will do.
    const cut = findWeakCut(whole, (arc) => [1 - forbidden[arc], k], k, nodes, watch) as Cut;
    return { status: 'infeasible', picked, cuts: [cut] };
  }
  // The engine limits what runs back into a set, and the directed cut of that set is its complement.
  const complement = relaxed.cuts.complement.map((flag) => 1 - flag);
  return relaxedChoice({ ...relaxed, cuts: { ...relaxed.cuts, complement } }, picked, nodes, merged.of);
}
