import { LIMITS, pastLimit } from '../limits.js';
import { type Cell, isEmpty } from './table.js';

/** The rows of a sheet as they stand, before a header is found. Empty rows, and empty cells at a row's end, are dropped. */
export class Grid {
  /** The line of each row. */
  readonly lines: number[] = [];
  /** The rows that start with `#` or `%` and may be data or comments. */
  readonly marked: number[] = [];
  /** The number of lines that are certainly comments. */
  comments: number = 0;
  /** The last of them above the first row, which may be a header. */
  leadingComment?: string;
  private readonly cells: Cell[] = [];
  private readonly starts: number[] = [0];
  /** Empty cells that are stored only if a filled one follows them. */
  private gap: number = 0;

  constructor(readonly file: string | undefined) {}

  get length(): number {
    return this.lines.length;
  }

  /** Leaves some cells of the row empty. */
  skip(count: number): void {
    this.gap += count;
  }

  push(cell: Cell, line: number): void {
    if (isEmpty(cell)) {
      this.gap++;
      return;
    }
    const { cells, file } = this;
    if (cells.length + this.gap - this.starts[this.length] >= LIMITS.columns)
      throw pastLimit('columns', { file, line });
    if (cells.length >= LIMITS.cells) throw pastLimit('cells', { file, line });
    for (; this.gap > 0; this.gap--) cells.push(undefined);
    cells.push(cell);
  }

  endRow(line: number, marked: boolean = false): void {
    this.gap = 0;
    if (this.cells.length === this.starts[this.length]) return;
    if (marked) this.marked.push(this.length);
    this.lines.push(line);
    this.starts.push(this.cells.length);
  }

  width(row: number): number {
    return this.starts[row + 1] - this.starts[row];
  }

  cell(row: number, column: number): Cell {
    return column < this.width(row) ? this.cells[this.starts[row] + column] : undefined;
  }

  row(row: number): Cell[] {
    return this.cells.slice(this.starts[row], this.starts[row + 1]);
  }
}
