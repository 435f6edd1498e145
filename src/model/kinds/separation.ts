import type { SetCallbacks } from '../callbacks.js';
import { type Id, type Limit, openDocument, type ProblemDocument, type WithData } from '../document.js';
import { readElements } from '../ground-set.js';
import { type PolymatroidData, readLimits } from '../polymatroid.js';
import type { Feasible, Infeasible, Stopped } from '../result.js';

/** Amounts whose total on each set lies between a supermodular function and a submodular one. */
export interface SeparationProblem extends ProblemDocument<'separation'> {
  readonly elements: readonly (WithData & { readonly id: Id })[];
  readonly submodular: readonly (WithData & { readonly elements: readonly Id[]; readonly max: Limit })[] | SetCallbacks;
  readonly supermodular:
    | readonly (WithData & { readonly elements: readonly Id[]; readonly min: Limit })[]
    | SetCallbacks;
}

/**
 * When there is no answer: two families of disjoint sets, with the same union, whose minima add up to more than their
 * maxima. Otherwise both lists are empty.
 */
export interface SeparationCertificate {
  submodular: { elements: string[]; max: number }[];
  supermodular: { elements: string[]; min: number }[];
}

/** `amounts` has one number for each element. */
export type SeparationResult =
  | Feasible<'separation', { amounts: number[] }, SeparationCertificate>
  | Infeasible<'separation', { amounts: number[] }, SeparationCertificate>
  | Stopped<'separation', { amounts: number[] }, SeparationCertificate>;

/** Separation is the intersection of two generalized polymatroids, with no weights and no bounds. */
export function readSeparation(document: unknown): PolymatroidData {
  const { reader, fields } = openDocument(document, 'separation', ['elements', 'submodular', 'supermodular']);
  const ground = readElements(reader.rows(fields.elements, 'elements', ['id']));
  const [weight, lower, upper] = [0, -Infinity, Infinity].map((value) => new Float64Array(ground.size).fill(value));
  const above = readLimits(fields.submodular, 'submodular', ground, ['max']);
  const below = readLimits(fields.supermodular, 'supermodular', ground, ['min']);
  return { ground, weight, lower, upper, sides: [above, below] };
}
