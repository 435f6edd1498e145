/** A submodular function given as code, and the guards that turn whatever it does wrong into an `InputError`. */
import { fromUnits } from './decimal.js';
import type { Id } from './document.js';
import { type FieldReader, type Fields, isFields } from './fields.js';
import type { IdIndex } from './id-index.js';
import { InputError } from './input-error.js';
import { quote, quoteSet } from './wording.js';

const FAMILIES = ['ring', 'intersecting', 'crossing'] as const;

/**
 * Which pairs of members have their intersection and union in the family, with the function submodular on them: all
 * pairs (`ring`), those that share a node (`intersecting`), or those that share a node and both miss one (`crossing`).
 */
export type SetFamily = (typeof FAMILIES)[number];

/**
 * The least `limit(S) − net(S)` over the members S that hold all of `holding` and none of `avoiding`, with the largest
 * S that attains it; or `null` if there is no such member. `net` has a number for each node, and may break limits.
 */
export type SlackCallback = (
  net: ReadonlyMap<string, number>,
  holding: string[],
  avoiding: string[],
) => { readonly slack: number; readonly nodes: readonly Id[] } | null;

/** A submodular function given as code: `slack`, `value`, or both. */
export interface SetCallbacks {
  readonly slack?: SlackCallback;
  /** The limit of a member. The ids come in the order in which the problem first names them. */
  readonly value?: (nodes: string[]) => number;
  /** For `value` on a family other than all sets: the least member that holds `holding` and avoids `avoiding`. */
  readonly smallest?: (holding: string[], avoiding: string[]) => readonly Id[] | null;
  /** Default `ring` for `value` alone, else `crossing`, which is always safe. A stronger claim saves work. */
  readonly family?: SetFamily;
  /** The decimal places that the limits have. Default 0. */
  readonly decimals?: number;
}

export const CALLBACK_KEYS: readonly string[] = ['slack', 'value', 'smallest', 'family', 'decimals'];

const MOST_DECIMALS = 14;
/** Differences of two values must be exact too. */
export const VALUE_LIMIT = 2 ** 52;

/** Checked callbacks, and the reader of the object that holds them. */
export interface Callbacks extends SetCallbacks {
  readonly family: SetFamily;
  readonly decimals: number;
  readonly reader: FieldReader;
}

/** The callbacks among `fields`, or `undefined` if there are none. */
export function readCallbacks(
  reader: FieldReader,
  fields: Fields,
  usualFamily: SetFamily = 'crossing',
): Callbacks | undefined {
  for (const key of ['slack', 'value', 'smallest']) {
    if (fields[key] !== undefined) expectFunction(reader, fields[key], key);
  }
  const { slack, value, smallest } = fields as SetCallbacks;
  if (smallest !== undefined && value === undefined) reader.fail('smallest', 'goes with "value", which is missing');
  if (slack === undefined && value === undefined) {
    const stray = CALLBACK_KEYS.find((key) => fields[key] !== undefined);
    return stray === undefined ? undefined : reader.fail(stray, 'goes with "slack" or "value", and there is neither');
  }
  const bare = slack === undefined && smallest === undefined;
  const family = reader.choice(fields.family, 'family', FAMILIES, bare ? 'ring' : usualFamily);
  const decimals = reader.count(fields.decimals, 'decimals', 0, MOST_DECIMALS);
  return { slack, value, smallest, family, decimals, reader };
}

export function expectFunction(reader: FieldReader, value: unknown, key: string): void {
  if (value === undefined) reader.fail(key, 'is missing; expected a function');
  if (typeof value !== 'function') reader.fail(key, `expected a function, got ${quote(value)}`);
}

type Nodes = ArrayLike<number>;

/** Callbacks on dense indices and whole units. Whatever they return has the promised shape. */
export interface GuardedCallbacks {
  readonly nodeCount: number;
  readonly family: SetFamily;
  readonly slack?: (net: Float64Array, holding: Nodes, avoiding: Nodes) => { slack: number; nodes: Int32Array } | null;
  readonly value?: (nodes: Nodes) => number;
  readonly smallest?: (holding: Nodes, avoiding: Nodes) => Int32Array | null;
  /** Throws for answers that no submodular function gives, or that are too large to work with. */
  readonly blame: (complaint: (name: (nodes: Nodes) => string) => string, lead?: string) => never;
}

/** Calls one callback, and names the question in any error. */
export class Guard {
  private readonly marks: Uint8Array;

  constructor(
    private readonly path: string,
    private readonly ids: IdIndex,
  ) {
    this.marks = new Uint8Array(ids.size);
  }

  /** The ids of distinct nodes, in the problem's order, so that even a floating-point sum depends on the set alone. */
  names(nodes: Nodes): string[] {
    const { marks } = this;
    const { ids } = this.ids;
    const names = new Array<string>(nodes.length);
    for (let index = 0; index < nodes.length; index++) marks[nodes[index]] = 1;
    for (let node = 0, count = 0; count < names.length && node < ids.length; node++) {
      names[count] = ids[node];
      count += marks[node];
    }
    marks.fill(0);
    return names;
  }

  private name(nodes: Nodes): string {
    return quoteSet(this.names(nodes), 12);
  }

