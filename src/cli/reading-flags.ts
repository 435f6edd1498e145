/** The flags that settle how a file is read. Each is the field of `ReadOptions` with its name. */
import { Option } from 'commander';
import { FORMATS, type ReadOptions } from '../formats/options.js';

/** What a command's file holds. A network may come as a table, and streets as either or as OpenStreetMap. */
export type Reads = 'document' | 'table' | 'network' | 'streets';

export function readingOptions(reads: Reads): Option[] {
  const options = [new Option('--encoding <name>', 'the text encoding, such as windows-1250')];
  if (reads !== 'document') {
    options.push(
      new Option('--format <name>', formatsOf(reads).join(', ')),
      new Option('--delimiter <character>', 'what parts the columns: one character, "tab" or "space"'),
      new Option('--decimal <mark>', 'the decimal mark, which settles 1,234').choices(['point', 'comma']),
      new Option('--header', 'the first row names the columns'),
      new Option('--no-header', 'the first row is data'),
      new Option('--sheet <name>', 'the sheet of a workbook, by name or number'),
    );
  }
  if (reads === 'network' || reads === 'streets') {
    options.push(
      new Option('--from <column>', 'the column in which links start, by name or number'),
      new Option('--to <column>', 'the column in which links end'),
    );
  }
  return options.map((option) => option.helpGroup('Reading (told from the content unless given):'));
}

function formatsOf(reads: Reads): readonly string[] {
  if (reads === 'table') return ['csv', 'tsv', 'xlsx', 'json'];
  return FORMATS.filter((format) => format !== 'osm' || reads === 'streets');
}

/** Parts a command's flags into those for reading and the rest. */
export function takeReadingFlags(flags: object, reads: Reads): { reading: ReadOptions; rest: object } {
  const names = readingOptions(reads).map((option) => option.attributeName());
  const entries = Object.entries(flags);
  return {
    reading: Object.fromEntries(entries.filter(([name]) => names.includes(name))),
    rest: Object.fromEntries(entries.filter(([name]) => !names.includes(name))),
  };
}
