/** Nodes as people know them: by label or name, where the ids are only numbers. */
import { InputError } from '../../model/input-error.js';
import { nearMatches, quote } from '../../model/wording.js';
import { cellText, normalName } from '../table/table.js';
import { foldName, USUAL } from '../table/usual-names.js';
import type { Network } from './network.js';

/** The texts of each attribute that names nodes, the best first. */
function nameLists({ nodes, ids }: Network): string[][] {
  const folded = nodes.names.map(foldName);
  return USUAL.label
    .map((name) => nodes.columns[folded.indexOf(name)])
    .filter((cells) => cells !== undefined)
    .map((cells) => ids.map((_, node) => normalName(cellText(cells[node]).trim())));
}

/** A name for each node: its label or name, else its id. A label that several nodes share is followed by the id. */
export function nodeLabels(network: Network): string[] {
  const lists = nameLists(network);
  const labels = network.ids.map((id, node) => lists.find((list) => list[node] !== '')?.[node] ?? id);
  if (lists.length === 0) return labels;
  const uses = new Map<string, number>();
  for (const label of labels) uses.set(label, (uses.get(label) ?? 0) + 1);
  return labels.map((label, node) =>
    uses.get(label) === 1 || label === network.ids[node] ? label : `${label} (${network.ids[node]})`,
  );
}

/** The node whose id, label or name is `text`; failing that, the only one that differs from it in case alone. */
export function findNode(network: Network, text: string, flag: string = 'the node'): number {
  const { ids, file } = network;
  const wanted = normalName(text);
  const lists = [ids, ...nameLists(network), nodeLabels(network)];
  const lower = wanted.trim().toLowerCase();
  for (const fits of [
    (name: string) => name === wanted,
    (name: string) => name !== '' && name.toLowerCase() === lower,
  ]) {
    for (const list of lists) {
      const matches = list.flatMap((name, node) => (fits(name) ? [node] : []));
      if (matches.length === 1) return matches[0];
      if (matches.length === 0) continue;
      const choices = matches.slice(0, 8).map((node) => quote(ids[node]));
      const reason = `${flag} ${quote(text)} fits ${matches.length} nodes; give one of the ids ${choices.join(', ')}`;
      throw new InputError(reason, { file });
    }
  }
  const names = new Set(lists.slice(0, -1).flat());
  names.delete('');
  const near = nearMatches(text, names, 5).map(quote);
  const first = lists[lists.length - 1].slice(0, 5).map(quote);
  const hint = near.length > 0 ? `did you mean ${near.join(' or ')}?` : `the first are ${first.join(', ')}`;
  throw new InputError(`${flag} ${quote(text)} is no node of the file${ids.length > 0 ? `; ${hint}` : ''}`, { file });
}
