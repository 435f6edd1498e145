/** The character entities of GML strings: those of ISO 8859-1 by name, and any character by number. */

/** The names of U+00A0 to U+00FF, in order. */
const LATIN_1 = `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute
  micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring
  AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml
  times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil
  egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash
  ugrave uacute ucirc uuml yacute thorn yuml`;

const NAMED: ReadonlyMap<string, number> = new Map([
  ...Object.entries({ quot: 34, amp: 38, apos: 39, lt: 60, gt: 62 }),
  ...LATIN_1.split(/\s+/).map((name, index): [string, number] => [name, 0xa0 + index]),
]);

/** Text that only looks like an entity, as in `AT&T; Inc.`, stays as it is. */
export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(\d{1,7}|x[0-9a-f]{1,6})|(\w{2,6}));/gi, (whole, digits?: string, name: string = '') => {
    const code = digits === undefined ? NAMED.get(name) : Number(`0${digits}`);
    return code === undefined || code > 0x10ffff ? whole : String.fromCodePoint(code);
  });
}
