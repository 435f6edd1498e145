import { describe, expect, test } from 'vitest';
import { flowBottlenecks, type MinCostFlowArc, minCostFlow, type Problem, solve, verify } from '../../src/index.js';
import { seeded } from '../support/random.js';

const HUGE = Number.MAX_SAFE_INTEGER;

const KINDS: Record<string, (arcs: MinCostFlowArc[], supplies: number[]) => Problem> = {
  'min-cost-flow': (arcs, supplies) => ({
    problem: 'min-cost-flow',
    nodes: supplies.map((supply, id) => ({ id, supply })),
    arcs,
  }),
  'submodular-flow': (arcs, supplies) => ({
    problem: 'submodular-flow',
    nodes: supplies.map((_, id) => ({ id })),
    arcs,
    sets: supplies.map((supply, id) => ({ nodes: [id], min: -supply, max: -supply })),
  }),
};

describe.each(Object.entries(KINDS))('%s with uppers too large to add up', (_, build) => {
  test.each(['auto', 'primal-dual'] as const)('agrees by %s with uppers that are merely ample', (method) => {
    const statuses = new Set<string>();
    for (let seed = 0; seed < 100; seed++) {
      const { int, pick } = seeded(seed);
      const arcs = Array.from({ length: 9 }, (_, arc) => {
        const upper = arc < 2 ? HUGE : pick([HUGE, 2.5, 4]);
        return { from: int(0, 3), to: int(0, 3), lower: pick([0, 0, -1, 1]), upper, cost: int(upper < 9 ? -5 : 0, 9) };
      });
      const [first, second] = [int(-5, 5), int(-5, 5)];
      const supplies = [first, second, -first, -second];
      const problem = build(arcs, supplies);
      const ample = arcs.map((arc) => ({ ...arc, upper: Math.min(arc.upper, 1000) }));
      const [result, expected] = [solve(problem, { method }), solve(build(ample, supplies))];
      expect([result.status, result.objective]).toEqual([expected.status, expected.objective]);
      expect(verify(problem, result).valid).toBe(true);
      statuses.add(result.status);
    }
    expect([...statuses].sort()).toEqual(['infeasible', 'optimal']);
  });

  test('is refused when one of them binds', () => {
    const arcs = [0, 1].map((from) => ({ from, to: 1 - from, upper: HUGE, cost: -1 }));
    expect(() => solve(build(arcs, [0, 0]))).toThrow(`arcs[0].upper: ${HUGE} is too large to be exact`);
    const narrow = [1e9, HUGE].map((upper, cost) => ({ from: 0, to: 1, upper, cost }));
    expect(() => solve(build(narrow, [2e9, -2e9]))).toThrow(`arcs[1].upper: ${HUGE} is too large to be exact`);
  });
});

test('a maximum flow and its bottleneck are found behind huge uppers', () => {
  const problem = { source: 0, sink: 3, arcs: [HUGE, 5, HUGE].map((upper, from) => ({ from, to: from + 1, upper })) };
  const result = minCostFlow(problem);
  expect(result.flow).toEqual([5, 5, 5]);
  expect(flowBottlenecks(problem, result).arcs).toEqual([{ arc: 1, saving: 0, extraFlow: 1 }]);
});
