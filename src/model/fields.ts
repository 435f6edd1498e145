/**
 * Readers for the fields of a document. They are plain loops rather than a schema library, because on everyday
 * problems reading the document is most of the solve. A caller passes `record.cost` and the key `'cost'` apart, so that
 * the property load stays in its own monomorphic loop, and a path is built only for an error.
 */
import { FRESH, type Scratch } from '../runtime/scratch.js';
import { InputError } from './input-error.js';
import { quote, suggest } from './wording.js';

/** An object whose keys have been checked, and whose values have not. */
export type Fields = Readonly<Record<string, unknown>>;

/** True for an object that is not a list. */
export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** True for an object whose keys, in order, are the first of `keys`. */
function repeatsKeys(value: unknown, keys: readonly string[]): value is Fields {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  let position = 0;
  for (const key in value) if (keys[position++] !== key) return false;
  return true;
}

/** Reads the values of one object, and knows its path for errors. */
export class FieldReader {
  /** The keys of the last object, in order, or any allowed keys. Rows mostly repeat them, which spares a look-up for each. */
  protected readonly lastKeys: string[];

  constructor(
    protected readonly base: string,
    private readonly known: readonly string[],
    /** Where the columns of what is read go. */
    readonly scratch: Scratch = FRESH,
  ) {
    this.lastKeys = [...known, 'data'];
  }

  /** The path of `key` in the current object, or of the object itself. */
  path(key?: string): string {
    const own = this.ownPath();
    if (key === undefined) return own;
    return own === '' ? key : `${own}.${key}`;
  }

  protected ownPath(): string {
    return this.base;
  }

  fail(key: string | undefined, reason: string): never {
    throw new InputError(reason, { path: this.path(key) });
  }

  private expected(what: string, value: unknown, key?: string): never {
    this.fail(key, value === undefined ? `is missing; expected ${what}` : `expected ${what}, got ${quote(value)}`);
  }

  /** Checks that `value` is an object with known keys only. Any object may have `data`. */
  object(value: unknown): Fields {
    if (!isFields(value)) this.expected('an object', value);
    const { lastKeys } = this;
    let position = 0;
    for (const key in value) {
      if (key !== 'data' && !this.known.includes(key)) {
        this.fail(key, `unknown key; ${suggest(key, this.known)} (your own fields go under "data")`);
      }
      lastKeys[position++] = key;
    }
    return value;
  }

  /** An id: text, or a number read as its decimal string. */
  id(value: unknown, key: string): string {
    return typeof value === 'string' ? value : this.numberAsId(value, key);
  }

  private numberAsId(value: unknown, key: string): string {
    if (typeof value !== 'number' || !Number.isFinite(value)) this.expected('an id (text or a number)', value, key);
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER)
      this.fail(key, `${value} is too large to be exact; write it as text`);
    return String(value);
  }

  /** A finite number. Without a fallback, the field is required. */
  number(value: unknown, key: string, fallback?: number): number {
    if (typeof value === 'number' && value < 2 ** 53 && value > -(2 ** 53)) return value + 0; // never −0
    return value === undefined && fallback !== undefined ? fallback : this.refuseNumber(value, key);
  }

  private refuseNumber(value: unknown, key: string): never {
    if (Number.isFinite(value)) this.fail(key, `${value} is too large to be exact; the limit is 2^53 − 1`);
    return this.expected('a finite number', value, key);
  }

  /** A number or an infinity, which may be written as text. */
  limit(value: unknown, key: string, fallback?: number): number {
    if (value === Infinity || value === 'Infinity') return Infinity;
    if (value === -Infinity || value === '-Infinity') return -Infinity;
    if (value === null)
      this.fail(key, 'is null, which is how JSON.stringify loses an infinity; write "Infinity" as text');
    return this.number(value, key, fallback);
  }

  /** A whole number from 0 to `most`. */
  count(value: unknown, key: string, fallback?: number, most: number = Number.MAX_SAFE_INTEGER): number {
    if (value === undefined && fallback !== undefined) return fallback;
    if (!Number.isInteger(value) || (value as number) < 0) this.expected('a whole number, 0 or more', value, key);
    if ((value as number) > most) this.fail(key, `${value} is past the limit of ${most}`);
    return (value as number) + 0;
  }

  /** A boolean that is false when left out. */
  flag(value: unknown, key: string): boolean {
    return value !== undefined && this.givenFlag(value, key);
  }

  private givenFlag(value: unknown, key: string): boolean {
    return typeof value === 'boolean' ? value : this.expected('true or false', value, key);
  }

  /** One of a few words. Without a fallback, the field is required. */
  choice<Word extends string>(value: unknown, key: string, words: readonly Word[], fallback?: Word): Word {
    if (value === undefined && fallback !== undefined) return fallback;
    if (words.includes(value as Word)) return value as Word;
    if (typeof value === 'string') this.fail(key, `unknown value ${quote(value)}; ${suggest(value, words)}`);
    return this.expected(`one of ${words.map(quote).join(', ')}`, value, key);
  }

  list(value: unknown, key: string): readonly unknown[] {
    return Array.isArray(value) ? value : this.expected('a list', value, key);
  }

  /** A list of objects that have the `known` keys. */
  rows(value: unknown, key: string, known: readonly string[]): RowReader {
    return new RowReader(this.list(value, key), this.path(key), known, this.scratch);
  }
}

/** A cursor over a list of objects: `at` moves it, and the readers then report errors at that row. */
export class RowReader extends FieldReader {
  readonly length: number;
  private index: number = 0;

  constructor(
    private readonly items: readonly unknown[],
    path: string,
    known: readonly string[],
    scratch: Scratch,
  ) {
    super(path, known, scratch);
    this.length = items.length;
  }

  at(index: number): Fields {
    this.index = index;
    const row = this.items[index];
    return repeatsKeys(row, this.lastKeys) ? row : this.object(row);
  }

  protected override ownPath(): string {
    return `${this.base}[${this.index}]`;
  }
}
