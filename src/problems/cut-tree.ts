import type { CutTree } from '../engines/cut-tree.js';
import { groupBy } from '../graph/adjacency.js';
import { fromUnits } from '../model/decimal.js';
import type { IdIndex } from '../model/id-index.js';
import type { Cut } from '../model/result.js';

const NO_CUT = -1;
const UNKNOWN = -2;

/** An engine's dual as a certificate's cuts: in the user's ids and units, and without the sets that weigh nothing. */
export function writeCuts({ home, parent, weight, complement }: CutTree, nodes: IdIndex, decimals: number): Cut[] {
  /** By set: the innermost cut that is, or holds, that set. */
  const nearest = new Int32Array(parent.length).fill(UNKNOWN);
  const sets: number[] = [];
  for (let set = 0; set < parent.length; set++) if (weight[set] > 0) nearest[set] = sets.push(set) - 1;
  const cutAround = (innermost: number): number => {
    let known = innermost;
    while (known >= 0 && nearest[known] === UNKNOWN) known = parent[known];
    const cut = known < 0 ? NO_CUT : nearest[known];
    for (let set = innermost; set !== known; set = parent[set]) nearest[set] = cut;
    return cut;
  };
  const cutOf = new Int32Array(home.length);
  for (let node = 0; node < home.length; node++) cutOf[node] = cutAround(home[node]);
  const { first, items } = groupBy(cutOf, sets.length);
  const cuts: Cut[] = [];
  for (let index = 0; index < sets.length; index++) {
    const names = new Array<string>(first[index + 1] - first[index]);
    for (let place = 0; place < names.length; place++) names[place] = nodes.ids[items[first[index] + place]];
    const cut: Cut = { nodes: names, weight: fromUnits(weight[sets[index]], decimals) };
    const above = cutAround(parent[sets[index]]);
    if (above !== NO_CUT) cut.parent = above;
    if (complement[sets[index]]) cut.complement = true;
    cuts.push(cut);
  }
  return cuts;
}
