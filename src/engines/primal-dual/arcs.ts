/** Flows on bounded arcs, and the change of section 3 that gives every arc a finite lower bound. */
import type { BoundedArcs, Step } from './types.js';

/** By node: the flow entering less the flow leaving. */
export function netOf(
  { tail, head }: Pick<BoundedArcs, 'tail' | 'head'>,
  flow: ArrayLike<number>,
  nodeCount: number,
): Float64Array {
  const net = new Float64Array(nodeCount);
  for (let arc = 0; arc < tail.length; arc++) {
    net[head[arc]] += flow[arc];
    net[tail[arc]] -= flow[arc];
  }
  return net;
}

/** ρ_f(S) − δ_g(S): the least net inflow that the bounds allow the marked set. It may be −Infinity. */
export function leastInflow({ tail, head, lower, upper }: BoundedArcs, marks: Uint8Array): number {
  let inflow = 0;
  for (let arc = 0; arc < tail.length; arc++) {
    if (marks[head[arc]] > marks[tail[arc]]) inflow += lower[arc];
    else if (marks[head[arc]] < marks[tail[arc]]) inflow -= upper[arc];
  }
  return inflow;
}

/** The change in each arc's flow when one unit goes round a circuit. */
export function directionOf(circuit: readonly Step[], arcCount: number): Float64Array {
  const direction = new Float64Array(arcCount);
  for (const { arc, sign } of circuit) if (sign !== 0) direction[arc] += sign;
  return direction;
}

/**
 * The same arcs with no lower bound of −Infinity: such an arc is reversed, or split in two if it has no upper bound
 * either. Unlimited room is then always forward, where scaling rounds costs up, so no level is falsely unbounded.
 */
export class ForwardArcs implements BoundedArcs {
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** By arc: the given arc that it stands for, and −1 if it runs the other way. Second halves come after all others. */
  readonly origin: Int32Array;
  private readonly sign: Int8Array;
  private readonly givenCount: number;

  constructor({ tail, head, lower, upper }: BoundedArcs) {
    this.givenCount = tail.length;
    const halved: number[] = [];
    for (let arc = lower.indexOf(-Infinity); arc >= 0; arc = lower.indexOf(-Infinity, arc + 1)) {
      if (upper[arc] === Infinity) halved.push(arc);
    }
    const count = tail.length + halved.length;
    this.origin = new Int32Array(count);
    this.sign = new Int8Array(count);
    this.tail = new Int32Array(count);
    this.head = new Int32Array(count);
    this.lower = new Float64Array(count);
    this.upper = new Float64Array(count).fill(Infinity);
    for (let arc = 0; arc < count; arc++) {
      const from = arc < tail.length ? arc : halved[arc - tail.length];
      this.origin[arc] = from;
      const split = lower[from] === -Infinity && upper[from] === Infinity;
      const reversed = split ? arc !== from : lower[from] === -Infinity;
      this.sign[arc] = reversed ? -1 : 1;
      this.tail[arc] = reversed ? head[from] : tail[from];
      this.head[arc] = reversed ? tail[from] : head[from];
      if (split) continue;
      this.lower[arc] = reversed ? 0 - upper[from] : lower[from];
      if (!reversed) this.upper[arc] = upper[from];
    }
  }

  costOf(given: Float64Array): Float64Array {
    const { origin, sign } = this;
    const values = new Float64Array(origin.length);
    for (let arc = 0; arc < values.length; arc++) values[arc] = sign[arc] * given[origin[arc]] + 0;
    return values;
  }

  /** The given flow on these arcs, brought within the bounds. */
  flowOf(given: Float64Array): Float64Array {
    const { lower, upper } = this;
    const flow = this.costOf(given);
    for (let arc = 0; arc < flow.length; arc++) flow[arc] = Math.min(Math.max(flow[arc], lower[arc]), upper[arc]);
    return flow;
  }

  givenFlow(flow: Float64Array): Float64Array {
    const given = new Float64Array(this.givenCount);
    for (let arc = 0; arc < flow.length; arc++) given[this.origin[arc]] += this.sign[arc] * flow[arc];
    return given;
  }

  givenSteps(steps: readonly Step[]): Step[] {
    return steps.map((step) =>
      step.sign === 0 ? step : { ...step, arc: this.origin[step.arc], sign: step.sign * this.sign[step.arc] },
    );
  }
}