  /** A question is one set, or the nodes to hold and the nodes to avoid. */
  fail([first, second]: readonly Nodes[], fault: string, options?: { cause: unknown }): never {
    const question =
      second === undefined ? `on ${this.name(first)}` : `holding ${this.name(first)} and avoiding ${this.name(second)}`;
    throw new InputError(`${question}, it ${fault}`, { path: this.path }, options);
  }

  blame(complaint: (name: (nodes: Nodes) => string) => string, lead: string = 'is not submodular'): never {
    throw new InputError(`${lead}: ${complaint((nodes) => this.name(nodes))}`, { path: this.path });
  }

  call(question: readonly Nodes[], task: () => unknown): unknown {
    let answer: unknown;
    try {
      answer = task();
    } catch (cause) {
      this.fail(question, `threw ${quote(cause instanceof Error ? cause.message : cause)}`, { cause });
    }
    if (answer instanceof Promise) this.fail(question, 'returned a promise; a callback cannot be async');
    return answer;
  }

  number(question: readonly Nodes[], answer: unknown, what: string = ''): number {
    if (!Number.isFinite(answer)) this.fail(question, `returned ${what}${quote(answer)}; expected a finite number`);
    if (Math.abs(answer as number) > VALUE_LIMIT) {
      this.fail(question, `returned ${what}${answer}, which is too large to be exact; the limit is 2^52`);
    }
    return (answer as number) + 0;
  }

  /**
   * A number in whole units. A callback adds decimals in floating point, so where there are any, a millionth of a unit
   * and the last digits of `magnitude`, the size of what it added, are taken for noise.
   */
  units(question: readonly Nodes[], value: number, decimals: number, magnitude: number = 0): number {
    const scaled = value * 10 ** decimals;
    const units = Math.round(scaled) + 0;
    const noise = decimals === 0 ? 0 : 1e-6 + 1e-15 * (magnitude + Math.abs(units));
    if (Math.abs(scaled - units) > noise) {
      this.fail(
        question,
        `returned ${value}, which has more than ${decimals} decimal places; set "decimals", or round`,
      );
    }
    if (Math.abs(units) > (decimals === 0 ? VALUE_LIMIT : 1e14)) {
      this.fail(question, `returned ${value}, which is too large to be exact at ${decimals} decimal places`);
    }
    return units;
  }

  /** A set, ascending, that must hold and avoid what was asked. */
  member(question: readonly [Nodes, Nodes], answer: unknown): Int32Array {
    if (!Array.isArray(answer)) this.fail(question, `returned ${quote(answer)} where a list of ids belongs`);
    const marks = new Uint8Array(this.ids.size);
    const nodes: number[] = [];
    for (const id of answer) {
      const node = typeof id === 'string' || typeof id === 'number' ? this.ids.find(String(id)) : -1;
      if (node < 0) this.fail(question, `returned a set with ${quote(id)}, which is not in the problem`);
      if (marks[node] === 0) nodes.push(node);
      marks[node] = 1;
    }
    question.forEach((asked, avoided) => {
      for (let index = 0; index < asked.length; index++) {
        if (marks[asked[index]] !== avoided) continue;
        const id = quote(this.ids.ids[asked[index]]);
        this.fail(question, `returned ${this.name(nodes)}, which ${avoided ? 'holds' : 'lacks'} ${id}`);
      }
    });
    return Int32Array.from(nodes).sort();
  }
}

/** `decimals` is the problem's scale for amounts, which must be at least the callbacks' own. */
export function guardCallbacks(callbacks: Callbacks, ids: IdIndex, decimals: number): GuardedCallbacks {
  const { slack, value, smallest, family, reader } = callbacks;
  const [ofSlack, ofValue, ofSmallest] = ['slack', 'value', 'smallest'].map((key) => new Guard(reader.path(key), ids));
  return {
    nodeCount: ids.size,
    family,
    blame: (complaint, lead) =>
      slack
        ? ofSlack.blame(complaint, lead ?? 'is not submodular, or missed a least slack')
        : ofValue.blame(complaint, lead),
    slack: slack && guardSlack(slack, ofSlack, ids, decimals),
    value:
      value &&
      ((nodes) => {
        const question = [nodes];
        const answer = ofValue.call(question, () => value(ofValue.names(nodes)));
        return ofValue.units(question, ofValue.number(question, answer), decimals);
      }),
    smallest:
      smallest &&
      ((holding, avoiding) => {
        const question = [holding, avoiding] as const;
        const answer = ofSmallest.call(question, () => smallest(ofSmallest.names(holding), ofSmallest.names(avoiding)));
        return answer === null ? null : ofSmallest.member(question, answer);
      }),
  };
}

function guardSlack(slack: SlackCallback, guard: Guard, { ids }: IdIndex, decimals: number): GuardedCallbacks['slack'] {
  return (net, holding, avoiding) => {
    const question = [holding, avoiding] as const;
    const amounts = new Map<string, number>();
    let magnitude = 0;
    for (let node = 0; node < ids.length; node++) {
      amounts.set(ids[node], fromUnits(net[node], decimals));
      magnitude += Math.abs(net[node]);
    }
    const answer = guard.call(question, () => slack(amounts, guard.names(holding), guard.names(avoiding)));
    if (answer === null) return null;
    if (!isFields(answer)) return guard.fail(question, `returned ${quote(answer)}; expected { slack, nodes } or null`);
    const least = guard.units(question, guard.number(question, answer.slack, 'the slack '), decimals, magnitude);
    return { slack: least, nodes: guard.member(question, answer.nodes) };
  };
}
