/** What goes into the primal-dual engine and what comes out. All numbers are whole. */
import type { NodeSet } from '../../submodular/node-sets.js';
import type { SlackOracle } from '../../submodular/oracle.js';

/** Arc `a` runs from `tail[a]` to `head[a]`. `lower` may be −Infinity and `upper` Infinity; `lower ≤ upper`. */
export interface BoundedArcs {
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Minimise cost · flow within the bounds, with net(S) ≤ b(S) on every member S other than ∅ and the set of all nodes. */
export interface FlowProgram extends BoundedArcs {
  /** (nodes + 1) times the largest magnitude must be a safe integer. */
  readonly cost: Float64Array;
  readonly oracle: SlackOracle;
  /** A feasible flow, if one is known. */
  readonly start?: Float64Array;
  /** Failing that, a vector that sums to 0 and breaks no limit, if one is known. It need not come from a flow. */
  readonly base?: Float64Array;
}

/** A member of the family in a proof. The engine gives it in standard form (see `smallerSide`). */
export interface WeightedSet extends NodeSet {
  readonly nodes: Int32Array;
  readonly weight: number;
  /** b of the member. */
  readonly limit: number;
}

/** One step of a path or circuit: along an arc (`sign` 1), against it (−1), or a jump (`arc` −1, `sign` 0). */
export interface Step {
  readonly from: number;
  readonly to: number;
  readonly arc: number;
  readonly sign: number;
}

/** With r = cost + potential[head] − potential[tail], flow is at `lower` where r > 0 and at `upper` where r < 0. */
export interface Optimum {
  readonly status: 'optimal';
  readonly flow: Float64Array;
  /** By node: the flow entering less the flow leaving. */
  readonly net: Float64Array;
  /** From 0 to at most (nodes − 1) times the largest cost. */
  readonly potential: Float64Array;
}

/** Theorem 15: members of weight 1 whose limits add up to less than the bounds force into them. */
export interface Infeasibility {
  readonly status: 'infeasible';
  readonly sets: WeightedSet[];
}

/** Theorem 16: a feasible flow, and a circuit of negative cost that meets no limit. `direction` is −1, 0 or 1 by arc. */
export interface Unboundedness {
  readonly status: 'unbounded';
  readonly flow: Float64Array;
  readonly direction: Float64Array;
  readonly circuit: Step[];
}

/** The time ran out. `flow` is there once a feasible one has been found. */
export interface Interruption {
  readonly status: 'stopped';
  readonly flow?: Float64Array;
}

export type FlowOutcome = Optimum | Infeasibility | Unboundedness | Interruption;

/** What the engine tells an observer. The arrays are the observer's to keep. */
export type EngineEvent =
  | { readonly type: 'start'; readonly flow: Float64Array }
  | { readonly type: 'level'; readonly unit: number; readonly potential: Float64Array }
  | { readonly type: 'augmentation'; readonly amount: number; readonly circuit: Step[] }
  | { readonly type: 'potential'; readonly arc: number; readonly nodes: Int32Array };

/** Thrown when a flow passes 2^53, which only limits near that size can cause. */
export class AmountOverflow extends Error {}
