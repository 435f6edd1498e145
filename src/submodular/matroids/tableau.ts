/** Exact Gauss–Jordan elimination on a matrix whose columns are a linear matroid's elements. */
import type { Watch } from '../../runtime/watch.js';

/** A matrix under row operations. Only which entries are zero is ever asked. */
export interface Tableau {
  isZero(row: number, column: number): boolean;
  /** Clears the column outside `row`, where it must not be zero. */
  pivot(row: number, column: number): void;
  /** Zeroes a row that is no longer wanted, so that later pivots pass over it. */
  discard(row: number): void;
}

/** A BigInt step costs about as much as this many steps on doubles. */
const BIGINT_WORK = 30;
/** Below this, `a + b · c` is exact in a double for any three residues. */
const SMALL_MODULUS = 2 ** 26;

/** Over the integers modulo a prime. A pivot touches only rows and columns that meet it in a non-zero. */
export class ModularTableau implements Tableau {
  private readonly rows: Float64Array[];
  private readonly support: Int32Array;
  private readonly bigModulus: bigint;

  constructor(
    rows: readonly Float64Array[],
    private readonly modulus: number,
    private readonly watch: Watch,
  ) {
    this.rows = rows.map((row) => row.slice());
    this.support = new Int32Array(rows[0]?.length ?? 0);
    this.bigModulus = BigInt(modulus);
  }

  isZero(row: number, column: number): boolean {
    return this.rows[row][column] === 0;
  }

  discard(row: number): void {
    this.rows[row].fill(0);
  }

  pivot(row: number, column: number): void {
    const { support, modulus } = this;
    const source = this.rows[row];
    let count = 0;
    for (let place = 0; place < source.length; place++) if (source[place] !== 0) support[count++] = place;
    this.watch.spend(source.length + this.rows.length);
    const inverse = this.invert(source[column]);
    for (const target of this.rows) {
      if (target === source || target[column] === 0) continue;
      const factor = modulus - this.multiplyAdd(target[column], inverse, 0);
      for (let slot = 0; slot < count; slot++) {
        const place = support[slot];
        target[place] = this.multiplyAdd(factor, source[place], target[place]);
      }
      this.watch.spend(modulus < SMALL_MODULUS ? count : count * BIGINT_WORK);
    }
  }

  private multiplyAdd(a: number, b: number, addend: number): number {
    const { modulus } = this;
    if (modulus >= SMALL_MODULUS) return Number((BigInt(a) * BigInt(b) + BigInt(addend)) % this.bigModulus);
    // The quotient is below 2^26, so rounding cannot carry it across a whole number that is 1 / modulus away.
    const total = a * b + addend;
    return total - Math.floor(total / modulus) * modulus;
  }

  /** By Fermat's little theorem. */
  private invert(value: number): number {
    let result = 1;
    let square = value;
    for (let exponent = this.modulus - 2; exponent > 0; exponent = Math.floor(exponent / 2)) {
      if (exponent % 2 === 1) result = this.multiplyAdd(result, square, 0);
      square = this.multiplyAdd(square, square, 0);
    }
    return result;
  }
}

/**
 * Over the rationals, by the fraction-free elimination of Edmonds and Bareiss: every entry is a minor of the matrix,
 * so each division is exact and no number outgrows Hadamard's bound. A row that a pivot would only rescale is left
 * alone, and remembers the determinant under which it was written.
 */
export class IntegerTableau implements Tableau {
  private readonly rows: bigint[][];
  private readonly writtenUnder: bigint[];
  private determinant: bigint = 1n;

  constructor(
    rows: readonly (readonly bigint[])[],
    private readonly watch: Watch,
  ) {
    this.rows = rows.map((row) => row.slice());
    this.writtenUnder = rows.map(() => 1n);
  }

  isZero(row: number, column: number): boolean {
    return this.rows[row][column] === 0n;
  }

  discard(row: number): void {
    this.rows[row].fill(0n);
  }

  pivot(row: number, column: number): void {
    const { rows, writtenUnder, determinant } = this;
    if (writtenUnder[row] !== determinant) rows[row] = rows[row].map((old) => (old * determinant) / writtenUnder[row]);
    const source = rows[row];
    const pivot = source[column];
    const entryWork = BIGINT_WORK + pivot.toString(16).length;
    for (let other = 0; other < rows.length; other++) {
      const target = rows[other];
      const factor = target[column];
      if (other === row || factor === 0n) continue;
      const divisor = writtenUnder[other];
      for (let place = 0; place < source.length; place++) {
        if (source[place] === 0n && (target[place] === 0n || pivot === divisor)) continue;
        target[place] = (pivot * target[place] - factor * source[place]) / divisor;
        this.watch.spend(entryWork);
      }
      writtenUnder[other] = pivot;
      this.watch.spend(source.length);
    }
    this.determinant = writtenUnder[row] = pivot;
  }
}
