import { describe, expect, it } from 'vitest';
import { weakestCut } from '../../src/problems/weakest-cut.js';
import { seeded } from '../support/random.js';
import {
  connectivityByLp,
  costDrawer,
  coverByLp,
  entering,
  randomMatroid,
  randomNetwork,
  splitsByEnumeration,
  subsets,
  treesByLp,
} from './reference.js';
import { expectOutcome, seeds } from './support.js';

function connectivityProblem(seed: number) {
  const random = seeded(seed);
  const k = random.int(0, 3);
  const { nodes, arcs } = randomNetwork(random, 6, k + 2);
  const cost = costDrawer(random);
  const uppers = random.pick([[1], [0, 1, 2, 7], [0.5, 1.25, 1], [1, 1, 1, 2, 'Infinity'], [3, 1000]]);
  return {
    problem: 'rooted-connectivity',
    k,
    root: random.pick(nodes).id,
    ...(random.chance(0.3) && { target: random.pick(nodes).id }),
    nodes,
    arcs: arcs.map((arc) => ({ ...arc, cost: cost(), upper: random.pick(uppers) })),
  };
}

describe('on random problems, every method agrees with an independent answer', () => {
  it('rooted-connectivity', () => {
    for (const problem of seeds(80).map(connectivityProblem)) expectOutcome(problem, connectivityByLp(problem));
  });

  it('arborescences, with and without groups', () => {
    for (const random of seeds(80).map(seeded)) {
      const k = random.int(0, 3);
      const { nodes, arcs } = randomNetwork(random, 6, k + 3);
      const cost = costDrawer(random);
      const grouped = random.pick([0, 0.5, 0.9]);
      const problem = {
        problem: 'arborescences',
        k,
        root: random.pick(nodes).id,
        nodes,
        arcs: arcs.map((arc) => ({
          ...arc,
          cost: cost(),
          upper: random.pick([0, 1, 1, 1, 1, 2, 'Infinity']),
          ...(random.chance(grouped) && { group: random.int(0, k) }),
        })),
      };
      expectOutcome(problem, treesByLp(problem));
    }
  });

  it('arborescences under each type of matroid', () => {
    for (const random of seeds(60).map(seeded)) {
      const nodes = Array.from({ length: random.int(2, 5) }, (_, index) => ({ id: `n${index}` }));
      const cost = costDrawer(random);
      const arcs = nodes.slice(1).flatMap(({ id }) =>
        Array.from({ length: 6 }, () => ({
          from: random.chance(0.2) ? 'n0' : random.pick(nodes).id,
          to: id,
          cost: cost(),
        })),
      );
      const { matroid, independent } = randomMatroid(random, arcs.length);
      const problem = { problem: 'arborescences', k: random.int(1, 3), root: 'n0', nodes, arcs, matroid };
      expectOutcome(problem, treesByLp(problem, independent));
    }
  });

  it('arborescence-cover', () => {
    for (const random of seeds(60).map(seeded)) {
      const problem = {
        problem: 'arborescence-cover',
        k: random.int(0, 4),
        root: 'n0',
        ...randomNetwork(random, 6, 3),
      };
      expectOutcome(problem, coverByLp(problem));
    }
  });

  it('branching-cover', () => {
    for (const random of seeds(80).map(seeded)) {
      const k = random.int(0, 3);
      const { nodes, arcs } = randomNetwork(random, 5, Math.max(1, k));
      const rank = (index: number) => arcs.slice(0, index).filter(({ to }) => to === arcs[index].to).length;
      const kept = arcs.filter(({ from, to }, index) => (from !== to && rank(index) < k) || random.chance(0.05));
      const problem = { problem: 'branching-cover', k, nodes, arcs: kept.slice(0, 11) };
      expectOutcome(problem, { status: splitsByEnumeration(problem) ? 'feasible' : 'infeasible' });
    }
  });

  it('weakestCut', () => {
    for (const problem of seeds(300).map(connectivityProblem)) {
      const { root, target, arcs, k } = problem;
      const capacity = (set: string[]) => entering(arcs, set).reduce((sum, arc) => sum + Number(arcs[arc].upper), 0);
      const counts = (set: string[]) => !set.includes(root) && (target === undefined || set.includes(target));
      const least = Math.min(
        ...subsets(problem.nodes.map(({ id }) => id))
          .filter(counts)
          .map(capacity),
      );
      const cut = weakestCut(problem);
      if (least >= k) {
        expect(cut).toBeUndefined();
        continue;
      }
      expect(cut).toMatchObject({ capacity: least, largestK: Math.floor(least), arcs: entering(arcs, cut.nodes) });
      expect([counts(cut.nodes), capacity(cut.nodes)]).toEqual([true, least]);
    }
  });
});
