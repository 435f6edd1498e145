/** Rooted problems on the relaxation engine: buy amounts on arcs so that at least k enters every set without the root. */
import type { Digraph } from '../../graph/adjacency.js';
import { connectedPieces } from '../../graph/components.js';
import type { Watch } from '../../runtime/watch.js';
import type { CutTree } from '../cut-tree.js';
import { blankCutProblem, type HeadLimits } from './cut-problem.js';
import { type RelaxationStatus, relax, type Tuning } from './relaxation.js';

export interface RootedInstance extends Digraph {
  readonly root: number;
  readonly k: number;
  /** Whole, and 0 or more. */
  readonly cost: Float64Array;
  /** Whole and finite. */
  readonly upper: Float64Array;
  readonly limits?: HeadLimits;
}

export interface RootedSolution {
  readonly status: RelaxationStatus;
  /** By arc. Feasible only when the status is `optimal`. */
  readonly amount: Float64Array;
  /** The dual, without weights for the limits: given the cuts, what is left at each head is a greedy choice. */
  readonly cuts: CutTree;
  /** A lower bound that the cuts prove. */
  readonly bound: number;
}

export function solveRooted(instance: RootedInstance, watch: Watch, tuning?: Tuning): RootedSolution {
  const { nodeCount, root, k, upper, limits } = instance;
  const amount = new Float64Array(upper.length);
  const useful = usefulArcs(instance);
  const graph = {
    nodeCount,
    tail: useful.map((arc) => instance.tail[arc]),
    head: useful.map((arc) => instance.head[arc]),
  };
  const pieces = connectedPieces(graph);
  if (k === 0 || pieces.count > 1) {
    const apart = pieces.of[root] === 0 ? 1 : 0;
    const home = pieces.of.map((piece) => (piece === apart ? 0 : -1));
    const weight = Float64Array.of(Math.min(k, 1));
    const cuts = { home, parent: Int32Array.of(-1), weight, complement: new Uint8Array(1) };
    return { status: k === 0 ? 'optimal' : 'infeasible', amount, cuts, bound: 0 };
  }

  const problem = blankCutProblem(
    graph,
    k,
    root,
    limits && { ...limits, ofArc: useful.map((arc) => limits.ofArc[arc]) },
  );
  const { room, cost } = problem;
  for (let edge = 0; edge < useful.length; edge++) {
    room[2 * edge] = upper[useful[edge]];
    cost[edge] = instance.cost[useful[edge]];
  }
  const { status, inflow, cuts, surplus } = relax(problem, watch, tuning);
  let bound = surplus;
  for (let edge = 0; edge < useful.length; edge++) {
    amount[useful[edge]] = inflow[2 * edge];
    if (inflow[2 * edge] > 0) bound += BigInt(inflow[2 * edge]) * BigInt(cost[edge]);
  }
  return { status, amount, cuts, bound: Math.min(Number(bound), Number.MAX_SAFE_INTEGER) };
}

/** The arcs that can enter a set without the root. */
function usefulArcs({ tail, head, root, upper }: RootedInstance): Int32Array {
  const arcs = new Int32Array(tail.length);
  let count = 0;
  for (let arc = 0; arc < tail.length; arc++) {
    if (upper[arc] > 0 && head[arc] !== root && head[arc] !== tail[arc]) arcs[count++] = arc;
  }
  return arcs.subarray(0, count);
}
