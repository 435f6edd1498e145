import {
  type Ends,
  type Link,
  MAX_K,
  openDocument,
  type ProblemDocument,
  readNodes,
  readPlainArcs,
} from '../document.js';
import type { IdIndex } from '../id-index.js';
import type { BoundedResult, CutCertificate } from '../result.js';
import { checkTreeSize, type RootedFields, readTerminal, type Trees } from './rooted.js';

/** `k` spanning arborescences, which may share arcs, that together cover the most arcs. */
export interface ArborescenceCoverProblem extends ProblemDocument<'arborescence-cover'>, RootedFields {
  readonly arcs: readonly Link[];
}

/** The objective is the number of arcs covered, and `bound` is an upper one. */
export type ArborescenceCoverResult = BoundedResult<'arborescence-cover', Trees, CutCertificate>;

/** A checked cover problem on dense indices. */
export interface ArborescenceCoverData extends Ends {
  readonly nodes: IdIndex;
  readonly k: number;
  readonly root: number;
}

export function readArborescenceCover(document: unknown): ArborescenceCoverData {
  const { reader, fields } = openDocument(document, 'arborescence-cover', ['k', 'root', 'nodes', 'arcs']);
  const k = reader.count(fields.k, 'k', 1, MAX_K);
  const nodes = readNodes(reader, fields.nodes);
  const ends = readPlainArcs(reader, fields.arcs, nodes);
  const root = readTerminal(reader, fields.root, 'root', nodes);
  checkTreeSize(reader, k, nodes);
  return { nodes, k, root, ...ends };
}
