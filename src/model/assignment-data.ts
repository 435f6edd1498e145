/** Checks an assignment document, and numbers its tasks, people and groups. */
import { addListedId, openDocument } from './document.js';
import { FieldReader, type Fields, isFields } from './fields.js';
import { IdIndex } from './id-index.js';
import { column, costScale, type Scale } from './scale.js';
import { nearMatches, quote, suggest } from './wording.js';

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** The tasks, or the people. */
export interface Side {
  readonly role: 'task' | 'person';
  readonly members: IdIndex;
  /** By member. */
  readonly ranges: readonly Range[];
  /** By pair: its member on this side. */
  readonly of: Int32Array;
}

export interface Quota extends Range {
  /** The quota holds for each member of `side`, and counts members of `other`. */
  readonly side: Side;
  readonly other: Side;
  readonly attribute: string;
  /** The values that it holds for. */
  readonly groups: IdIndex;
  /** By member of `other`: its group, or −1. */
  readonly groupOf: Int32Array;
}

export interface AssignmentData {
  readonly tasks: Side;
  readonly people: Side;
  readonly quotas: readonly Quota[];
  readonly minimize: boolean;
  /** By pair: its true score, and the least and the most times that it is chosen. */
  readonly score: Float64Array;
  readonly lower: Uint8Array;
  readonly upper: Uint8Array;
}

/** Each quota adds a pass over the pairs, and may add an arc for each. */
const MOST_QUOTAS = 100;
const ANY_NUMBER: Range = { min: 0, max: Infinity };

export function readAssignment(document: unknown): AssignmentData {
  const keys = ['pairs', 'tasks', 'people', 'perTask', 'perPerson', 'quotas', 'minimize'];
  const { reader, fields } = openDocument(document, 'assignment', keys);
  const minimize = reader.flag(fields.minimize, 'minimize');
  const rows = reader.rows(fields.pairs, 'pairs', ['task', 'person', 'score', 'forced', 'forbidden']);
  const tasks = new Roster('task', rows.length, readUsualRange(reader, fields, 'perTask', { min: 1, max: 1 }));
  const people = new Roster('person', rows.length, readUsualRange(reader, fields, 'perPerson', ANY_NUMBER));
  tasks.readList(reader, fields, 'tasks');
  people.readList(reader, fields, 'people');

  const score = new Float64Array(rows.length);
  const lower = new Uint8Array(rows.length);
  const upper = new Uint8Array(rows.length).fill(1);
  for (let pair = 0; pair < rows.length; pair++) {
    const row = rows.at(pair);
    tasks.of[pair] = tasks.indexOf(rows, rows.id(row.task, 'task'));
    people.of[pair] = people.indexOf(rows, rows.id(row.person, 'person'));
    score[pair] = rows.number(row.score, 'score', 0);
    if (rows.flag(row.forced, 'forced')) lower[pair] = 1;
    if (rows.flag(row.forbidden, 'forbidden')) upper[pair] = 0;
    if (lower[pair] > upper[pair]) rows.fail(undefined, 'a pair cannot be both forced and forbidden; keep one');
  }
  const repeat = findRepeatedPair(tasks, people);
  if (repeat >= 0) {
    const [task, person] = [tasks, people].map(({ members, of }) => quote(members.ids[of[repeat]]));
    reader.fail(`pairs[${repeat}]`, `the pair of task ${task} and person ${person} is listed twice`);
  }
  return { tasks, people, quotas: readQuotas(reader, fields.quotas, tasks, people), minimize, score, lower, upper };
}

/** A side while it is being read. */
class Roster implements Side {
  readonly members: IdIndex = new IdIndex();
  readonly ranges: Range[] = [];
  readonly of: Int32Array;
  /** By listed member. */
  readonly attributes: Fields[] = [];
  private listed: boolean = false;
  /** Pairs usually come sorted by one side, which spares a look-up for each. */
  private lastId: string | undefined = undefined;
  private lastIndex: number = 0;

  constructor(
    readonly role: 'task' | 'person',
    pairCount: number,
    private readonly usual: Range,
  ) {
    this.of = new Int32Array(pairCount);
  }

  get plural(): string {
    return this.role === 'task' ? 'tasks' : 'people';
  }

  readList(reader: FieldReader, fields: Fields, key: string): void {
    if (fields[key] === undefined) return;
    this.listed = true;
    const rows = reader.rows(fields[key], key, ['id', 'min', 'max', 'attributes']);
    for (let index = 0; index < rows.length; index++) {
      const row = rows.at(index);
      addListedId(rows, row, this.members);
      this.ranges.push(readRange(rows, row, this.usual));
      const { attributes = {} } = row;
      if (isFields(attributes)) this.attributes.push(attributes);
      else rows.fail('attributes', `expected an object, got ${quote(attributes)}`);
    }
  }

