/**
 * Chooses how to search for each augmenting path. For a large set, either search can be a hundred times cheaper than the
 * other, and neither can tell beforehand. So they take turns on growing budgets, and the recent winner goes first.
 */
import type { Watch } from '../../runtime/watch.js';
import { BidirectionalSearch } from './bidirectional-search.js';
import { BorderSearch } from './border-search.js';
import type { Family } from './family.js';

const LEAST_BUDGET = 300;
const GROWTH = 4;
/** The budget of the search that has been winning, over that of the other. */
const FAVOUR = 4;

export class PathFinder {
  /** The arcs of the last path found. Their reduced costs are all 0. */
  readonly path: number[] = [];
  /** Arcs scanned to find it. */
  work: number = 0;
  readonly bidirectional: BidirectionalSearch;
  private border: BorderSearch | undefined;
  /** Running means over the large sets: how often the border search won, and the winner's work. */
  private borderWins: number = 1;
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
    const { family, bidirectional, path, watch } = this;
    const source = leaving ? family.parent[vertex] : vertex;
    const sink = leaving ? vertex : family.parent[vertex];
    path.length = 0;
    if (family.size[vertex] < this.largeSet) {
      const outcome = bidirectional.run(source, sink, Infinity, path);
      this.work = bidirectional.work;
      watch.spend(this.work);
      return outcome === 'found';
    }
    this.border ??= new BorderSearch(family);
    const borderFirst = this.borderWins >= 0.5;
    let budget = LEAST_BUDGET + 3 * this.usualWork;
    for (let favoured = true; ; favoured = !favoured) {
      const byBorder = favoured === borderFirst;
      const allowed = favoured ? budget : budget / FAVOUR;
      const outcome = byBorder
        ? this.border.run(vertex, leaving, allowed, path)
        : bidirectional.run(source, sink, allowed, path);
      this.work = byBorder ? this.border.work : bidirectional.work;
      watch.spend(this.work + family.boundaries.length[vertex]);
      if (outcome !== 'costly') {
        this.borderWins += (Number(byBorder) - this.borderWins) / 8;
        this.usualWork += (this.work - this.usualWork) / 8;
        return outcome === 'found';
      }
      if (!favoured) budget *= GROWTH;
    }
  }
}
