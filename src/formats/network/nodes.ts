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

/**
 * The node whose id, label or name is `text`; failing that, the only one that differs from it in case alone. NetworkX
 * numbers a GML file's nodes afresh, so one node's id may be another's label: `id:1` and `label:1` say which is meant.
 */
export function findNode(network: Network, text: string, flag: string = 'the node'): number {
  const { ids, file } = network;
  const wanted = normalName(text);
  const names = [...nameLists(network), nodeLabels(network)];
  const among = (lists: readonly (readonly string[])[], fits: (name: string) => boolean): number[] =>
    ids.flatMap((_, node) => (lists.some((list) => fits(list[node])) ? [node] : []));
  const [, prefix, rest] = /^(id|label):(.+)$/s.exec(wanted) ?? [];
  const lower = wanted.trim().toLowerCase();
  let matches = among([ids, ...names], (name) => name === wanted && name !== '');
  if (matches.length === 0 && prefix) matches = among(prefix === 'id' ? [ids] : names, (name) => name === rest);
  if (matches.length === 0) matches = among([ids, ...names], (name) => name !== '' && name.toLowerCase() === lower);
  if (matches.length === 1) return matches[0];
  const labels = names[names.length - 1];
  if (matches.length > 1) {
    const choices = matches.slice(0, 8).map((node) => `${quote(`id:${ids[node]}`)} for ${quote(labels[node])}`);
    throw new InputError(`${flag} ${quote(text)} fits ${matches.length} nodes; give ${choices.join(', or ')}`, {
      file,
    });
  }
  const known = new Set([ids, ...names.slice(0, -1)].flat());
  known.delete('');
  const near = nearMatches(text, known, 5).map(quote);
  const hint =
    near.length > 0
      ? `did you mean ${near.join(' or ')}?`
      : `the first are ${labels.slice(0, 5).map(quote).join(', ')}`;
  throw new InputError(`${flag} ${quote(text)} is no node of the file${ids.length > 0 ? `; ${hint}` : ''}`, { file });
}
