/** A matroid on the elements 0 … size − 1, seen through the two structures that algorithms keep on an independent set. */
import type { Watch } from '../../runtime/watch.js';

export interface Matroid {
  readonly size: number;
  /** How dear `Exchanges.offerReplacements` is beside `offerCircuit`: 0 for cheap, higher for dearer. */
  readonly replacementCost: number;
  emptySpan(watch: Watch): Span;
  /** `members` must be independent. */
  exchanges(members: ArrayLike<number>, watch: Watch): Exchanges;
  /** Present when the matroid is only claimed to be one. Throws, with what was seen to be wrong. */
  readonly refute?: (evidence: Evidence) => never;
}

/** An independent set that only grows. */
export interface Span {
  /** Adds an element, which was not offered before, if the set stays independent. Says whether it did. */
  add(element: number): boolean;
  /** Whether `add` would refuse the element. */
  spans(element: number): boolean;
}

/**
 * One shortest-path search over exchanges. Each step of it makes an *offer*, a number, to some elements, and only the
 * first of the lowest offers to an element matters. So a matroid may pass over an element that it has already given as
 * low an offer in this search, or that does not want it.
 */
export interface Search {
  /** Differs from one search to the next, and is never 0. */
  readonly number: number;
  wants(element: number, offer: number): boolean;
  offer(element: number, offer: number): void;
}

/** An independent set I that changes by exchanges. */
export interface Exchanges {
  /** For y outside I: false if I + y is independent. Otherwise offers to each x in I for which I − x + y is. */
  offerCircuit(element: number, offer: number, search: Search): boolean;
  /** For x in I: offers to each y outside I whose circuit holds x, and perhaps to some y with I + y independent. */
  offerReplacements(member: number, offer: number, search: Search): void;
  /** Changes I. The result must be independent. */
  replace(leaving: readonly number[], entering: readonly number[]): void;
}

/** A set on which an independence test goes against what the axioms make of its other answers. */
export type Evidence = { readonly refused: ArrayLike<number> } | { readonly accepted: ArrayLike<number> };

/** The lowest offer that each of some hubs has passed on in the current search. */
export class OfferRecord {
  private readonly search: Float64Array;
  private readonly lowest: Float64Array;

  constructor(hubCount: number) {
    this.search = new Float64Array(hubCount);
    this.lowest = new Float64Array(hubCount);
  }

  /** Records the offer if it is the hub's lowest yet, and says whether it is. */
  improves(hub: number, offer: number, search: Search): boolean {
    if (this.search[hub] === search.number && this.lowest[hub] <= offer) return false;
    this.search[hub] = search.number;
    this.lowest[hub] = offer;
    return true;
  }
}
