import type { Box, PictureLink, Sketch } from './picture.js';

type Network = Pick<Sketch, 'nodes' | 'links'>;

/** The least box that holds the points x, y, x, y and so on. */
export function boxAround(points: readonly number[]): Box {
  if (points.length === 0) return [0, 0, 0, 0];
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 2) {
    left = Math.min(left, points[at]);
    right = Math.max(right, points[at]);
    top = Math.min(top, points[at + 1]);
    bottom = Math.max(bottom, points[at + 1]);
  }
  return [left, top, right, bottom];
}

/** A link's points, with its two ends. */
export function pointsOf({ nodes }: Network, { from, to, course = [] }: PictureLink): number[] {
  return [nodes[from].x, nodes[from].y, ...course, nodes[to].x, nodes[to].y];
}

export function boxOfLinks(network: Network, links: Iterable<number>, nodes: Iterable<number> = []): Box {
  const corners: number[] = [];
  for (const link of links) corners.push(...boxAround(pointsOf(network, network.links[link])));
  for (const node of nodes) corners.push(network.nodes[node].x, network.nodes[node].y);
  return boxAround(corners);
}

/** Grown on each side by a share of its size, and then to at least `least` across. */
export function padded([left, top, right, bottom]: Box, share: number, least: number): Box {
  const [x, y] = [right - left, bottom - top].map((size) => Math.max(size * share, (least - size) / 2));
  return [left - x, top - y, right + x, bottom + y];
}
