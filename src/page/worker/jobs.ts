/** Runs the job that a form asks for, exactly as the command does. */
import { LIMITS, megabytes } from '../../formats/limits.js';
import type { ReadOptions } from '../../formats/options.js';
import { assignJob } from '../../jobs/assign/job.js';
import { flowJob } from '../../jobs/flow/job.js';
import type { InputFile, JobSettings, Outcome } from '../../jobs/job.js';
import { connectJob } from '../../jobs/rooted/connect.js';
import { treesJob } from '../../jobs/rooted/trees.js';
import { solveJob } from '../../jobs/solve.js';
import { type MapOptions, orientJob, repairJob } from '../../jobs/streets/job.js';
import { InputError } from '../../model/input-error.js';
import { quote } from '../../model/wording.js';
import type { Method, SolveOptions } from '../../problems/options.js';
import { type JobName, keyOf, READING } from '../forms.js';
import type { SolveRequest } from '../messages.js';

/** The options of each job are its form's values, which a test holds to the command's flags. */
const JOBS: Readonly<Record<JobName, (file: InputFile, options: never, settings: JobSettings) => Promise<Outcome>>> = {
  repair: repairJob,
  orient: orientJob,
  flow: flowJob,
  trees: treesJob,
  connect: connectJob,
  assign: assignJob,
  solve: (file, _, settings) => solveJob(file, settings),
};

export async function runJob(
  { job, file, values, closed }: SolveRequest,
  map: MapOptions['map'],
  onProgress: SolveOptions['onProgress'],
): Promise<Outcome> {
  const { header, ...given } = Object.fromEntries(READING.map((field) => [keyOf(field), values[keyOf(field)]]));
  const reading: ReadOptions = { ...given, header: header === undefined ? undefined : header === 'yes' };
  const options: Record<string, unknown> = {
    k: 1,
    ...values,
    map,
    close: [...((values.close as string[] | undefined) ?? []), ...closed.map((street) => ({ street }))],
    price: Object.fromEntries(((values.price as string[] | undefined) ?? []).map(readPrice)),
  };
  for (const [key, value] of Object.entries(values)) {
    if (value instanceof File)
      options[key] = await read(value, { decimal: reading.decimal, encoding: reading.encoding });
  }
  const timeLimitMs = values.timeLimit === undefined ? undefined : 1000 * (values.timeLimit as number);
  const solve = { method: values.method as Method | undefined, timeLimitMs, onProgress };
  return JOBS[job](await read(file, reading), options as never, { solve, outputs: [] });
}

async function read(file: File, reading: ReadOptions): Promise<InputFile> {
  const place = { file: file.name };
  if (file.size > LIMITS.bytes)
    throw new InputError(`larger than ${megabytes(LIMITS.bytes)}, which is the limit`, place);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new InputError('cannot read it: it is a folder, or has changed since it was chosen; choose it again', place);
  });
  return { bytes: new Uint8Array(buffer), options: { ...reading, ...place } };
}

function readPrice(line: string): [string, number | 'never'] {
  const [, key, rate] = /^(.+?)\s*=\s*(never|\d+\.?\d*|\.\d+)$/.exec(line) ?? [];
  if (key === undefined)
    throw new InputError(`--price ${quote(line)}: expected a form such as primary=5 or service=never`);
  return [key, rate === 'never' ? rate : Number(rate)];
}
