/** CSV, TSV and plain edge lists. */
import type { ReadOptions } from '../options.js';
import { findDelimiter } from '../table/delimiter.js';
import { HeaderWords } from '../table/header.js';
import { tableFromGrid } from '../table/sheet.js';
import { splitText } from '../table/split.js';
import type { Table } from '../table/table.js';
import type { DecodedText } from '../text/decode.js';

export function readDelimited({ text, plain, notes }: DecodedText, options: ReadOptions): Table {
  const words = new HeaderWords(options);
  const { delimiter, start } = findDelimiter(text, options, words);
  const format = delimiter === '\t' ? 'tsv' : delimiter === ' ' ? 'edgelist' : 'csv';
  const grid = splitText(text, delimiter, options.file, start);
  return tableFromGrid(grid, { format, delimiter, needsMark: !plain, notes }, options, words);
}
