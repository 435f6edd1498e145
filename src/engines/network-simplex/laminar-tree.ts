import type { LaminarForest } from '../../graph/laminar.js';
import type { NetworkBuilder } from './network.js';

/** Where the sets of a laminar family lie in a network. Set `s` has the node `firstNode + s` and the arc `firstArc + s`. */
export interface LaminarTree {
  readonly firstNode: number;
  readonly firstArc: number;
  /** The node of each element's smallest set, or the root. Attach the element's own arcs there. */
  readonly nodeOf: Int32Array;
}

/**
 * Adds a node and a free arc for each set, bounded by the set's `min` and `max`. The arcs run `up` to `root`, and carry
 * the net flow that other arcs bring to the set's elements; or `down` from it, and carry the net flow that they take.
 */
export function addLaminarTree(
  builder: NetworkBuilder,
  { parent, smallest }: Pick<LaminarForest, 'parent' | 'smallest'>,
  { min, max }: { readonly min: ArrayLike<number>; readonly max: ArrayLike<number> },
  root: number,
  direction: 'up' | 'down',
): LaminarTree {
  const firstNode = builder.nodeCount;
  const firstArc = builder.arcCount;
  for (let set = 0; set < parent.length; set++) {
    const node = builder.addNode();
    const above = parent[set] < 0 ? root : firstNode + parent[set];
    if (direction === 'up') builder.addArc(node, above, min[set], max[set], 0);
    else builder.addArc(above, node, min[set], max[set], 0);
  }
  return { firstNode, firstArc, nodeOf: smallest.map((set) => (set < 0 ? root : firstNode + set)) };
}
