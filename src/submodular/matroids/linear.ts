/** The linear matroid: elements are vectors, over the rationals or modulo a prime. */
import type { Watch } from '../../runtime/watch.js';
import type { Exchanges, Matroid, Search, Span } from './matroid.js';
import { IntegerTableau, ModularTableau, type Tableau } from './tableau.js';

/** A matrix with one column for each element: whole numbers, or residues of a prime. */
export type Vectors = { readonly size: number } & (
  | { readonly modulus: undefined; readonly rows: readonly (readonly bigint[])[] }
  | { readonly modulus: number; readonly rows: readonly Float64Array[] }
);

export class LinearMatroid implements Matroid {
  readonly size: number;
  readonly replacementCost: number = 2;

  constructor(private readonly vectors: Vectors) {
    this.size = vectors.size;
  }

  emptySpan(watch: Watch): Span {
    return new Basis(this.vectors, false, watch);
  }

  exchanges(members: ArrayLike<number>, watch: Watch): Exchanges {
    const basis = new Basis(this.vectors, true, watch);
    basis.replace([], Array.from(members));
    return basis;
  }
}

/**
 * Each member owns a row of the tableau, and its column is zero outside that row. A column then shows how its vector
 * is made from the members, and it is independent of them exactly when it is not zero in some row without an owner.
 */
class Basis implements Span, Exchanges {
  private readonly tableau: Tableau;
  /** The member of each row, or −1. */
  private readonly owner: Int32Array;
  /** The row of each member, or −1. */
  private readonly rowOf: Int32Array;

  constructor(
    vectors: Vectors,
    /** Only exchanges need the members' rows. */
    private readonly keepsRows: boolean,
    private readonly watch: Watch,
  ) {
    this.tableau =
      vectors.modulus === undefined
        ? new IntegerTableau(vectors.rows, watch)
        : new ModularTableau(vectors.rows, vectors.modulus, watch);
    this.owner = new Int32Array(vectors.rows.length).fill(-1);
    this.rowOf = new Int32Array(vectors.size).fill(-1);
  }

  add(element: number): boolean {
    const row = this.freeRow(element);
    if (row < 0) return false;
    this.tableau.pivot(row, element);
    if (!this.keepsRows) this.tableau.discard(row);
    this.owner[row] = element;
    this.rowOf[element] = row;
    return true;
  }

  spans(element: number): boolean {
    return this.freeRow(element) < 0;
  }

  offerCircuit(element: number, offer: number, search: Search): boolean {
    if (!this.spans(element)) return false;
    const { owner, tableau } = this;
    for (let row = 0; row < owner.length; row++) if (!tableau.isZero(row, element)) search.offer(owner[row], offer);
    return true;
  }

  offerReplacements(member: number, offer: number, search: Search): void {
    const { rowOf, tableau } = this;
    const row = rowOf[member];
    this.watch.spend(rowOf.length);
    for (let element = 0; element < rowOf.length; element++) {
      if (element !== member && !tableau.isZero(row, element)) search.offer(element, offer);
    }
  }

  replace(leaving: readonly number[], entering: readonly number[]): void {
    for (const element of leaving) {
      this.owner[this.rowOf[element]] = -1;
      this.rowOf[element] = -1;
    }
    for (const element of entering) this.add(element);
  }

  private freeRow(element: number): number {
    const { owner, tableau } = this;
    this.watch.spend(owner.length);
    for (let row = 0; row < owner.length; row++) if (owner[row] < 0 && !tableau.isZero(row, element)) return row;
    return -1;
  }
}
