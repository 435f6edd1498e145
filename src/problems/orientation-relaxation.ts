/** Orientations on the relaxation engine. */
import { blankCutProblem, type CutProblem } from '../engines/relaxation/cut-problem.js';
import { relax, type Tuning } from '../engines/relaxation/relaxation.js';
import { type Components, strongComponents } from '../graph/components.js';
import { contract } from '../graph/contraction.js';
import { FIXED, FREE, type OrientationData, TWO_WAY } from '../model/kinds/orientation.js';
import type { Cut } from '../model/result.js';
import type { Watch } from '../runtime/watch.js';
import { type Choice, relaxedChoice } from './edge-choice.js';
import { findWeakCut, smallestIsland } from './weak-cut.js';

/** Each free edge in its cheaper direction: 1 where that is reversed. */
export function cheapestDirections(
  { freedom }: OrientationData,
  cost: Float64Array,
  reverseCost: Float64Array,
): Uint8Array {
  const reversed = new Uint8Array(freedom.length);
  for (let edge = 0; edge < freedom.length; edge++) {
    if (freedom[edge] === FREE && reverseCost[edge] < cost[edge]) reversed[edge] = 1;
  }
  return reversed;
}

/** The costs are whole. Gives `undefined` if the engine stalls. */
export function orientByRelaxation(
  data: OrientationData,
  cost: Float64Array,
  reverseCost: Float64Array,
  watch: Watch,
  tuning?: Tuning,
): Choice | undefined {
  const { k, nodes } = data;
  const picked = cheapestDirections(data, cost, reverseCost);
  const island = k > 0 && !data.separately ? smallestIsland(data) : undefined;
  if (island) return { status: 'infeasible', picked, cuts: [island] };

  const merged = k === 1 ? settledComponents(data) : undefined;
  const graph = contract({ nodeCount: nodes.size, tail: data.tail, head: data.head }, merged);
  const problem = blankCutProblem(graph, k, -1);
  layEdges(problem, graph.edges, data.freedom, picked, cost, reverseCost);
  const relaxed = relax(problem, watch, tuning);
  readDirections(relaxed.inflow, graph.edges, picked);
  const cuts = relaxed.status === 'infeasible' ? plainObstacle(data, watch) : undefined;
  return cuts ? { status: 'infeasible', picked, cuts } : relaxedChoice(relaxed, picked, nodes, merged?.of);
}

/** Starts each edge in the direction that `reversed` gives. */
function layEdges(
  { inflow, room, cost: price }: CutProblem,
  edges: Int32Array,
  freedom: Uint8Array,
  reversed: Uint8Array,
  cost: Float64Array,
  reverseCost: Float64Array,
): void {
  for (let index = 0; index < edges.length; index++) {
    const edge = edges[index];
    const entered = 2 * index + reversed[edge];
    inflow[entered] = 1;
    if (freedom[edge] === TWO_WAY) inflow[entered ^ 1] = 1;
    if (freedom[edge] !== FREE) continue;
    room[entered ^ 1] = 1;
    price[index] = cost[edge] - reverseCost[edge];
  }
}

function readDirections(inflow: Float64Array, edges: Int32Array, reversed: Uint8Array): void {
  for (let index = 0; index < edges.length; index++) reversed[edges[index]] = 1 - inflow[2 * index];
}

/** The strong components of the edges that cannot change, if there are such edges. For k = 1, no cut that splits one is short. */
function settledComponents({ nodes, tail, head, freedom }: OrientationData): Components | undefined {
  let count = 0;
  for (let edge = 0; edge < freedom.length; edge++)
    count += freedom[edge] === TWO_WAY ? 2 : freedom[edge] === FIXED ? 1 : 0;
  if (count === 0) return undefined;
  const settled = { nodeCount: nodes.size, tail: new Int32Array(count), head: new Int32Array(count) };
  for (let edge = 0; edge < freedom.length; edge++) {
    if (freedom[edge] === FREE) continue;
    settled.tail[--count] = tail[edge];
    settled.head[count] = head[edge];
    if (freedom[edge] === FIXED) continue;
    settled.tail[--count] = head[edge];
    settled.head[count] = tail[edge];
  }
  return strongComponents(settled);
}

/**
 * One set that shows the problem impossible, if one does: either less than k can enter it, or less than 2k cross it, so
 * that it and its complement cannot both be served. With no fixed edges there is always one (Frank's Theorem 19).
 */
function plainObstacle({ nodes, tail, head, freedom, k }: OrientationData, watch: Watch): Cut[] | undefined {
  const graph = { nodeCount: nodes.size, tail, head };
  const starved = findWeakCut(graph, (edge) => (freedom[edge] === FIXED ? [1, 0] : [1, 1]), k, nodes, watch);
  if (starved) return [starved];
  const thin = findWeakCut(graph, (edge) => (freedom[edge] === TWO_WAY ? [2, 2] : [1, 1]), 2 * k, nodes, watch);
  return (
    thin && [
      { nodes: thin.nodes, parent: 1, weight: 1 },
      { nodes: [], complement: true, weight: 1 },
    ]
  );
}
