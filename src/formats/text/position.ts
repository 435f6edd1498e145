import type { InputPlace } from '../../model/input-error.js';

/** The line and column of an offset in a text. It scans the text, so it is for errors only. */
export function placeAt(text: string, offset: number, file: string | undefined): InputPlace {
  let line = 1;
  let start = 0;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', start)) {
    line++;
    start = end + 1;
  }
  return { file, line, column: offset - start + 1 };
}

/** Finds the lines of ascending offsets, in linear time over all calls. */
export class LineCounter {
  private line: number = 1;
  private lineEnd: number;

  constructor(private readonly text: string) {
    this.lineEnd = text.indexOf('\n');
  }

  lineAt(offset: number): number {
    while (this.lineEnd >= 0 && this.lineEnd < offset) {
      this.line++;
      this.lineEnd = this.text.indexOf('\n', this.lineEnd + 1);
    }
    return this.line;
  }
}

/** The offset of the `\n` that ends the line holding `offset`, or the text's length. */
export function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}
