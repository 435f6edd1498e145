import type { CutTree } from '../engines/cut-tree.js';
import { fromUnits } from '../model/decimal.js';
import type { IdIndex } from '../model/id-index.js';
import type { Cut } from '../model/result.js';

const NO_CUT = -1;
const UNKNOWN = -2;

/** An engine's dual as a certificate's cuts: in the user's ids and units, and without the sets that weigh nothing. */
export function writeCuts({ home, parent, weight, complement }: CutTree, nodes: IdIndex, decimals: number): Cut[] {
  const cuts: Cut[] = [];
  /** By set: the innermost cut that is, or holds, that set. */
  const nearest = new Int32Array(parent.length).fill(UNKNOWN);
  for (let set = 0; set < parent.length; set++) {
    if (weight[set] > 0) nearest[set] = cuts.push({ nodes: [], weight: fromUnits(weight[set], decimals) }) - 1;
  }
  const cutAround = (innermost: number): number => {
    let known = innermost;
    while (known >= 0 && nearest[known] === UNKNOWN) known = parent[known];
    const cut = known < 0 ? NO_CUT : nearest[known];
    for (let set = innermost; set !== known; set = parent[set]) nearest[set] = cut;
    return cut;
  };
  if (cuts.length === 0) return cuts;
  for (let set = 0; set < parent.length; set++) {
    if (weight[set] === 0) continue;
    const above = cutAround(parent[set]);
    if (above !== NO_CUT) cuts[nearest[set]].parent = above;
    if (complement[set]) cuts[nearest[set]].complement = true;
  }
  for (let node = 0; node < home.length; node++) {
    const cut = cutAround(home[node]);
    if (cut !== NO_CUT) cuts[cut].nodes.push(nodes.ids[node]);
  }
  return cuts;
}
