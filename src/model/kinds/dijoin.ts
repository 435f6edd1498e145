import type { Scratch } from '../../runtime/scratch.js';
import {
  allocateEnds,
  type Ends,
  type Link,
  MAX_K,
  type NodeEntry,
  openDocument,
  type ProblemDocument,
  readLink,
  readNodes,
} from '../document.js';
import type { IdIndex } from '../id-index.js';
import type { BoundedResult, CutCertificate } from '../result.js';
import { column, costScale, type Scale } from '../scale.js';

/** A one-way arc that may be chosen. */
export interface DijoinArc extends Link {
  /** The price of choosing the arc. Default 1. */
  readonly cost?: number;
  /** The arc cannot be chosen. */
  readonly forbidden?: boolean;
}

/**
 * The cheapest arcs that hold `k` of every directed cut: a set that some arc enters and none leaves.
 * For `k` = 1, making them two-way makes each connected piece strongly connected.
 */
export interface DijoinProblem extends ProblemDocument<'dijoin'> {
  /** Default 1. */
  readonly k?: number;
  readonly nodes?: readonly NodeEntry[];
  readonly arcs: readonly DijoinArc[];
}

/** `chosen` lists arcs as ascending indices. */
export type DijoinResult = BoundedResult<'dijoin', { chosen: number[] }, CutCertificate>;

/** A checked dijoin problem on dense indices, with its true costs. */
export interface DijoinData extends Ends {
  readonly nodes: IdIndex;
  readonly k: number;
  readonly cost: Float64Array;
  readonly forbidden: Uint8Array;
}

export function readDijoin(document: unknown, scratch?: Scratch): DijoinData {
  const { reader, fields } = openDocument(document, 'dijoin', ['k', 'nodes', 'arcs'], scratch);
  const k = reader.count(fields.k, 'k', 1, MAX_K);
  const nodes = readNodes(reader, fields.nodes);
  const rows = reader.rows(fields.arcs, 'arcs', ['from', 'to', 'cost', 'forbidden']);
  const ends = allocateEnds(rows, nodes);
  const cost = rows.scratch.floats(rows.length);
  const forbidden = rows.scratch.bytes(rows.length);
  for (let arc = 0; arc < rows.length; arc++) {
    const row = readLink(rows, arc, nodes, ends);
    cost[arc] = rows.number(row.cost, 'cost', 1);
    if (rows.flag(row.forbidden, 'forbidden')) forbidden[arc] = 1;
  }
  return { nodes, k, tail: ends.tail, head: ends.head, cost, forbidden };
}

/** A potential is a sum of at most one arc a node. */
export function dijoinScale({ nodes, cost }: DijoinData): Scale {
  return costScale([column('arcs', 'cost', cost)], nodes.size + 1);
}
