/** Counts and users' names, as summaries and pictures show them. Nothing here depends on the locale. */

/** Controls, line separators, the marks that reorder the text around them, and what XML forbids. */
const UNSAFE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** `\u001b`, as in JSON. */
export function escapeOf(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** One line that a terminal or a picture shows as it is. Unsafe characters are spelled out. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, escapeOf);
}

/** A user's name for something: bare, unless it is empty or has spaces at an end, and cut short if long. */
export function fittedName(id: string | number, longest: number): string {
  const text = String(id);
  const short = text.length > longest ? `${[...text.slice(0, longest)].slice(0, -1).join('')}…` : text;
  return harmless(short === '' || short !== short.trim() ? `"${short}"` : short);
}

/** A number of things: `1,200`. `toLocaleString` would cost a short run several milliseconds to load its data. */
export function tally(size: number): string {
  return String(size).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 arc`, `1,200 arcs`. */
export function counted(size: number, singular: string, plural: string = `${singular}s`): string {
  return `${tally(size)} ${size === 1 ? singular : plural}`;
}
