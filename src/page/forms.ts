/** The jobs and their options. Each option is the command's flag of the same name, which messages may mention. */

export type JobName = 'repair' | 'orient' | 'flow' | 'trees' | 'connect' | 'assign' | 'solve';

export interface Field {
  readonly flag: string;
  readonly label: string;
  /** `lines` is a flag that may repeat, with one value to a line. A list is a choice, whose first is the default. */
  readonly type: 'text' | 'count' | 'amount' | 'switch' | 'file' | 'lines' | readonly string[];
  readonly hint?: string;
  readonly required?: boolean;
}

export interface JobForm {
  readonly label: string;
  readonly fields: readonly Field[];
  /** Folded away until they are asked for. */
  readonly more: readonly Field[];
}

/** By `keyOf` each flag. What is left empty is absent. */
export type Values = Readonly<Record<string, string | number | boolean | readonly string[] | File | undefined>>;

/** `--per-task` is `perTask`. */
export function keyOf({ flag }: Field): string {
  return flag.replace(/^--?/, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

const column = (flag: string, what: string): Field => ({ flag, label: `Column of ${what}`, type: 'text' });
const k = (label: string): Field => ({ flag: '-k', label, type: 'count', hint: '1' });

const ENCODING: Field = { flag: '--encoding', label: 'Text encoding', type: 'text' };
const TABLE: readonly Field[] = [
  { flag: '--format', label: 'Format', type: 'text' },
  { flag: '--delimiter', label: 'Delimiter', type: 'text' },
  { flag: '--decimal', label: 'Decimal mark', type: ['', 'point', 'comma'] },
  { flag: '--header', label: 'First row is a header', type: ['', 'yes', 'no'] },
  { flag: '--sheet', label: 'Sheet', type: 'text' },
  ENCODING,
];
/** The options that settle how a file is read. */
export const READING: readonly Field[] = [column('--from', 'starts'), column('--to', 'ends'), ...TABLE];

const SOLVER: readonly Field[] = [
  { flag: '--method', label: 'Engine', type: ['auto', 'relaxation', 'primal-dual'] },
  { flag: '--time-limit', label: 'Time limit in seconds', type: 'amount' },
];
const COST = column('--cost', 'costs');
const UNDIRECTED: Field = { flag: '--undirected', label: 'Links run both ways', type: 'switch' };
const ROOT: Field = { flag: '--root', label: 'Root', type: 'text', hint: 'id or label', required: true };
const TOWARD: Field = { flag: '--toward', label: 'Lead to the root', type: 'switch' };
const MODE: Field = { flag: '--mode', label: 'Traveller', type: ['car', 'bike'] };

/** Beside `READING`, the options that change which streets a map has. */
export const MAP: readonly Field[] = [
  { flag: '--margin', label: 'Margin in metres', type: 'amount', hint: '100' },
  { flag: '--boundary', label: "The map's edge", type: 'file' },
  MODE,
  COST,
];
export const REVERSE_COST = column('--reverse-cost', 'reverse costs');
const STREETS: readonly Field[] = [
  { flag: '--price', label: 'Prices, one to a line', type: 'lines', hint: 'primary=5' },
  ...MAP,
  { flag: '--every-street', label: 'Download unchanged streets too', type: 'switch' },
];

export const FORMS: Readonly<Record<JobName, JobForm>> = {
  repair: {
    label: 'Mend one-way traps',
    fields: [
      { flag: '--by', label: 'Mend by', type: ['two-way', 'reversal'] },
      { flag: '--close', label: 'Close, one to a line', type: 'lines', hint: 'street name or way id' },
    ],
    more: [...STREETS, ...READING, ...SOLVER],
  },
  orient: {
    label: 'Make a network one-way',
    fields: [
      k('Separate routes'),
      { flag: '--all', label: 'Main roads too', type: 'switch' },
      { flag: '--within', label: 'Only within polygons', type: 'file' },
      { flag: '--toward', label: 'Lead toward', type: 'text', hint: 'street name' },
    ],
    more: [
      { flag: '--effort', label: 'Effort on detours', type: 'amount', hint: '1' },
      ...STREETS,
      REVERSE_COST,
      ...READING,
      ...SOLVER,
    ],
  },
  flow: {
    label: 'Find the cheapest flow',
    fields: [
      { flag: '--nodes', label: 'Supplies and demands', type: 'file' },
      { flag: '--source', label: 'Or a source', type: 'text' },
      { flag: '--sink', label: 'And a sink', type: 'text' },
      UNDIRECTED,
    ],
    more: [
      { flag: '--supplies', label: 'Supplies are', type: ['', 'exact', 'at-most'] },
      { flag: '--paths', label: 'Split into paths', type: 'switch' },
      COST,
      column('--capacity', 'capacities'),
      column('--lower', 'lower bounds'),
      column('--node', 'node ids'),
      column('--supply', 'supplies'),
      column('--demand', 'demands'),
      ...READING,
      ...SOLVER,
    ],
  },
  trees: {
    label: 'Plan backup trees',
    fields: [ROOT, k('Trees'), UNDIRECTED, TOWARD],
    more: [COST, ...READING, ...SOLVER],
  },
  connect: {
    label: 'Choose links to add',
    fields: [ROOT, k('Separate routes'), { flag: '--target', label: 'Only to', type: 'text' }, UNDIRECTED],
    more: [
      TOWARD,
      COST,
      column('--existing', 'existing links'),
      column('--candidate', 'candidates'),
      ...READING,
      ...SOLVER,
    ],
  },
  assign: {
    label: 'Assign people to tasks',
    fields: [
      { flag: '--per-task', label: 'People on a task', type: 'text', hint: '1' },
      { flag: '--per-person', label: 'Tasks for a person', type: 'text', hint: 'such as 2..6' },
      { flag: '--minimize', label: 'The scores are costs', type: 'switch' },
      { flag: '--people', label: 'Table of people', type: 'file' },
      { flag: '--quota', label: 'Quotas, one to a line', type: 'lines', hint: 'institution:..1' },
    ],
    more: [
      { flag: '--tasks', label: 'Table of tasks', type: 'file' },
      { flag: '--rows', label: 'Each row is for', type: ['', 'pairs', 'tasks', 'people'] },
      column('--task', 'tasks'),
      column('--person', 'people'),
      column('--score', 'scores'),
      column('--force', 'forced pairs'),
      column('--forbid', 'forbidden pairs'),
      ...TABLE,
      ...SOLVER,
    ],
  },
  solve: { label: 'Solve a problem document', fields: [], more: [ENCODING, ...SOLVER] },
};

/** The likeliest job for a file, from its name and its first few thousand characters. The user may choose another. */
export function guessJob(name: string, start: string): JobName {
  const extension = /\.(\w+?)(?:\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '';
  if (extension === 'json')
    return /"(features|links|directed|options|FeatureCollection)"|^\s*\[/.test(start) && !/"problem"/.test(start)
      ? 'repair'
      : 'solve';
  if (['min', 'max', 'asn', 'dimacs'].includes(extension)) return 'flow';
  if (extension === 'gml' || (extension === 'graphml' && !start.includes('osmid'))) return 'trees';
  if (!['csv', 'tsv', 'txt'].includes(extension)) return 'repair';
  const [header] = start.toLowerCase().split('\n');
  if (/score|reviewer|person|task|student/.test(header)) return 'assign';
  if (/capacity/.test(header)) return 'flow';
  return /existing|candidate/i.test(start) ? 'connect' : 'repair';
}
