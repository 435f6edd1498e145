/**
 * Refuses a list that is not a generalized polymatroid's. Its maxima must be intersecting submodular, its minima
 * intersecting supermodular, and the two compliant (Frank, section 2). With one extra node, in the complement of each
 * set that has a minimum, those three conditions are the one that the list be crossing submodular.
 */
import { fromUnits } from '../../model/decimal.js';
import { InputError } from '../../model/input-error.js';
import type { Watch } from '../../runtime/watch.js';
import { type Corner, findListFault } from '../../submodular/list-structure.js';
import { complementOf } from '../../submodular/node-sets.js';
import { type Member, SetList } from '../../submodular/set-list.js';
import type { ListedLimits, Program } from './program.js';

export function checkStructure({ path, sets, min, max }: ListedLimits, program: Program, watch: Watch): void {
  const { ground, decimals } = program;
  const entries = sets.flatMap((nodes, set) => [
    { nodes, complement: false, limit: max[set] },
    { nodes, complement: true, limit: 0 - min[set] },
  ]);
  const fault = findListFault(new SetList(ground.size + 1, entries), watch);
  if (fault === undefined) return;

  const isMin = ({ entry }: Member): boolean => entry % 2 === 1;
  const named = ({ entry }: Member): string => `${path}[${entry >> 1}] ${ground.show(sets[entry >> 1])}`;
  const [one, other] = [fault.first, fault.second].sort((a, b) => Number(isMin(a)) - Number(isMin(b)));
  const property = isMin(one) ? 'supermodular' : isMin(other) ? 'compliant' : 'submodular';
  const fail = (reason: string): never => {
    throw new InputError(`the list is not ${property}: ${named(one)} and ${named(other)} overlap, ${reason}`, { path });
  };
  const needed = ({ nodes }: Corner): string =>
    nodes.includes(ground.size)
      ? `a min on ${ground.show(complementOf(nodes, ground.size + 1))}`
      : `a max on ${ground.show(nodes)}`;
  const { meet, join } = fault;
  if (meet.member === undefined || join.member === undefined) {
    const missing = [meet, join].filter(({ member }) => member === undefined);
    fail(`so it also needs ${missing.map(needed).join(' and ')}`);
    return;
  }

  // Minima are stored negated. Where all four limits are minima, the inequality is turned round to read naturally.
  const sign = isMin(one) ? -1 : 1;
  const sum = (a: Member, b: Member): string => {
    const term = (member: Member): string => `${isMin(member) ? 'min' : 'max'} ${ground.show(sets[member.entry >> 1])}`;
    const operator = isMin(a) === isMin(b) ? '+' : '−';
    return `${term(a)} ${operator} ${term(b)} = ${fromUnits(sign * (a.limit + b.limit), decimals)}`;
  };
  const corners = isMin(one) ? sum(join.member, meet.member) : sum(meet.member, join.member);
  fail(`so ${sum(one, other)} must be at ${isMin(one) ? 'most' : 'least'} ${corners}`);
}
