/** Streets as users name them: by name, way id, road class or polygon. */
import { FieldReader, isFields } from '../model/fields.js';
import { InputError } from '../model/input-error.js';
import { nearMatches, quote } from '../model/wording.js';
import { type Area, readArea } from './area.js';
import { FIXED, type Road, type Shapes, type StreetMap, streetsWhere, tidy } from './street-map.js';

/** A street's name, a way id, one street by its index, or GeoJSON with polygons in it. */
export type StreetChoice = string | number | { readonly street: number } | object;

/** By road class, way id or street name: the price of each metre changed, or `never`. Other streets cost 1 a metre. */
export type Prices = Readonly<Record<string, number | 'never'>>;

const MOST_SUGGESTIONS = 5;
const MOST_WORDS = 10;
const WAY_ID = /^(?:(?:.*openstreetmap\.org\/)?way[/ ]|w)?(-?\d+)(?:[#?].*)?$/i;
const ROAD_CLASSES =
  /^(?:(?:motorway|trunk|primary|secondary|tertiary)(?:_link)?|unclassified|residential|living_street|road|service|cycleway|path|track)$/;

/** Case, spacing, the form of an apostrophe and of an accent do not tell names apart. */
function plainName(name: string): string {
  return name.normalize('NFC').replace(/\s+/g, ' ').replaceAll('’', "'").trim().toLowerCase();
}

/** OpenStreetMap parts the names of a street that has several with a semicolon. */
function namesOf({ name }: Road): string[] {
  return name === undefined ? [] : name.includes(';') ? [name, ...name.split(';')] : [name];
}

/** The streets of the way with this id, or else those with this name. */
export function findStreets(map: StreetMap, text: string): number[] {
  const id = WAY_ID.exec(text.trim())?.[1] ?? text;
  let fits = map.roads.map(({ ways }) => ways.includes(id) || ways.includes(text));
  const wanted = plainName(text);
  if (!fits.includes(true)) fits = map.roads.map((road) => namesOf(road).some((name) => plainName(name) === wanted));
  return streetsWhere(map, (street) => fits[map.road[street]]);
}

/** Names with a near word for each word of the text, as people shorten and misspell them; else names near as a whole. */
function nearNames(text: string, names: readonly string[]): string[] {
  const typed = plainName(text).split(' ').slice(0, MOST_WORDS);
  const vocabulary = [...new Set(names.flatMap((name) => plainName(name).split(' ')))];
  const fitting = typed.map((word) => {
    const stem = word.replace(/\.$/, '');
    return new Set([...nearMatches(word, vocabulary, 3), ...vocabulary.filter((each) => each.startsWith(stem))]);
  });
  const byWord = names.filter((name) => {
    const words = plainName(name).split(' ');
    return fitting.every((fits) => words.some((word) => fits.has(word)));
  });
  const whole = nearMatches(text, byWord.length > 0 ? byWord : names, MOST_SUGGESTIONS);
  return [...new Set([...whole, ...byWord])].slice(0, MOST_SUGGESTIONS);
}

export function unknownStreet(map: StreetMap, text: string, option: string, others: string[] = []): InputError {
  const names = new Set([...others, ...map.roads.flatMap(namesOf)]);
  const near = WAY_ID.test(text) ? [] : nearNames(text, [...names]).map(quote);
  const hint = near.length > 0 ? `; did you mean ${near.join(' or ')}?` : '';
  const what = WAY_ID.test(text) ? 'way id' : 'name';
  return new InputError(`${option}: no usable street has the ${what} ${quote(text)}${hint}`, { file: map.file });
}

/** @internal */
export function needShapes({ shapes, file }: StreetMap, option: string): Shapes {
  if (shapes !== undefined) return shapes;
  throw new InputError(`${option}: the file does not give the position of every street`, { file });
}

/** The streets that polygons hold or touch. There must be some. */
export function streetsIn(map: StreetMap, area: Area, test: 'holds' | 'touches', option: string): number[] {
  const shapes = needShapes(map, option);
  const streets = streetsWhere(map, (street) => area[test](shapes, street));
  if (streets.length > 0) return streets;
  const what = test === 'holds' ? 'holds no whole street' : 'touches no street';
  const hint = shapes.geographic ? '; its points must be [longitude, latitude], in degrees' : '';
  throw new InputError(`${option}: the polygon ${what}${hint}`, { file: map.file });
}

function streetsOf(map: StreetMap, choice: StreetChoice, option: string): number[] {
  if (isFields(choice) && 'street' in choice) {
    return [new FieldReader(option, []).count(choice.street, 'street', undefined, map.tail.length - 1)];
  }
  if (typeof choice === 'object') return streetsIn(map, readArea(choice, { path: option }), 'touches', option);
  const streets = findStreets(map, String(choice));
  if (streets.length === 0) throw unknownStreet(map, String(choice), option);
  return streets;
}

/** 1 for each street that one of the choices names. */
export function chooseStreets(map: StreetMap, choices: readonly StreetChoice[], option: string): Uint8Array {
  const chosen = new Uint8Array(map.tail.length);
  for (const choice of choices) {
    for (const street of streetsOf(map, choice, option)) chosen[street] = 1;
  }
  return chosen;
}

/** The price of changing each street, and its rank, which is `FIXED` where the price is `never`. */
export function priceStreets(map: StreetMap, prices: Prices = {}): { price: Float64Array; rank: Uint8Array } {
  const base = map.cost ?? (map.source === 'table' ? map.length.map(() => 1) : map.length);
  const entries = Object.entries(prices);
  if (entries.length === 0) return { price: base, rank: map.rank };
  if (map.reverseCost !== undefined) {
    throw new InputError('price: the table has its own costs for both directions', { file: map.file });
  }
  const price = base.slice();
  const rank = map.rank.slice();
  const classes = [...new Set(map.roads.flatMap(({ highway }) => highway ?? []))];
  const isClass = (key: string): boolean => ROAD_CLASSES.test(key) || classes.includes(key);
  const precedence = (key: string): number => (isClass(key) ? 0 : WAY_ID.test(key) ? 2 : 1);
  for (const [key, rate] of entries.sort(([a], [b]) => precedence(a) - precedence(b))) {
    if (rate !== 'never' && !(Number.isFinite(rate) && rate >= 0)) {
      throw new InputError(`the price of ${quote(key)} must be 0 or more, or "never"; got ${quote(rate)}`);
    }
    const streets = isClass(key)
      ? streetsWhere(map, (street) => map.roads[map.road[street]].highway === key)
      : findStreets(map, key);
    if (streets.length === 0 && !isClass(key)) throw unknownStreet(map, key, 'price', classes);
    for (const street of streets) {
      rank[street] = rate === 'never' ? FIXED : map.rank[street];
      if (rate !== 'never') price[street] = tidy(base[street] * rate);
    }
  }
  return { price, rank };
}
