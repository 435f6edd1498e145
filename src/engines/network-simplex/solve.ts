/**
 * The primal network simplex method, for
 *
 *     minimise Σ cost · flow   subject to   lower ≤ flow ≤ upper,   out(v) − in(v) = supply(v).
 *
 * Strongly feasible trees (Cunningham, 1976) rule out cycling, and block search (Grigoriadis, 1986) picks the entering
 * arc. A pivot takes O(n + m) time at worst; their number has no polynomial bound under this rule.
 *
 * Unmet demand rides on artificial arcs. Where doubles have room to spare, it pays a penalty above the cost of any
 * path, so that one run finds a flow that is both feasible and cheapest. Otherwise feasibility is settled first, at no
 * cost. Either way all arithmetic is exact, and no penalty is left in the potentials of an optimal flow.
 */
import { inTime, type Watch } from '../../runtime/watch.js';
import type { FlowNetwork, FlowOutcome } from './network.js';
import { findOverload } from './overload.js';
import { Simplex } from './simplex.js';

/** The first basis is a forest of paths to the demands, and is best when they are few. If not, all is turned round. */
export function networkSimplex(network: FlowNetwork, watch: Watch): FlowOutcome {
  const { tail, head, supply } = network;
  let lead = 0;
  for (let node = 0; node < supply.length; node++) lead += Math.sign(supply[node]);
  if (lead >= 0) return solveWithFreeArcs(network, watch);
  const outcome = solveWithFreeArcs(
    { ...network, tail: head, head: tail, supply: supply.map((amount) => 0 - amount) },
    watch,
  );
  if (outcome.status === 'infeasible') return { ...outcome, sending: !outcome.sending };
  if (outcome.status === 'unbounded') return outcome;
  const top = outcome.potential.reduce((a, b) => Math.max(a, b), 0);
  return { ...outcome, potential: outcome.potential.map((value) => top - value) };
}

function solveWithFreeArcs(network: FlowNetwork, watch: Watch): FlowOutcome {
  const free: number[] = [];
  const { lower, upper } = network;
  for (let arc = 0; arc < lower.length; arc++) if (lower[arc] === -Infinity && upper[arc] === Infinity) free.push(arc);
  if (free.length === 0) return solveBounded(network, watch);
  const outcome = solveBounded(splitFreeArcs(network, free), watch);
  if (outcome.status === 'infeasible' || outcome.flow === undefined) return outcome;
  const flow = joinHalves(outcome.flow, free).slice(0, lower.length);
  if (outcome.status !== 'unbounded') return { ...outcome, flow };
  return { ...outcome, flow, direction: joinHalves(outcome.direction, free).slice(0, lower.length) };
}

/** An arc with no bound to rest at becomes two: itself for positive flow, and a copy at the end for negative flow. */
function splitFreeArcs(network: FlowNetwork, free: readonly number[]): FlowNetwork {
  const count = network.tail.length;
  const withCopies = <List extends Int32Array | Float64Array>(
    values: List,
    Type: new (length: number) => List,
  ): List => {
    const longer = new Type(count + free.length);
    longer.set(values);
    for (let index = 0; index < free.length; index++) longer[count + index] = values[free[index]];
    return longer;
  };
  const lower = withCopies(network.lower, Float64Array);
  for (const arc of free) lower[arc] = 0;
  return {
    ...network,
    tail: withCopies(network.tail, Int32Array),
    head: withCopies(network.head, Int32Array),
    cost: withCopies(network.cost, Float64Array),
    guess: network.guess && withCopies(network.guess, Float64Array),
    lower,
    upper: withCopies(network.upper, Float64Array).fill(0, count),
  };
}

function joinHalves<List extends Int8Array | Float64Array>(values: List, free: readonly number[]): List {
  const count = values.length - free.length;
  for (let index = 0; index < free.length; index++) values[free[index]] += values[count + index];
  return values;
}

function solveBounded(network: FlowNetwork, watch: Watch): FlowOutcome {
  const simplex = inTime(() => {
    watch.check();
    return new Simplex(network, watch);
  });
  const outcome = simplex && inTime(() => runPhases(network, simplex));
  if (outcome !== undefined) return outcome;
  if (simplex === undefined || !isFeasible(simplex)) {
    return { status: 'stopped', potential: new Float64Array(network.nodeCount) };
  }
  return { status: 'stopped', flow: simplex.flow(), potential: simplex.potential() };
}

function runPhases(network: FlowNetwork, simplex: Simplex): FlowOutcome {
  const { cost, nodeCount } = network;
  let dearest = 0;
  for (let arc = 0; arc < cost.length; arc++) dearest = Math.max(dearest, Math.abs(cost[arc]));
  const penalty = nodeCount * dearest + 1;
  // A potential is within two penalties of the root's, and so is a reduced cost of 0.
  const drift = Number.MAX_SAFE_INTEGER - 2 * penalty;
  const penalized = drift >= 0;
  let direction = penalized ? simplex.optimize(cost, penalty, drift) : undefined;
  if ((!penalized || direction !== undefined) && !isFeasible(simplex)) {
    simplex.optimize(new Float64Array(cost.length), 1, Infinity);
  }
  if (!isFeasible(simplex)) return findOverload(network, simplex.flow(), simplex.excess());
  if (!penalized) direction = simplex.optimize(cost, 0, 0);
  if (direction !== undefined) return { status: 'unbounded', flow: simplex.flow(), direction };
  return { status: 'optimal', flow: simplex.flow(), potential: simplex.potential() };
}

function isFeasible(simplex: Simplex): boolean {
  return simplex.excess().every((amount) => amount === 0);
}
