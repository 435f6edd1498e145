/** Text in pictures. Whatever a name holds, it stays text. */
import { formatDecimal, toDecimal } from '../model/decimal.js';
import { escapeOf, fittedName, harmless } from '../model/text.js';

const LONGEST_NAME = 120;

/** A user's name for something, fit to show. */
export function shownName(id: string | number): string {
  return fittedName(id, LONGEST_NAME);
}

/** For the content of an element, or a quoted attribute, in XML or HTML. */
export function markup(text: string): string {
  return harmless(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** JSON that cannot end the script element that holds it, nor open a comment in it. */
export function embeddedJson(value: unknown): string {
  return JSON.stringify(value).replace(/[<\u2028\u2029]/g, escapeOf);
}

/** An amount in plain digits. */
export function amount(value: number): string {
  if (Number.isFinite(value)) return formatDecimal(toDecimal(value));
  return value > 0 ? '∞' : '-∞';
}

/** In ems. An SVG is written with no font at hand, so these are generous guesses for a grotesque. */
function widthOf(character: string): number {
  if (" .,:;'!|()[]/-ijlftrI".includes(character)) return 0.31;
  if ('mwMW@%→…'.includes(character) || character >= '\u2e80') return character > '\ud7ff' ? 1.2 : 0.96;
  return character === character.toLowerCase() ? 0.56 : 0.7;
}

export function textWidth(text: string, size: number): number {
  let ems = 0;
  for (const character of text) ems += widthOf(character);
  return ems * size;
}

/** As much of the text as fits. */
export function fitted(text: string, size: number, width: number): string {
  if (textWidth(text, size) <= width) return text;
  let kept = '';
  let room = width / size - 1;
  for (const character of text) {
    room -= widthOf(character);
    if (room < 0) break;
    kept += character;
  }
  return `${kept.trimEnd()}…`;
}

/** Lines that fit, broken between words. */
export function wrapped(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(fitted(word, size, width));
  }
  return lines;
}