  indexOf(rows: FieldReader, id: string): number {
    if (id === this.lastId) return this.lastIndex;
    const { members } = this;
    const index = this.listed ? members.find(id) : members.add(id);
    if (index < 0) rows.fail(this.role, `${quote(id)} is not among the listed ${this.plural}${hint(id, members.ids)}`);
    if (index === this.ranges.length) this.ranges.push(this.usual);
    this.lastId = id;
    this.lastIndex = index;
    return index;
  }
}

function hint(word: string, known: readonly string[]): string {
  const [nearest] = nearMatches(word, known, 1);
  return nearest === undefined ? '' : `; did you mean ${quote(nearest)}?`;
}

function readUsualRange(reader: FieldReader, fields: Fields, key: string, fallback: Range): Range {
  const given = fields[key];
  if (given === undefined) return fallback;
  if (!isFields(given)) return { min: reader.count(given, key), max: reader.count(given, key) };
  const inner = new FieldReader(key, ['min', 'max']);
  return readRange(inner, inner.object(given), ANY_NUMBER);
}

/** An end that is left out is the usual one, moved as far as the other end needs. */
function readRange(reader: FieldReader, row: Fields, usual: Range): Range {
  const min = row.min === undefined ? undefined : reader.count(row.min, 'min');
  const limit = row.max === undefined ? undefined : reader.limit(row.max, 'max');
  const max = limit === undefined || limit === Infinity ? limit : reader.count(limit, 'max');
  if (min !== undefined && max !== undefined && min > max) reader.fail(undefined, `min (${min}) is above max (${max})`);
  return { min: min ?? Math.min(usual.min, max ?? Infinity), max: max ?? Math.max(usual.max, min ?? 0) };
}

/** The first pair that repeats an earlier one, or −1. */
function findRepeatedPair(tasks: Side, people: Side): number {
  const first = new Int32Array(tasks.members.size).fill(-1);
  const next = new Int32Array(tasks.of.length);
  for (let pair = next.length - 1; pair >= 0; pair--) {
    next[pair] = first[tasks.of[pair]];
    first[tasks.of[pair]] = pair;
  }
  const lastTask = new Int32Array(people.members.size).fill(-1);
  let repeat = -1;
  for (let task = 0; task < first.length; task++) {
    for (let pair = first[task]; pair >= 0; pair = next[pair]) {
      if (lastTask[people.of[pair]] === task && (repeat < 0 || pair < repeat)) repeat = pair;
      lastTask[people.of[pair]] = task;
    }
  }
  return repeat;
}

function readQuotas(reader: FieldReader, list: unknown, tasks: Roster, people: Roster): Quota[] {
  const rows = reader.rows(list === undefined ? [] : list, 'quotas', ['attribute', 'value', 'per', 'min', 'max']);
  if (rows.length > MOST_QUOTAS) reader.fail('quotas', `${rows.length} quotas are past the limit of ${MOST_QUOTAS}`);
  return Array.from({ length: rows.length }, (_, index): Quota => {
    const row = rows.at(index);
    const [side, other] =
      rows.choice(row.per, 'per', ['task', 'person'], 'task') === 'task' ? [tasks, people] : [people, tasks];
    const attribute = rows.id(row.attribute, 'attribute');
    const values = other.attributes.map((attributes, member) => {
      if (!Object.hasOwn(attributes, attribute) || attributes[attribute] === undefined) return '';
      return readValue(reader, attributes[attribute], `${other.plural}[${member}].attributes.${attribute}`);
    });
    const known = [...new Set(values)].filter((value) => value !== '');
    if (known.length === 0) {
      const others = other.attributes
        .flatMap((attributes) => Object.keys(attributes))
        .filter((key) => key !== attribute);
      rows.fail(
        'attribute',
        `none of the ${other.plural} has a value for ${quote(attribute)}${hint(attribute, [...new Set(others)])}`,
      );
    }
    const only = row.value === undefined ? undefined : readValue(rows, row.value, 'value');
    if (only !== undefined && !known.includes(only)) {
      rows.fail(
        'value',
        `none of the ${other.plural} has ${quote(only)} for ${quote(attribute)}; ${suggest(only, known)}`,
      );
    }
    const groups = new IdIndex();
    for (const value of only === undefined ? known : [only]) groups.add(value);
    const groupOf = Int32Array.from(values, (value) => groups.find(value));
    return { side, other, attribute, groups, groupOf, ...readRange(rows, row, ANY_NUMBER) };
  });
}

function readValue(reader: FieldReader, value: unknown, key: string): string {
  return typeof value === 'boolean' ? String(value) : reader.id(value, key);
}

/** A price is a sum of at most one score for each task, each person and each group that a pair falls in. */
export function assignmentScale({ tasks, people, quotas, score }: AssignmentData): Scale {
  const reach = tasks.members.size + people.members.size + quotas.length * score.length + 2;
  return costScale([column('pairs', 'score', score)], reach);
}
