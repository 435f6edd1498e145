/** Text in pictures. Whatever a name holds, it stays text. */
import { formatDecimal, toDecimal } from '../model/decimal.js';

/** What XML forbids, and the marks that would reorder the text around them. */
const UNSAFE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;
const LONGEST_NAME = 120;

function codeOf(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** One line that shows as it is. Unsafe characters are spelled out as in JSON. */
export function visible(text: string): string {
  return text.replace(UNSAFE, codeOf);
}

/** A user's name for something, fit to show. */
export function shownName(id: string | number): string {
  const text = String(id);
  if (text.trim() === '') return `"${visible(text.slice(0, LONGEST_NAME))}"`;
  return visible(text.length > LONGEST_NAME ? `${[...text.slice(0, LONGEST_NAME)].slice(0, -1).join('')}…` : text);
}

/** For the content of an element, or a quoted attribute, in XML or HTML. */
export function markup(text: string): string {
  return visible(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** JSON that cannot end the script element that holds it, nor open a comment in it. */
export function embeddedJson(value: unknown): string {
  return JSON.stringify(value).replace(/[<\u2028\u2029]/g, codeOf);
}

/** An amount in plain digits. */
export function amount(value: number): string {
  if (Number.isFinite(value)) return formatDecimal(toDecimal(value));
  return value > 0 ? '∞' : '-∞';
}

export function tally(size: number): string {
  return String(size).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 arc`, `1,200 arcs`. */
export function counted(size: number, singular: string, plural: string = `${singular}s`): string {
  return `${tally(size)} ${size === 1 ? singular : plural}`;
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
