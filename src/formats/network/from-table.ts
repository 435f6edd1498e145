/** A table with a row for each link, as a network. */
import { IdIndex } from '../../model/id-index.js';
import { LIMITS, pastLimit } from '../limits.js';
import type { ReadOptions } from '../options.js';
import type { Column } from '../table/column.js';
import { Columns } from '../table/columns.js';
import { evidentEnds } from '../table/longer-names.js';
import { lookalikeNotes } from '../table/lookalikes.js';
import { placeOf, type Table } from '../table/table.js';
import { indexNamed, USUAL } from '../table/usual-names.js';
import { createNetwork, type Network } from './network.js';

export function networkFromTable(table: Table, options: ReadOptions = {}): Network {
  const { file, length } = table;
  if (length > LIMITS.links) throw pastLimit('links', { file });
  const linkColumns = new Columns(table, options);
  const [from, to] = findEnds(linkColumns, options);
  const [tails, heads] = [from.ids(), to.ids()];
  const nodes = new IdIndex();
  const tail = new Int32Array(length);
  const head = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    tail[row] = nodes.add(tails[row]);
    head[row] = nodes.add(heads[row]);
    if (nodes.size > LIMITS.nodes) throw pastLimit('nodes', placeOf(table, row));
  }
  const notes = [...table.notes, ...lookalikeNotes(nodes.ids, 'nodes')];
  const provenance = { endColumns: [from.index, to.index] as const };
  const format = table.format ?? 'csv';
  return createNetwork(
    { file, format, ids: nodes.ids, tail, head, links: table, linkColumns, notes, provenance },
    options,
  );
}

/** An end that is named outright is taken first, so that the other cannot claim its column. */
function findEnds(columns: Columns, options: ReadOptions): [Column, Column] {
  const from = { role: 'from', names: USUAL.from, flag: '--from', given: options.from, position: 0 };
  const to = { role: 'to', names: USUAL.to, flag: '--to', given: options.to, position: 1 };
  const isUnnamed = [from, to].every(({ given, names }) => given === undefined && indexNamed(columns.table, names) < 0);
  const ends = isUnnamed ? evidentEnds(columns.table) : undefined;
  if (ends !== undefined) return [columns.at(ends[0], 'from'), columns.at(ends[1], 'to')];
  if (to.given !== undefined) columns.require(to);
  return [columns.require(from), columns.require(to)];
}
