/** Keeps text from running as a spreadsheet formula, in a way that reading undoes. */
import { looksNumeric } from './numbers.js';

/** Text that is dangerous, or that would be taken for dangerous text already guarded. */
const NEEDS_GUARD = /^'*(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;
const SIGNED_DIGITS = /^[+-][\d.,][\d.,eE+-]*$/;

export function guardFormula(text: string): string {
  return NEEDS_GUARD.test(text) && !(SIGNED_DIGITS.test(text) && looksNumeric(text)) ? `'${text}` : text;
}

/** Undoes `guardFormula`, and `="007"`, by which exports keep a spreadsheet from dropping zeros. */
export function unguardFormula(text: string): string {
  const first = text[0];
  if (first === "'") return NEEDS_GUARD.test(text) ? text.slice(1) : text;
  return first === '=' && /^="[^"]*"$/.test(text) ? text.slice(2, -1) : text;
}
