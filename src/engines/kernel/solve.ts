/** Solves a kernel system with the primal-dual engine, and reads its proof back as sets of nodes and of arcs. */
import { inTime, type Watch } from '../../runtime/watch.js';
import { complementOf, SetIndex } from '../../submodular/node-sets.js';
import { rebuildDual } from '../primal-dual/dual.js';
import { solvePrimalDual } from '../primal-dual/solve.js';
import type { WeightedSet } from '../primal-dual/types.js';
import { KernelOracle } from './oracle.js';
import type { KernelOutcome, KernelProgram, KernelProof, Weighted } from './program.js';

export function solveKernel(program: KernelProgram, watch: Watch): KernelOutcome {
  const { cost, upper, start, intake } = program;
  if (watch.expired()) return { status: 'stopped', amount: start };
  const oracle = new KernelOracle(program, watch);
  const tail = program.tail.map((_, arc) => oracle.firstHead + arc);
  const head = program.tail.map((_, arc) => oracle.firstTail + arc);
  const base = intake && baseOf(intake, oracle);
  const outcome = solvePrimalDual(
    { tail, head, lower: new Float64Array(tail.length), upper, cost, oracle, start, base },
    watch,
  );
  switch (outcome.status) {
    case 'infeasible':
      return { status: 'infeasible', ...readProof(outcome.sets, oracle) };
    case 'unbounded':
      return { status: 'unbounded', amount: outcome.flow, direction: outcome.direction };
    case 'stopped':
      return { status: 'stopped', amount: outcome.flow };
    case 'optimal': {
      const sets = inTime(() => rebuildDual(oracle, outcome, watch));
      if (sets === undefined) return { status: 'stopped', amount: outcome.flow };
      return { status: 'optimal', amount: outcome.flow, ...readProof(sets, oracle) };
    }
  }
}

/** The head copies send the intake, and the spare takes it all. */
function baseOf(intake: Float64Array, { nodeCount, firstHead, spare }: KernelOracle): Float64Array {
  const base = new Float64Array(nodeCount);
  intake.forEach((amount, arc) => {
    base[firstHead + arc] -= amount;
    base[spare] += amount;
  });
  return base;
}

/**
 * A member that leaves out the tail copy of an arc inside its demand set charges that arc as if it entered. Forgetting
 * the charge only raises the bound, so the demand set alone is kept.
 */
function readProof(sets: readonly WeightedSet[], { nodeCount, spare, firstHead }: KernelOracle): KernelProof {
  const demands: Weighted[] = [];
  const limits: Weighted[] = [];
  const seen = new SetIndex();
  for (const { nodes, complement, weight } of sets) {
    const holdsSpare = nodes.includes(spare);
    const copies = holdsSpare ? complementOf(nodes, nodeCount) : nodes;
    if (holdsSpare !== complement) {
      limits.push({ members: copies.map((copy) => copy - firstHead), weight });
      continue;
    }
    const members = copies.filter((copy) => copy < spare);
    const index = seen.add(members);
    demands[index] ??= { members, weight: 0 };
    demands[index].weight += weight;
  }
  return { demands, limits };
}
