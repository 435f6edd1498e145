/** What the problem documents of every kind have in common. */
import type { Scratch } from '../runtime/scratch.js';
import { FieldReader, type Fields, isFields, type RowReader } from './fields.js';
import { IdIndex } from './id-index.js';
import { InputError } from './input-error.js';
import { quote } from './wording.js';

/** The name of a node or an element. A number is read as its decimal string. */
export type Id = string | number;

/** A bound. JSON has no infinity, so it may be written as text. */
export type Limit = number | 'Infinity' | '-Infinity';

/** Every object in a document may carry the caller's own fields, which the solver ignores. */
export interface WithData {
  readonly data?: unknown;
}

/** The keys of every problem document. */
export interface ProblemDocument<Tag extends string> extends WithData {
  readonly problem: Tag;
  readonly $schema?: string;
  /** The format's version. */
  readonly version?: 1;
}

/** A document as the function of its own kind takes it: the tag may be left out. */
export type Untagged<Document extends ProblemDocument<string>> = Document extends unknown
  ? Omit<Document, 'problem'> & { readonly problem?: Document['problem'] }
  : never;

/** A node. Listing one is needed only when no arc names it. */
export interface NodeEntry extends WithData {
  readonly id: Id;
}

/** The two ends of an arc or an edge. */
export interface Link extends WithData {
  readonly from: Id;
  readonly to: Id;
}

/** The largest `k` of any problem. */
export const MAX_K = 1_000_000;

/** Arc `a` runs from node `tail[a]` to node `head[a]`. */
export interface Ends {
  readonly tail: Int32Array;
  readonly head: Int32Array;
}

/** Checks the common keys of a document of kind `tag`, whose own keys are `known`. */
export function openDocument(
  document: unknown,
  tag: string,
  known: readonly string[],
  scratch?: Scratch,
): { reader: FieldReader; fields: Fields } {
  const reader = new FieldReader('', [...known, 'problem', 'version', '$schema'], scratch);
  const { problem, version } = expectDocument(document);
  reader.choice(problem, 'problem', [tag], tag);
  if (version !== undefined && version !== 1) {
    reader.fail('version', `this release reads version 1, not ${quote(version)}`);
  }
  return { reader, fields: reader.object(document) };
}

/** Refuses anything that is not an object. */
export function expectDocument(document: unknown): Fields {
  if (!isFields(document)) throw new InputError(`a problem must be an object, got ${quote(document)}`);
  return document;
}

/** Numbers the nodes of a document's optional `nodes: [{ id }]`. */
export function readNodes(reader: FieldReader, list: unknown): IdIndex {
  const nodes = new IdIndex(reader.scratch);
  if (list === undefined) return nodes;
  const rows = reader.rows(list, 'nodes', ['id']);
  for (let row = 0; row < rows.length; row++) addListedId(rows, rows.at(row), nodes);
  return nodes;
}

/** Numbers the `id` of the current row, which no earlier row may have. */
export function addListedId(rows: RowReader, row: Fields, ids: IdIndex): number {
  const id = rows.id(row.id, 'id');
  const next = ids.size;
  if (ids.add(id) !== next) rows.fail('id', `${quote(id)} is listed twice`);
  return next;
}

/** Room for the ends of a list of arcs, and for their nodes if those are numbered densely. */
export function allocateEnds({ length, scratch }: RowReader, nodes: IdIndex): Ends {
  nodes.makeRoom(length + 2);
  return { tail: scratch.ints(length), head: scratch.ints(length) };
}

/** Reads row `index` of a list of arcs, stores its ends, and returns the row for its other fields. */
export function readLink(rows: RowReader, index: number, nodes: IdIndex, ends: Ends): Fields {
  const row = rows.at(index);
  ends.tail[index] = nodes.add(rows.id(row.from, 'from'));
  ends.head[index] = nodes.add(rows.id(row.to, 'to'));
  return row;
}

/** Reads `arcs: [{ from, to }]`. */
export function readPlainArcs(reader: FieldReader, list: unknown, nodes: IdIndex): Ends {
  const rows = reader.rows(list, 'arcs', ['from', 'to']);
  const ends = allocateEnds(rows, nodes);
  for (let arc = 0; arc < rows.length; arc++) readLink(rows, arc, nodes, ends);
  return ends;
}
