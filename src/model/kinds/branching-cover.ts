import {
  type Ends,
  type Link,
  MAX_K,
  type NodeEntry,
  openDocument,
  type ProblemDocument,
  readNodes,
  readPlainArcs,
} from '../document.js';
import type { IdIndex } from '../id-index.js';
import type { Feasible, Infeasible, Stopped } from '../result.js';
import type { Trees } from './rooted.js';

/** Split all arcs into `k` branchings: sets of arcs with no cycle, of which at most one enters each node. */
export interface BranchingCoverProblem extends ProblemDocument<'branching-cover'> {
  /** Default 1. */
  readonly k?: number;
  readonly nodes?: readonly NodeEntry[];
  readonly arcs: readonly Link[];
}

/** Empty unless the problem is infeasible, and then it has one of the two. */
export interface BranchingCoverCertificate {
  /** A node that more than `k` arcs enter. */
  crowdedNode?: string;
  /** A set of nodes with more than `k · (size − 1)` arcs inside it. */
  denseSet?: string[];
}

/** `trees` lists the branchings, some of which may be empty. */
export type BranchingCoverResult =
  | Feasible<'branching-cover', Trees, BranchingCoverCertificate>
  | Infeasible<'branching-cover', Trees, BranchingCoverCertificate>
  | Stopped<'branching-cover', Trees, BranchingCoverCertificate>;

/** A checked cover problem on dense indices. */
export interface BranchingCoverData extends Ends {
  readonly nodes: IdIndex;
  readonly k: number;
}

export function readBranchingCover(document: unknown): BranchingCoverData {
  const { reader, fields } = openDocument(document, 'branching-cover', ['k', 'nodes', 'arcs']);
  const k = reader.count(fields.k, 'k', 1, MAX_K);
  const nodes = readNodes(reader, fields.nodes);
  const ends = readPlainArcs(reader, fields.arcs, nodes);
  return { nodes, k, ...ends };
}
