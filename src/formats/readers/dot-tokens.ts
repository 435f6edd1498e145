/** The tokens of the DOT language. */
import { InputError } from '../../model/input-error.js';
import { quote } from '../../model/wording.js';
import { endOfLine, LineCounter, placeAt } from '../text/position.js';

const KEYWORDS: ReadonlySet<string> = new Set(['strict', 'graph', 'digraph', 'subgraph', 'node', 'edge']);
const NAME = /[A-Za-z_\x80-\uffff][\w\x80-\uffff]*/y;
const NUMERAL = /-?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][+-]?\d+)?/y;
const SYMBOL = /->|--|[{}[\];,=:]/y;

/** A cursor that always stands on one token. */
export class DotTokens {
  /** `id`, `end`, a keyword in lower case, or the symbol itself. */
  kind: string = 'end';
  /** The text of an id. */
  value: string = '';
  private start: number = 0;
  private at: number = 0;
  private readonly lines: LineCounter;

  constructor(
    private readonly text: string,
    private readonly file: string | undefined,
  ) {
    this.lines = new LineCounter(text);
    this.advance();
  }

  get line(): number {
    return this.lines.lineAt(this.start);
  }

  /** Moves on if the token is of this kind. */
  accept(kind: string): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  /** Moves past a token that must be of this kind, and returns its text. */
  expect(kind: string, what: string = quote(kind)): string {
    const { value } = this;
    if (this.accept(kind)) return value;
    const found = this.kind === 'end' ? 'the end of the file, which may be cut short' : quote(this.value);
    return this.fail(`expected ${what}, got ${found}`);
  }

  fail(reason: string): never {
    throw new InputError(reason, placeAt(this.text, this.start, this.file));
  }

  private advance(): void {
    this.skipSpace();
    this.start = this.at;
    const first = this.text[this.at];
    this.kind = 'id';
    if (first === undefined) this.kind = 'end';
    else if (first === '"') this.value = this.readStrings();
    else if (first === '<') this.value = this.readMarkup();
    else if (this.match(SYMBOL)) this.kind = this.value;
    else if (this.match(NAME)) this.kind = KEYWORDS.has(this.value.toLowerCase()) ? this.value.toLowerCase() : 'id';
    else if (!this.match(NUMERAL)) this.fail(`unexpected ${quote(first)}; an id that holds it needs quotes`);
    // Graphviz would split `1a` into two nodes, with a warning.
    else if (/[\w.]/.test(this.text[this.at] ?? '')) this.fail('an id that starts with a digit needs quotes');
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.value = this.text.slice(this.at, pattern.lastIndex);
    this.at = pattern.lastIndex;
    return true;
  }

  /** One quoted string, or several joined by `+`. */
  private readStrings(): string {
    const { text } = this;
    let value = '';
    for (;;) {
      let close = this.at + 1;
      while (close < text.length && text[close] !== '"') close += text[close] === '\\' ? 2 : 1;
      if (close >= text.length) this.fail('this string is never closed; the file may be cut short');
      value += text
        .slice(this.at + 1, close)
        .replace(/\\(["\\\n])/g, (_, escaped) => (escaped === '\n' ? '' : escaped));
      this.at = close + 1;
      this.skipSpace();
      if (text[this.at] !== '+') return value;
      this.at++;
      this.skipSpace();
      if (text[this.at] !== '"') this.fail('"+" joins strings in quotes only');
    }
  }

  private readMarkup(): string {
    const { text, start } = this;
    let depth = 0;
    do {
      const character = text[this.at++];
      if (character === undefined) this.fail('this "<" is never closed; the file may be cut short');
      depth += character === '<' ? 1 : character === '>' ? -1 : 0;
    } while (depth > 0);
    return text.slice(start + 1, this.at - 1);
  }

  private skipSpace(): void {
    const { text } = this;
    for (;;) {
      while (text.charCodeAt(this.at) <= 32 || text.charCodeAt(this.at) === 0xa0) this.at++;
      if (text[this.at] === '#' || text.startsWith('//', this.at)) {
        this.at = endOfLine(text, this.at);
      } else if (text.startsWith('/*', this.at)) {
        this.start = this.at;
        this.at = text.indexOf('*/', this.at + 2) + 2;
        if (this.at === 1) this.fail('this comment is never closed');
      } else {
        return;
      }
    }
  }
}
