import { InputError } from '../../model/input-error.js';
import { LIMITS, pastLimit } from '../limits.js';
import { type Cell, isEmpty } from './table.js';

const FREE_CELLS = 5_000_000;
const CELLS_PER_VALUE = 500;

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
  private filled: number = 0;
  /** The number of fields in each row, with the empty ones at its end. */
  readonly fields: number[] = [];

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
    // In a workbook, empty cells take no room in the file.
    if (cells.length > FREE_CELLS + CELLS_PER_VALUE * this.filled++) {
      throw new InputError('the table is far too wide for the few values in it', { file, line });
    }
    for (; this.gap > 0; this.gap--) cells.push(undefined);
    cells.push(cell);
  }

  endRow(line: number, marked: boolean = false): void {
    const { gap } = this;
    const width = this.cells.length - this.starts[this.length];
    this.gap = 0;
    if (width === 0) return;
    this.fields.push(width + gap);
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
