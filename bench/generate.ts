/** Hard problems from a seed, so that tuning is not fitted to the reference files. */
import type { DijoinProblem, OrientationEdge, OrientationProblem } from '../dist/index.js';
import { seeded } from '../test/support/random.js';

/** The links of a square grid. For k = 2, diagonals and a doubled rim give every set four edges or more. */
function gridLinks(side: number, k: 1 | 2): [number, number][] {
  const links: [number, number][] = [];
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const node = row * side + column;
      const copies = (place: number): number => (k === 2 && (place === 0 || place === side - 1) ? 2 : 1);
      for (let copy = 0; copy < copies(row) && column < side - 1; copy++) links.push([node, node + 1]);
      for (let copy = 0; copy < copies(column) && row < side - 1; copy++) links.push([node, node + side]);
      if (k === 2 && row < side - 1 && column < side - 1) links.push([node, node + side + 1]);
    }
  }
  return links;
}

/** A grid whose edges would rather run right and down. */
export function wind(side: number, k: 1 | 2, seed: number): OrientationProblem {
  const random = seeded(seed);
  const edges = gridLinks(side, k).map(
    ([from, to]): OrientationEdge => ({
      from: `${from}`,
      to: `${to}`,
      cost: random.int(0, 300),
      reverseCost: random.int(100, 1200),
    }),
  );
  return { problem: 'orientation', k, edges };
}

/** A grid whose edges would rather lead to a random centre, as in an evacuation. */
export function inbound(side: number, seed: number): OrientationProblem {
  const random = seeded(seed);
  const [x, y] = [random.fraction() * side, random.fraction() * side];
  const away = (node: number): number => Math.hypot((node % side) - x, Math.floor(node / side) - y);
  const edges = gridLinks(side, 1).map(([from, to]): OrientationEdge => {
    const length = random.int(20, 300);
    const inward = away(to) < away(from);
    return { from: `${from}`, to: `${to}`, cost: inward ? 0 : length, reverseCost: inward ? length : 0 };
  });
  return { problem: 'orientation', edges };
}

/** A long acyclic digraph in which each arc skips up to 50 nodes. */
export function dag(nodes: number, dearest: number, seed: number): DijoinProblem {
  const random = seeded(seed);
  const arcs = Array.from({ length: Math.round(1.7 * nodes) }, (_, arc) => {
    const to = arc < nodes - 1 ? arc + 1 : random.int(1, nodes - 1);
    return { from: `${Math.max(0, to - random.int(1, 50))}`, to: `${to}`, cost: random.int(1, dearest) };
  });
  return { problem: 'dijoin', arcs };
}
