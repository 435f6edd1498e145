/**
 * Splits delimited text into cells, by RFC 4180 and what people add to it: comments, spaces around fields, runs of
 * spaces as the delimiter. It works on the decoded string, and keeps each row's line for messages.
 */
import { InputError } from '../../model/input-error.js';
import { endOfLine, placeAt } from '../text/position.js';
import { guardFormula, unguardFormula } from './formula.js';
import { Grid } from './grid.js';
import type { Cell } from './table.js';

const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const PERCENT = 37;

/** A comment for certain, or a rule under a header, as Markdown and SQL shells print one. */
const COMMENT = /(?:#[# !]|%[% ]|\/\/|[#%](?:\n|$)|[|+: ]{0,3}[-=]{3}[-=+|:,; \t]*(?:\n|$))/y;
const COMMENT_STARTS = '#%/|+:-=';

/** The rows of `text` from offset `start` on. A space as the delimiter stands for any run of spaces and tabs. */
export function splitText(text: string, delimiter: string, file?: string, start = 0, mostRows = Infinity): Grid {
  const splitter = (unguard: boolean): Splitter =>
    new Splitter(text, delimiter.charCodeAt(0), new Grid(file), start, unguard);
  const first = splitter(true);
  const grid = first.run(mostRows);
  return first.mergedNames() ? splitter(false).run(mostRows) : grid;
}

class Splitter {
  private line: number;
  /** Each text from which a formula's guard was taken, and how often. */
  private readonly unguarded: Map<Cell, number> = new Map();

  constructor(
    private readonly text: string,
    private readonly delimiter: number,
    private readonly grid: Grid,
    private at: number,
    private readonly unguard: boolean,
  ) {
    this.line = placeAt(text, at, undefined).line ?? 1;
  }

  run(mostRows: number): Grid {
    const { text, grid } = this;
    for (; this.at < text.length && grid.length < mostRows; this.at++, this.line++) {
      this.skipPadding();
      if (!this.skipComment()) this.readRow();
    }
    return grid;
  }

  /** Whether the text has both `'=a` and `=a`. Then its apostrophes are no guards, and the two are different names. */
  mergedNames(): boolean {
    const { grid } = this;
    const left = new Map(this.unguarded);
    for (let row = 0; row < grid.length && left.size > 0; row++) {
      for (const cell of grid.row(row)) {
        const times = left.get(cell);
        if (times === 0) return true;
        if (times !== undefined) left.set(cell, times - 1);
      }
    }
    return false;
  }

  private cellOf(field: string): string {
    const cell = unguardFormula(field);
    if (cell === field || field[0] !== "'" || guardFormula(cell) !== field) return cell;
    this.unguarded.set(cell, (this.unguarded.get(cell) ?? 0) + 1);
    return this.unguard ? cell : field;
  }

  private skipComment(): boolean {
    const { text, grid, at } = this;
    if (!COMMENT_STARTS.includes(text[at])) return false;
    COMMENT.lastIndex = at;
    if (!COMMENT.test(text)) return false;
    this.at = endOfLine(text, at);
    grid.comments++;
    if (grid.length === 0) grid.leadingComment = text.slice(at, this.at);
    return true;
  }

  /** Reads up to the `\n` that ends the row. */
  private readRow(): void {
    const { text, grid, line, delimiter } = this;
    const first = text.charCodeAt(this.at);
    for (;;) {
      const quoted = text.charCodeAt(this.at) === QUOTE ? this.readQuoted() : undefined;
      grid.push(this.cellOf(quoted ?? this.readBare()), line);
      if (this.at >= text.length || text.charCodeAt(this.at) === NEWLINE) break;
      if (delimiter !== SPACE) this.at++;
      this.skipPadding();
      if (delimiter === SPACE && text.startsWith('# ', this.at)) this.at = endOfLine(text, this.at);
    }
    grid.endRow(line, first === HASH || first === PERCENT);
  }

  private readBare(): string {
    const { text, at } = this;
    let end = at;
    while (!this.endsField(end)) end++;
    this.at = end;
    return text.slice(at, end).trim();
  }

  /** The quoted field that starts here, or undefined if the quotes are only part of one, as in `"Old" Road`. */
  private readQuoted(): string | undefined {
    const { text, at: open } = this;
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
    if (close < 0) this.refuseQuote(open);
    const inner = text.slice(open + 1, close);
    this.at = close + 1;
    if (this.delimiter !== SPACE) this.skipPadding();
    if (!this.endsField(this.at)) {
      if (inner.includes('\n') || inner.includes(String.fromCharCode(this.delimiter))) this.refuseQuote(open);
      this.at = open;
      return undefined;
    }
    for (let end = inner.indexOf('\n'); end >= 0; end = inner.indexOf('\n', end + 1)) this.line++;
    return inner.includes('"') ? inner.replaceAll('""', '"') : inner;
  }

  private refuseQuote(open: number): never {
    throw new InputError(
      'the quote that opens here is not closed at the end of its field; a quote inside a field is written twice',
      placeAt(this.text, open, this.grid.file),
    );
  }

  private endsField(at: number): boolean {
    if (at >= this.text.length) return true;
    const code = this.text.charCodeAt(at);
    return code === this.delimiter || code === NEWLINE || (code === TAB && this.delimiter === SPACE);
  }

  private skipPadding(): void {
    const { text, delimiter } = this;
    let code = text.charCodeAt(this.at);
    while (code === SPACE || (code === TAB && delimiter !== TAB)) code = text.charCodeAt(++this.at);
  }
}
