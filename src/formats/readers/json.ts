/** Tells what a JSON text holds: a graph, lines on a map, a list of records, or a document. */
import { type Fields, isFields } from '../../model/fields.js';
import { InputError } from '../../model/input-error.js';
import { quote } from '../../model/wording.js';
import type { Network } from '../network/network.js';
import type { Format, ReadOptions } from '../options.js';
import { type Cell, type Table, TableBuilder } from '../table/table.js';
import { parseJson } from '../text/json.js';
import { readGeoJson } from './geojson.js';
import { readGraphology, readNodeLink } from './json-graph.js';

export type JsonContent =
  | { readonly kind: 'table'; readonly table: Table }
  | { readonly kind: 'network'; readonly network: Network }
  | { readonly kind: 'document'; readonly document: unknown };

const READERS = { geojson: readGeoJson, graphology: readGraphology, 'node-link': readNodeLink } as const;

export function readJson(text: string, format: Format | undefined, options: ReadOptions): JsonContent {
  const json = parseJson(text, options.file);
  const value = json.lenient();
  const named = format === 'geojson' || format === 'graphology' || format === 'node-link' ? format : undefined;
  if (named === undefined && Array.isArray(value)) return { kind: 'table', table: readRecords(value, options) };
  if (!isFields(value)) throw new InputError(`expected a JSON object, got ${quote(value)}`, { file: options.file });
  const flavour = named ?? flavourOf(value);
  if (flavour === undefined) return { kind: 'document', document: json.strict() };
  return { kind: 'network', network: READERS[flavour](value, options) };
}

function flavourOf({ problem, type, nodes, links, edges, options }: Fields): keyof typeof READERS | undefined {
  if (problem !== undefined) return undefined;
  if (typeof type === 'string' && /^(?:Feature|Geometry|Multi|Point|LineString|Polygon)/.test(type)) return 'geojson';
  if (Array.isArray(links)) return 'node-link';
  if (!Array.isArray(edges)) return undefined;
  const [node, edge]: unknown[] = [Array.isArray(nodes) ? nodes[0] : undefined, edges[0]];
  if (isFields(node)) return node.key !== undefined && node.id === undefined ? 'graphology' : 'node-link';
  return isFields(options) || (isFields(edge) && isFields(edge.attributes)) ? 'graphology' : 'node-link';
}

/** A list of objects, or a list of lists with no header. */
function readRecords(records: readonly unknown[], { file }: ReadOptions): Table {
  const table = new TableBuilder(file);
  const hasHeader = !Array.isArray(records[0]);
  for (const record of records) {
    const row = table.addRow();
    if (hasHeader ? !isFields(record) : !Array.isArray(record)) {
      throw new InputError(`expected ${hasHeader ? 'an object' : 'a list'}, got ${quote(record)}`, {
        file,
        path: `[${row}]`,
      });
    }
    for (const [key, cell] of Object.entries(record as Record<string, Cell>)) {
      table.set(row, hasHeader ? key : `column ${Number(key) + 1}`, cell);
    }
  }
  return { ...table.finish((row) => `[${row}]`), format: 'json', hasHeader };
}
