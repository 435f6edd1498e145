import { expect, onTestFinished, test, vi } from 'vitest';
import { type SubmodularFlowProblem, submodularFlow, verify } from '../../src/index.js';

const LENGTH = 20_000;

test.each([
  ['draw from', 1, { min: 1 }],
  ['send to', -1, { max: -1 }],
])('a path whose nodes all %s its end is solved by the first basis', (_, step, limit) => {
  const nodes = Array.from({ length: LENGTH }, (_, index) => index + 1);
  const problem: SubmodularFlowProblem = {
    problem: 'submodular-flow',
    arcs: nodes.map((node) =>
      step > 0 ? { from: node - 1, to: node, cost: 1 } : { from: node, to: node - 1, cost: 1 },
    ),
    sets: nodes.map((node) => ({ nodes: [node], ...limit })),
  };
  // Each reading of the clock is a second later, so every poll reports its count of pivots.
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => 1000 * now++);
  onTestFinished(() => clock.mockRestore());
  let pivots = 0;
  const result = submodularFlow(problem, {
    onProgress: ({ steps }) => {
      pivots = steps;
    },
  });
  expect([result.objective, verify(problem, result).valid]).toEqual([(LENGTH * (LENGTH + 1)) / 2, true]);
  expect(pivots).toBeLessThan(10);
});
