import type { Digraph } from './adjacency.js';
import type { Components } from './components.js';

/** A digraph made from another. Its arc i is the other's arc `edges[i]`. */
export interface Contraction extends Digraph {
  readonly edges: Int32Array;
}

/** Merges the nodes of each part, if parts are given, and leaves out the loops. */
export function contract(graph: Digraph, parts?: Components): Contraction {
  const of = parts?.of;
  const edges = new Int32Array(graph.tail.length);
  const tail = new Int32Array(edges.length);
  const head = new Int32Array(edges.length);
  let count = 0;
  for (let arc = 0; arc < edges.length; arc++) {
    const from = of ? of[graph.tail[arc]] : graph.tail[arc];
    const to = of ? of[graph.head[arc]] : graph.head[arc];
    if (from === to) continue;
    edges[count] = arc;
    tail[count] = from;
    head[count++] = to;
  }
  return {
    nodeCount: parts?.count ?? graph.nodeCount,
    edges: edges.subarray(0, count),
    tail: tail.subarray(0, count),
    head: head.subarray(0, count),
  };
}
