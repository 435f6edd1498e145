/** Finds where a text stops being JSON (RFC 8259). Engines word their own messages differently, and some give no place. */
import { quote } from '../../model/wording.js';

export interface JsonFault {
  readonly offset: number;
  readonly reason: string;
}

type Expected = 'value' | 'valueOrEnd' | 'key' | 'keyOrEnd' | 'colon' | 'separator';

const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|NaN|-?Infinity/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const CUT_SHORT = 'the file ends too soon; it may be cut short';

export function locateJsonFault(text: string): JsonFault {
  const closers: string[] = [];
  let expected: Expected = 'value';
  let at = 0;
  for (;;) {
    while (at < text.length && ' \t\n'.includes(text[at])) at++;
    if (at >= text.length) return { offset: text.trimEnd().length, reason: CUT_SHORT };
    const character = text[at];
    const closer = closers.at(-1);
    const wantsValue: boolean = expected === 'value' || expected === 'valueOrEnd';
    if (character === closer && (expected === 'separator' || expected.endsWith('OrEnd'))) {
      closers.pop();
      expected = 'separator';
      at++;
    } else if (expected === 'separator' || expected === 'colon') {
      if (closer === undefined || character !== (expected === 'colon' ? ':' : ',')) break;
      expected = expected === 'separator' && closer === '}' ? 'key' : 'value';
      at++;
    } else if (character === '"') {
      const end = endOfString(text, at);
      if (typeof end !== 'number') return end;
      expected = wantsValue ? 'separator' : 'colon';
      at = end;
    } else if (wantsValue && (character === '{' || character === '[')) {
      closers.push(character === '{' ? '}' : ']');
      expected = character === '{' ? 'keyOrEnd' : 'valueOrEnd';
      at++;
    } else {
      LITERAL.lastIndex = at;
      if (!wantsValue || !LITERAL.test(text)) break;
      expected = 'separator';
      at = LITERAL.lastIndex;
    }
  }
  return { offset: at, reason: complaint(text.slice(at, at + 20), expected, closers.at(-1)) };
}

function endOfString(text: string, open: number): number | JsonFault {
  for (let at = open + 1; at < text.length; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] < ' ')
      return { offset: at, reason: 'a string holds a line break or a control character, or is not closed' };
    if (text[at] !== '\\') continue;
    ESCAPE.lastIndex = at;
    if (!ESCAPE.test(text)) return { offset: at, reason: 'a backslash in a string is written twice' };
    at++;
  }
  return { offset: text.length, reason: CUT_SHORT };
}

function complaint(rest: string, expected: Expected, closer: string | undefined): string {
  const found = quote(/^(?:\w+|.)/su.exec(rest)?.[0]);
  if (rest.startsWith('//') || rest.startsWith('/*') || rest.startsWith('#')) return 'it has no comments';
  if (expected === 'separator') {
    return closer === undefined ? `${found} follows the end of the data` : `expected "," or "${closer}", got ${found}`;
  }
  if (expected === 'colon') return `expected ":", got ${found}`;
  if (rest[0] === closer) return `expected more before ${found}; a comma may not come last`;
  return `expected ${expected.startsWith('key') ? 'a key in double quotes' : 'a value'}, got ${found}`;
}
