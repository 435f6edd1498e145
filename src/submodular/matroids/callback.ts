/** A matroid that is known only through an independence test, which may turn out to be no matroid's. */
import type { Watch } from '../../runtime/watch.js';
import type { Evidence, Exchanges, Matroid, Search, Span } from './matroid.js';

export interface IndependenceTest {
  readonly size: number;
  /** Takes distinct elements in any order, and keeps no hold of the list. */
  readonly independent: (elements: readonly number[]) => boolean;
  readonly refute: (evidence: Evidence) => never;
}

export class CallbackMatroid implements Matroid {
  readonly size: number;
  readonly replacementCost: number = 3;
  readonly refute: (evidence: Evidence) => never;

  constructor(private readonly test: IndependenceTest) {
    this.size = test.size;
    this.refute = test.refute;
  }

  emptySpan(watch: Watch): Span {
    return new TestedSet(this.test, [], watch);
  }

  exchanges(members: ArrayLike<number>, watch: Watch): Exchanges {
    return new TestedSet(this.test, Array.from(members), watch);
  }
}

class TestedSet implements Span, Exchanges {
  private members: number[] = [];
  private readonly isMember: Uint8Array;

  constructor(
    private readonly test: IndependenceTest,
    members: readonly number[],
    private readonly watch: Watch,
  ) {
    this.isMember = new Uint8Array(test.size);
    this.replace([], members);
  }

  add(element: number): boolean {
    if (this.spans(element)) return false;
    this.members.push(element);
    this.isMember[element] = 1;
    return true;
  }

  spans(element: number): boolean {
    return !this.accepts([...this.members, element]);
  }

  offerCircuit(element: number, offer: number, search: Search): boolean {
    if (!this.spans(element)) return false;
    const wanting = this.members.filter((member) => search.wants(member, offer));
    // Dropping a group of members makes room for the element exactly when the group meets its circuit. Halving the
    // groups that do finds a circuit of c members among r in about 2c·log(r / c) tests.
    const groups = wanting.length > 0 ? [wanting] : [];
    for (let group = groups.pop(); group !== undefined; group = groups.pop()) {
      if (!this.accepts([...this.without(group), element])) continue;
      if (group.length === 1) search.offer(group[0], offer);
      else groups.push(group.slice(group.length >> 1), group.slice(0, group.length >> 1));
    }
    return true;
  }

  offerReplacements(member: number, offer: number, search: Search): void {
    const rest = this.without([member]);
    for (let element = 0; element < this.test.size; element++) {
      if (this.isMember[element] === 1 || !search.wants(element, offer)) continue;
      if (this.accepts([...rest, element])) search.offer(element, offer);
    }
  }

  replace(leaving: readonly number[], entering: readonly number[]): void {
    this.members = this.without(leaving).concat(entering);
    for (const element of leaving) this.isMember[element] = 0;
    for (const element of entering) this.isMember[element] = 1;
    if (!this.accepts(this.members)) this.test.refute({ refused: this.members });
  }

  private without(group: readonly number[]): number[] {
    const dropped = new Set(group);
    return this.members.filter((member) => !dropped.has(member));
  }

  /** The caller's code may be slow, so the clock is read before every call. */
  private accepts(elements: readonly number[]): boolean {
    this.watch.check();
    return this.test.independent(elements);
  }
}
