import { type Id, openDocument, type ProblemDocument, type WithData } from '../document.js';
import { type GroundSet, readElements } from '../ground-set.js';
import { type Matroid, type MatroidData, readMatroid } from '../matroid.js';
import type { Optimal, Stopped } from '../result.js';
import { column, costScale, type Scale } from '../scale.js';

/** Something that may be chosen. */
export interface MatroidIntersectionElement extends WithData {
  readonly id: Id;
  /** Default 1. */
  readonly weight?: number;
}

/** The heaviest set of elements that is independent in two matroids. */
export interface MatroidIntersectionProblem extends ProblemDocument<'matroid-intersection'> {
  readonly elements: readonly MatroidIntersectionElement[];
  readonly first: Matroid;
  readonly second: Matroid;
  /** `largest` looks only among the sets with the most elements. Default `any`. */
  readonly size?: 'any' | 'largest';
}

/** The proof that no common independent set is heavier. */
export interface MatroidIntersectionCertificate {
  /** Each element's weight in two shares. No answer outweighs the two matroids' heaviest sets under their own shares. */
  split: { first: number[]; second: number[] };
  /** For `largest`: all the elements in two parts, as ascending indices. No answer has more elements than their ranks. */
  cover?: { first: number[]; second: number[] };
}

/** `chosen` lists elements as ascending indices. */
export type MatroidIntersectionResult =
  | Optimal<'matroid-intersection', { chosen: number[] }, MatroidIntersectionCertificate>
  | Stopped<'matroid-intersection', { chosen: number[] }, MatroidIntersectionCertificate>;

/** A checked matroid intersection on dense indices, with its true weights. */
export interface MatroidIntersectionData {
  readonly ground: GroundSet;
  readonly weight: Float64Array;
  readonly first: MatroidData;
  readonly second: MatroidData;
  readonly largest: boolean;
}

export function readMatroidIntersection(document: unknown): MatroidIntersectionData {
  const { reader, fields } = openDocument(document, 'matroid-intersection', ['elements', 'first', 'second', 'size']);
  const largest = reader.choice(fields.size, 'size', ['any', 'largest'], 'any') === 'largest';
  const rows = reader.rows(fields.elements, 'elements', ['id', 'weight']);
  const weight = new Float64Array(rows.length);
  const ground = readElements(rows, (row, element) => {
    weight[element] = rows.number(row.weight, 'weight', 1);
  });
  const first = readMatroid(fields.first, 'first', ground);
  return { ground, weight, first, second: readMatroid(fields.second, 'second', ground), largest };
}

/** A share is at most two weights an element, and a search adds up three shares. */
export function matroidIntersectionScale({ weight }: MatroidIntersectionData): Scale {
  return costScale([column('elements', 'weight', weight)], 6 * (weight.length + 1));
}
