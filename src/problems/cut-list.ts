import type { CutList } from '../engines/cut-tree.js';
import type { IdIndex } from '../model/id-index.js';
import type { Cut } from '../model/result.js';

/** An engine's dual as a certificate's cuts: in the user's ids, and still in the engine's units. */
export function nameCuts({ first, items, parent, weight }: CutList, { ids }: IdIndex): Cut[] {
  const cuts: Cut[] = [];
  for (let index = 0; index < weight.length; index++) {
    const cut: Cut = { nodes: pick(ids, items, first[index], first[index + 1]), weight: Math.abs(weight[index]) };
    if (parent[index] >= 0) cut.parent = parent[index];
    if (weight[index] < 0) cut.complement = true;
    cuts.push(cut);
  }
  return cuts;
}

function pick(ids: readonly string[], nodes: Int32Array, start: number, end: number): string[] {
  const names = new Array<string>(end - start);
  for (let slot = start; slot < end; slot++) names[slot - start] = ids[nodes[slot]];
  return names;
}
