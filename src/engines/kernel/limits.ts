/** The limits of a kernel system at one node: a list, or the rank function of a matroid. */
import type { Watch } from '../../runtime/watch.js';
import { buildMatroid, type MatroidDescription } from '../../submodular/matroids/build.js';
import type { NestedLimits } from '../../submodular/matroids/laminar.js';
import { rankSlack } from '../../submodular/matroids/rank-slack.js';
import { sumOver } from '../../submodular/node-sets.js';
import { type Listed, scanSets, setsHolding } from './demands.js';
import type { NodeLimits } from './program.js';

/** The members of the sets are positions in `arcs`. */
export function listedLimits(arcs: Int32Array, sets: readonly Listed[], watch: Watch): NodeLimits {
  const holders = setsHolding(sets, arcs.length);
  return {
    arcs,
    slack: (amount, holding, avoiding) =>
      scanSets(holders, holding, avoiding, ({ members, value }) => value - sumOver(amount, members), watch),
  };
}

/** Element e of the matroid is `arcs[e]`. A laminar one leaves the arcs outside its sets unlimited. */
export function matroidLimits(arcs: Int32Array, description: MatroidDescription, watch: Watch): NodeLimits {
  if (description.type === 'laminar') return listedLimits(arcs, listSets(description), watch);
  const matroid = buildMatroid(description);
  return {
    arcs,
    slack: (amount, holding, avoiding) => {
      const least = rankSlack(matroid, amount, holding, avoiding, watch);
      return least && { slack: least.slack, nodes: least.elements };
    },
  };
}

function listSets({ innermost, parent, max }: NestedLimits): Listed[] {
  const members = Array.from(max, (): number[] => []);
  innermost.forEach((smallest, element) => {
    for (let set = smallest; set >= 0; set = parent[set]) members[set].push(element);
  });
  return members.map((elements, set) => ({ members: Int32Array.from(elements), value: max[set] }));
}
