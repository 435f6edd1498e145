/**
 * Chooses how to search for each augmenting path. Either search can be a hundred times cheaper than the other, and
 * neither can tell beforehand. So they take turns on growing budgets. For a small set the bidirectional search goes
 * first, and for a large one the recent winner.
 */
import type { Watch } from '../../runtime/watch.js';
import { BidirectionalSearch, type SearchOutcome } from './bidirectional-search.js';
import { BorderSearch } from './border-search.js';
import type { Family } from './family.js';
import { NONE } from './network.js';

const LEAST_BUDGET = 500;
const GROWTH = 4;
/** The budget of the search that has been winning, over that of the other. */
const FAVOUR = 4;

export class PathFinder {
  /** The arcs of the last path found. Their reduced costs are all 0. */
  readonly path: number[] = [];
  /** Arcs scanned to find it. */
  work: number = 0;
  readonly bidirectional: BidirectionalSearch;
  private readonly inside: number[] = [];
  private border: BorderSearch | undefined;
  /** Running means over the large sets: how often the border search won, and the winner's work. */
  private borderWins: number = 0.75;
  private usualWork: number = 0;

  constructor(
    private readonly family: Family,
    private readonly largeSet: number,
    private readonly watch: Watch,
  ) {
    this.bidirectional = new BidirectionalSearch(family.network);
  }

  /** Finds a path from `vertex` to its parent, or back if `leaving` is 1. If there is none, `bidirectional` has the cut. */
  find(vertex: number, leaving: number): boolean {
    const { family, bidirectional, path, inside, watch } = this;
    const source = leaving ? family.parent[vertex] : vertex;
    const sink = leaving ? vertex : family.parent[vertex];
    path.length = 0;
    const large = family.size[vertex] >= this.largeSet;
    const borderFirst = large && this.borderWins >= 0.5;
    let budget = LEAST_BUDGET + (large ? 3 * this.usualWork : 0);
    inside.length = 0;
    inside.push(vertex);
    for (let favoured = true; ; favoured = !favoured) {
      const byBorder = favoured === borderFirst;
      const allowed = favoured || !large ? budget : Math.floor(budget / FAVOUR);
      const outcome = byBorder
        ? this.searchFromBorder(leaving, allowed)
        : bidirectional.run(source, sink, allowed, path);
      if (!byBorder) this.work = bidirectional.work;
      watch.spend(this.work + family.boundaries.length[vertex]);
      if (outcome !== 'costly') {
        if (large) {
          this.borderWins += (Number(byBorder) - this.borderWins) / 8;
          this.usualWork += (this.work - this.usualWork) >> 3;
        }
        return outcome === 'found';
      }
      if (!favoured) budget *= GROWTH;
    }
  }

  /** A sibling that the search floods counts as inside for the next try. */
  private searchFromBorder(leaving: number, budget: number): SearchOutcome {
    const { family, inside } = this;
    const { parent } = family;
    this.border ??= new BorderSearch(family);
    const outcome = this.border.run(inside, leaving, budget, this.path);
    this.work = this.border.work;
    let sibling = this.border.flooded;
    while (sibling !== NONE && parent[sibling] !== parent[inside[0]]) sibling = parent[sibling];
    if (sibling >= family.firstSet && !inside.includes(sibling)) inside.push(sibling);
    return outcome;
  }
}
