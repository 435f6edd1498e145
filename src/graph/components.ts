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
  const { first, items } = groupBy(tail, nodeCount);
  const of = new Int32Array(nodeCount).fill(-1);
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
      if (nextSlot[node] < first[node + 1]) {
        const next = head[items[nextSlot[node]++]];
        if (rank[next] === 0) {
          path[++depth] = open[openCount++] = next;
          rank[next] = low[next] = ++visited;
        } else if (of[next] < 0 && rank[next] < low[node]) {
          low[node] = rank[next];
        }
        continue;
      }
      if (low[node] === rank[node]) {
        while (of[node] < 0) of[open[--openCount]] = count;
        count++;
      }
      if (--depth >= 0 && low[node] < low[path[depth]]) low[path[depth]] = low[node];
    }
  }
  return { count, of };
}
