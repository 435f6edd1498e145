/** Every small change to a result, field by field. Whether a change makes the result false is for the judge to say. */
import type { Random } from '../support/random.js';

type Path = (string | number)[];

/** Fields to set, each given by its path. `undefined` removes a field. */
export type Alteration = [Path, unknown][];

const JUNK = [
  undefined,
  null,
  'junk',
  true,
  [],
  {},
  -1,
  0.5,
  1e300,
  NaN,
  Infinity,
  1n,
  Symbol(),
  Object.create(null),
  new Array(2),
];
const STATUSES = ['optimal', 'feasible', 'infeasible', 'unbounded', 'stopped'];

function variants(value, names: string[]): unknown[] {
  if (typeof value === 'number')
    return [value + 1, value - 1, -value, 0, 2 * value, value + 0.001, value * (1 + 2 ** -52), 1e-30, `${value}`];
  if (typeof value === 'string') return [...names, `${value}1`, '__proto__'];
  if (typeof value === 'boolean') return [!value];
  if (!Array.isArray(value)) return [];
  const numeric = value.every((item) => typeof item === 'number');
  const added = numeric
    ? [0, 1, 2, 3].map((index) => [...value, index].sort((a, b) => a - b))
    : names.map((name) => [...value, name]);
  const dropped = value.map((_, index) => value.toSpliced(index, 1));
  return [
    ...dropped,
    ...added,
    [...value, value[0]],
    value.toReversed(),
    ...(numeric ? [value.map((item) => -item)] : []),
  ];
}

/** The path and the value of each field at any depth, and of each field that a cut could have. */
function fieldsOf(value, path: Path = []): [Path, unknown][] {
  if (typeof value !== 'object') return [[path, value]];
  const fields = path.at(-2) === 'cuts' ? { complement: false, parent: 0, ...value } : value;
  const entries = Array.isArray(fields) ? [...fields.entries()] : Object.entries(fields);
  return [[path, value], ...entries.flatMap(([key, item]) => fieldsOf(item, [...path, key]))];
}

/** Claims that a result may lack, alone and under each status. `answer` names the field of the answer. */
function claims(result, answer: string): Alteration[] {
  const near = result.objective ?? result.bound ?? 0;
  const without = (...keys: string[]): Alteration => keys.map((key) => [[key], undefined]);
  const changes: Alteration[] = [
    [],
    ...[near, near + 1, near - 1, 'junk'].map((bound): Alteration => [[['bound'], bound]]),
    ...[0, 1e9].map((gap): Alteration => [[['rounded'], { decimals: 15, gap }]]),
    [
      [['objective'], near + 1],
      [['exactObjective'], `${near + 1}`],
    ],
    [[['flowValue'], 1]],
    [[[answer], []]],
    without('objective', 'exactObjective', 'rounded'),
    without('objective', 'rounded', answer),
    without('objective', 'exactObjective', 'rounded', answer),
    [...without('objective', 'exactObjective', 'rounded', 'flowValue', answer), [['bound'], near + 1]],
    [...without('objective', 'exactObjective', 'rounded', 'flowValue', answer), [['bound'], near - 1]],
  ];
  return STATUSES.flatMap((status) => changes.map((change): Alteration => [[['status'], status], ...change]));
}

/** All the alterations, or `count` of them at random. `names` are ids to put in place of others. */
export function alterations(result, answer: string, names: string[], random: Random, count = Infinity): Alteration[] {
  const fields = fieldsOf(result);
  const ofField = ([path, value]: [Path, unknown]) =>
    [...variants(value, names), ...JUNK].map((other): Alteration => [[path, other]]);
  if (count === Infinity) return [...fields.flatMap(ofField), ...claims(result, answer)];
  return Array.from({ length: count }, (_, index) =>
    random.pick(index === 0 ? claims(result, answer) : ofField(random.pick(fields))),
  );
}

function withField(target, [key, ...rest]: Path, value: unknown) {
  if (key === undefined) return value;
  const inner = withField(target[key], rest, value);
  return Array.isArray(target) ? target.with(key as number, inner) : { ...target, [key]: inner };
}

export const altered = (result, alteration: Alteration) =>
  alteration.reduce((changed, [path, value]) => withField(changed, path, value), result);
