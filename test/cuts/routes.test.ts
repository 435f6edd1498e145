import { expect, test } from 'vitest';
import { verify } from '../../src/index.js';
import { seeded } from '../support/random.js';

/** By Warshall's algorithm. */
function closure(size, arcs) {
  const leads = Array.from({ length: size }, (_, from) => Array.from({ length: size }, (_, to) => from === to));
  for (const { from, to } of arcs) leads[from][to] = true;
  for (let via = 0; via < size; via++) {
    for (const row of leads) for (let to = 0; to < size; to++) row[to] ||= row[via] && leads[via][to];
  }
  return leads;
}

const turned = ({ from, to }) => ({ from: to, to: from });
const claim = { problem: 'orientation', status: 'optimal', objective: 0, certificate: { cuts: [] } };

test.each([false, true])('a rejection names two nodes that lack a route; separately: %s', (separately) => {
  let passed = 0;
  for (let seed = 0; seed < 600; seed++) {
    const random = seeded(seed);
    const size = random.int(1, 12);
    const nodes = Array.from({ length: size }, (_, id) => ({ id }));
    const edges = Array.from({ length: random.int(0, 3 * size) }, () => ({
      from: random.int(0, size - 1),
      to: random.int(0, size - 1),
      twoWay: random.chance(0.4),
    }));
    const reversed = edges.flatMap(({ twoWay }, index) => (!twoWay && random.chance(0.5) ? [index] : []));
    const leads = closure(size, [
      ...edges.map((edge, index) => (reversed.includes(index) ? turned(edge) : edge)),
      ...edges.filter(({ twoWay }) => twoWay).map(turned),
    ]);
    const joined = closure(size, [...edges, ...edges.map(turned)]);
    const lacks = (from, to) => !leads[from][to] && (joined[from][to] || !separately);

    const { valid, reason } = verify({ problem: 'orientation', separately, nodes, edges }, { ...claim, reversed });
    expect(valid).toBe(!nodes.some((from) => nodes.some((to) => lacks(from.id, to.id))));
    if (valid) passed++;
    else expect(lacks(...reason.match(/no route leads from "(\d+)" to "(\d+)"/).slice(1))).toBe(true);
  }
  expect(passed).toBeGreaterThan(100);
  expect(passed).toBeLessThan(500);
});

test('a ring too long for recursion passes, and fails once it is broken', () => {
  const size = 100_000;
  const edges = Array.from({ length: size }, (_, from) => ({ from, to: (from + 1) % size }));
  const verdicts = [[], [size - 1]].map((reversed) =>
    verify({ problem: 'orientation', edges }, { ...claim, reversed }),
  );
  expect(verdicts.map(({ valid }) => valid)).toEqual([true, false]);
  expect(verdicts[1].reason).toContain('no route leads');
});
