import type { Digraph } from '../../graph/adjacency.js';

/** Nested limits on the total amount of edges that share a head. */
export interface HeadLimits {
  /** By edge: the innermost limit that holds it, or −1. */
  readonly ofArc: Int32Array;
  /** By limit: the next larger one, or −1. */
  readonly parent: Int32Array;
  readonly max: Float64Array;
}

/**
 * What the relaxation engine solves: make at least `k` enter every node set, at least cost.
 *
 * Edge e has two *ends*: 2e at its head and 2e + 1 at its tail. Raising an end makes one more unit enter the end's
 * node through the edge. There are no loops, all numbers are whole, and no end with room has a negative cost.
 *
 * Without a root, raising an end lowers the other, as turning an edge round does, and every set that an edge crosses
 * counts. With a root, nothing ever enters at a tail, and only sets without the root count.
 */
export interface CutProblem extends Digraph {
  readonly k: number;
  /** By end: how much enters there at the start. The engine takes this array over. */
  readonly inflow: Float64Array;
  /** By end: how far it can be raised. */
  readonly room: Float64Array;
  /** By edge: the cost of raising its head end, which lowering it earns back. */
  readonly cost: Float64Array;
  /** A node that no edge enters, and that every node is connected to; or −1. */
  readonly root: number;
  readonly limits?: HeadLimits;
}

/** A problem on `graph` in which nothing flows, has room or costs yet. */
export function blankCutProblem(
  { nodeCount, tail, head }: Digraph,
  k: number,
  root: number,
  limits?: HeadLimits,
): CutProblem {
  const [inflow, room, cost] = [2, 2, 1].map((perEdge) => new Float64Array(perEdge * tail.length));
  return { nodeCount, tail, head, k, inflow, room, cost, root, limits };
}
