/** What NetworkX's `write_edgelist` writes by default: two ids and a Python dictionary on each line. */
import { InputError } from '../../model/input-error.js';
import { isPlainNumber } from '../table/numbers.js';
import { type Cell, type Table, TableBuilder } from '../table/table.js';
import type { DecodedText } from '../text/decode.js';

const LINE = /^([^\s,;]+)[\s,;]+([^\s,;]+)[\s,;]+\{(.*)\}$/;
/** A key, and a value that is a string, a flat list or dictionary, or a word. */
const ENTRY = /\s*u?'([^']*)':\s*(?:u?'([^']*)'|u?"([^"]*)"|(\[[^\]]*\]|\([^)]*\)|\{[^}]*\}|[^,]+))(?:,|$)/y;
const WORDS: ReadonlyMap<string, Cell> = new Map(Object.entries({ True: true, False: false, None: null }));

export function isPythonEdgeList(text: string): boolean {
  const first = /^[^#\n].*/m.exec(text.slice(0, 10_000))?.[0] ?? '';
  return /^(?:$|u?')/.test(LINE.exec(first.trim())?.[3] ?? 'no');
}

export function readPythonEdgeList({ text, notes }: DecodedText, file: string | undefined): Table {
  const table = new TableBuilder(file);
  for (const [index, line] of text.split('\n').entries()) {
    if (/^\s*(?:#|$)/.test(line)) continue;
    const fail = (): never => {
      throw new InputError("expected two ids without spaces and a dictionary, as in: a b {'weight': 1}", {
        file,
        line: index + 1,
      });
    };
    const [, from, to, entries] = LINE.exec(line.trim()) ?? fail();
    const row = table.addRow(index + 1);
    table.set(row, 'from', from);
    table.set(row, 'to', to);
    for (ENTRY.lastIndex = 0; ENTRY.lastIndex < entries.length; ) {
      const [, key, single, double, word] = ENTRY.exec(entries) ?? fail();
      table.set(row, key === 'from' || key === 'to' ? `${key}_2` : key, single ?? double ?? literal(word));
    }
  }
  return { ...table.finish(), format: 'edgelist', notes };
}

/** NumPy 2 prints a number as `np.float64(1.5)`. */
function literal(word: string): Cell {
  const bare = word.replace(/^np\.\w+\((.*)\)$/, '$1');
  if (WORDS.has(bare)) return WORDS.get(bare);
  return isPlainNumber(bare) && !/^-?\d{16,}$/.test(bare) ? Number(bare) : bare;
}
