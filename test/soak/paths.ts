/** For each kind, a problem along one very long path, whose optimum is plain to see. */
import { solve, verify } from '../../src/index.js';
import { times } from '../matroids/oracles.js';
import { seeded } from '../support/random.js';
import { methodsFor } from './trial.js';

/** Frank's algorithm is not meant for this size. It need only stop with a result that holds. */
const PRIMAL_DUAL_MS = 1000;

function pathProblems(nodeCount: number, seed: number) {
  const random = seeded(seed);
  const costs = times(nodeCount - 1, () => random.int(0, 9));
  const sum = costs.reduce((a, b) => a + b, 0);
  const last = costs.length;
  const bare = costs.map((_, from) => ({ from, to: from + 1 }));
  const arcs = bare.map((arc, at) => ({ ...arc, cost: costs[at] }));
  const free = bare.map(({ from, to }) => ({ from: to, to: from, cost: 0 }));
  const elements = costs.map((weight, id) => ({ id, weight }));
  /** Neighbours in twos, from `start` on. Both starts together give each two neighbours on the path. */
  const twos = (start: number, limit: object) =>
    times((last - start) >> 1, (at) => ({ elements: [start + 2 * at, start + 2 * at + 1], ...limit }));
  const [, matching] = costs.reduce(([before, best], weight) => [best, Math.max(best, before + weight)], [0, 0]);
  const pairs = costs.map((score, at) => ({ task: (at + 1) >> 1, person: at >> 1, score }));
  const supplies = [
    { id: 0, supply: 3 },
    { id: last, supply: -3 },
  ];
  return {
    orientation: () => [
      { edges: [...arcs, ...arcs].map((edge) => ({ ...edge, reverseCost: 2 * edge.cost })) },
      3 * sum,
    ],
    dijoin: () => [{ arcs }, sum],
    'matroid-intersection': () => [
      {
        elements,
        first: { type: 'partition', sets: twos(0, { max: 1 }) },
        second: { type: 'partition', sets: twos(1, { max: 1 }) },
      },
      matching,
    ],
    'min-cost-flow': () => [{ nodes: supplies, arcs }, 3 * sum],
    assignment: () => [{ pairs, perTask: { max: 1 }, perPerson: { max: 1 } }, matching],
    'submodular-flow': () => [{ arcs, sets: bare.map(({ to }) => ({ nodes: [to], min: to === last ? 1 : 0 })) }, sum],
    'rooted-connectivity': () => [{ root: 0, arcs: [...arcs, ...free] }, sum],
    arborescences: () => [{ root: 0, k: 2, arcs: [...arcs, ...arcs, ...free] }, 2 * sum],
    'arborescence-cover': () => [{ root: 0, k: 2, arcs: [...bare, ...bare, ...bare] }, 2 * last],
    'branching-cover': () => [{ k: 2, arcs: [...bare, ...free.map(({ from, to }) => ({ from, to }))] }, undefined],
    'kernel-system': () => [{ arcs, sets: bare.map(({ to }) => ({ nodes: [to], min: 1 })) }, sum],
    'polymatroid-intersection': () => [
      { elements, first: twos(0, { max: 2 }), second: twos(1, { max: 2 }) },
      2 * matching,
    ],
    separation: () => [
      {
        elements: elements.map(({ id }) => ({ id })),
        submodular: twos(0, { max: 1 }),
        supermodular: twos(1, { min: 1 }),
      },
      undefined,
    ],
  };
}

/** Submodular minimisation has no path: each call of its function takes time for every element. */
export const hasPath = (kind: string) => kind in pathProblems(2, 0);

/** A report of the fault, or `undefined` if there is none. */
export function runPath(kind: string, seed: number, nodeCount: number): string | undefined {
  const [fields, optimum] = pathProblems(nodeCount, seed)[kind]();
  const problem = { problem: kind, ...fields };
  for (const method of methodsFor(problem)) {
    const mayStop = method === 'primal-dual';
    try {
      const result = solve(problem, { method, timeLimitMs: mayStop ? PRIMAL_DUAL_MS : 60_000 });
      const { valid, reason } = verify(problem, result);
      if (!valid) return `${method}: verify rejects the result: ${reason}`;
      if (mayStop && result.status === 'stopped') continue;
      if (result.status !== (optimum === undefined ? 'feasible' : 'optimal') || result.objective !== optimum) {
        return `${method}: ${result.status} with ${result.objective}, but the optimum is ${optimum}`;
      }
    } catch (error) {
      return `${method}: ${error.stack}`;
    }
  }
  return undefined;
}
