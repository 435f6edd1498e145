/** Items grouped by a key: those of key v are `items[first[v] … first[v + 1])`, ascending. */
export interface Groups {
  readonly first: Int32Array;
  readonly items: Int32Array;
}

/** A digraph on the nodes 0 … nodeCount − 1. Arc `a` runs from `tail[a]` to `head[a]`. */
export interface Digraph {
  readonly nodeCount: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
}

/** Groups the indices of `keys` by their key, leaving out negative keys. With `tail`, that is each node's leaving arcs. */
export function groupBy(keys: Int32Array, keyCount: number): Groups {
  const first = new Int32Array(keyCount + 1);
  for (let index = 0; index < keys.length; index++) if (keys[index] >= 0) first[keys[index]]++;
  for (let key = 0; key < keyCount; key++) first[key + 1] += first[key];
  const items = new Int32Array(first[keyCount]);
  for (let index = keys.length - 1; index >= 0; index--) if (keys[index] >= 0) items[--first[keys[index]]] = index;
  return { first, items };
}
