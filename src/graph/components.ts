import { type Digraph, groupBy } from './adjacency.js';
import { DisjointSets } from './disjoint-sets.js';

/** A partition of the nodes: `of[v]` is the number of v's part, below `count`. */
export interface Components {
  readonly count: number;
  readonly of: Int32Array;
}

/** The connected pieces, ignoring directions, numbered in order of their first nodes. */
export function connectedPieces({ nodeCount, tail, head }: Digraph): Components {
  const sets = new DisjointSets(nodeCount);
  for (let arc = 0; arc < tail.length; arc++) sets.union(tail[arc], head[arc]);
  const of = new Int32Array(nodeCount).fill(-1);
  let count = 0;
  for (let node = 0; node < nodeCount; node++) {
    const root = sets.find(node);
    if (of[root] < 0) of[root] = count++;
    of[node] = of[root];
  }
  return { count, of };
}

/** The strong components, by Tarjan's algorithm. Every arc between two of them runs from a higher number to a lower. */
export function strongComponents({ nodeCount, tail, head }: Digraph): Components {
  const { first, items: targets } = groupBy(tail, nodeCount);
  for (let slot = 0; slot < targets.length; slot++) targets[slot] = head[targets[slot]];
  const of = new Int32Array(nodeCount);
  // A node whose component has closed gets a rank above all others, so that it lowers nothing.
  const closed = nodeCount + 1;
  const rank = new Int32Array(nodeCount);
  const low = new Int32Array(nodeCount);
  const nextSlot = first.slice(0, nodeCount);
  const path = new Int32Array(nodeCount);
  const open = new Int32Array(nodeCount);
  let count = 0;
  let visited = 0;
  let openCount = 0;
  for (let start = 0; start < nodeCount; start++) {
    if (rank[start] !== 0) continue;
    path[0] = open[openCount++] = start;
    rank[start] = low[start] = ++visited;
    for (let depth = 0; depth >= 0; ) {
      const node = path[depth];
      let least = low[node];
      let slot = nextSlot[node];
      const stop = first[node + 1];
      for (; slot < stop && rank[targets[slot]] !== 0; slot++) least = Math.min(least, rank[targets[slot]]);
      low[node] = least;
      if (slot < stop) {
        const next = targets[slot];
        nextSlot[node] = slot + 1;
        path[++depth] = open[openCount++] = next;
        rank[next] = low[next] = ++visited;
        continue;
      }
      if (least === rank[node]) {
        while (rank[node] !== closed) {
          of[open[--openCount]] = count;
          rank[open[openCount]] = closed;
        }
        count++;
      }
      if (--depth >= 0 && least < low[path[depth]]) low[path[depth]] = least;
    }
  }
  return { count, of };
}
