/** Reads bounds and limits, which may be infinite on their own side only. */
import { allocateEnds, type Ends, readLink } from './document.js';
import type { FieldReader, Fields } from './fields.js';
import type { IdIndex } from './id-index.js';

/** Each row's `lower` and `upper`. */
export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** A `lower` or a `min`. Without a fallback, the field is required. */
export function readLeast(reader: FieldReader, value: unknown, key: string, fallback?: number): number {
  const least = reader.limit(value, key, fallback);
  return least === Infinity ? reader.fail(key, 'cannot be Infinity; for no limit, use "-Infinity"') : least;
}

/** An `upper` or a `max`. Without a fallback, the field is required. */
export function readMost(reader: FieldReader, value: unknown, key: string, fallback?: number): number {
  const most = reader.limit(value, key, fallback);
  return most === -Infinity ? reader.fail(key, 'cannot be -Infinity; for no limit, use "Infinity"') : most;
}

/** Stores the current row's `lower` (0 by default) and `upper` (unlimited by default) at `index`. */
export function readBounds(rows: FieldReader, row: Fields, index: number, { lower, upper }: Bounds): void {
  const least = readLeast(rows, row.lower, 'lower', 0);
  const most = readMost(rows, row.upper, 'upper', Infinity);
  if (least > most) {
    rows.fail(undefined, `lower (${least}${row.lower === undefined ? ', the default' : ''}) is above upper (${most})`);
  }
  lower[index] = least;
  upper[index] = most;
}

/** Reads `arcs: [{ from, to, lower, upper, cost }]`. */
export function readBoundedArcs(
  reader: FieldReader,
  list: unknown,
  nodes: IdIndex,
): Ends & Bounds & { readonly cost: Float64Array } {
  const rows = reader.rows(list, 'arcs', ['from', 'to', 'lower', 'upper', 'cost']);
  const ends = allocateEnds(rows, nodes);
  const bounds = { lower: rows.scratch.floats(rows.length), upper: rows.scratch.floats(rows.length) };
  const cost = rows.scratch.floats(rows.length);
  for (let arc = 0; arc < rows.length; arc++) {
    const row = readLink(rows, arc, nodes, ends);
    readBounds(rows, row, arc, bounds);
    cost[arc] = rows.number(row.cost, 'cost', 0);
  }
  return { ...ends, ...bounds, cost };
}
