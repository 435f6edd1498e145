/** What all solving commands share: their common flags, and the way from files to a checked, delivered answer. */

import { Option } from 'commander';
import { formatDocument } from '../jobs/documents.js';
import type { InputFile, JobSettings, Outcome } from '../jobs/job.js';
import { PICTURE_OUTPUTS } from '../jobs/pictures/subject.js';
import { asFlagError } from '../jobs/solving.js';
import { InputError } from '../model/input-error.js';
import { harmless } from '../model/text.js';
import type { Method } from '../problems/options.js';
import type { Command, Invocation, Usage } from './command.js';
import { amount, repeated } from './flags.js';
import { type Delivery, deliver, type OutputFile } from './output-file.js';
import { withProgress } from './progress.js';
import { type Reads, readingOptions, takeReadingFlags } from './reading-flags.js';
import { EXIT } from './terminal.js';

/** What a command's job is given beside its file and its flags. */
export interface JobContext extends JobSettings {
  /** Reads a file that a flag names. Call it before solving: it refuses a file that an output would replace. */
  read(path: string): Promise<InputFile>;
}

export interface JobCommand<Flags> extends Omit<Usage, 'files'> {
  /** The description of the input file. */
  readonly file: string;
  readonly reads: Reads;
  /** The extensions that `-o` takes beside `json` and the pictures, in lower case and without the first dot. */
  readonly outputs: readonly string[];
  /** Imports the job, so that only the command that runs pays for loading it, and runs it. */
  job(file: InputFile, flags: Flags, context: JobContext): Promise<Outcome>;
}

interface CommonFlags {
  readonly json?: boolean;
  readonly output?: readonly string[];
  readonly saveProblem?: string;
  readonly method: Method;
  readonly timeLimit?: number;
}

const METHODS: readonly Method[] = ['auto', 'relaxation', 'primal-dual'];
const GZIPPED = /\.gz$/i;

export function jobCommand<Flags>(command: JobCommand<Flags>): Command {
  const formats = [...command.outputs, ...PICTURE_OUTPUTS, 'json'];
  const common = [
    new Option('-o, --output <file>', `write the answer as ${extensions(formats)}; may repeat`).argParser(repeated),
    new Option('--json', 'print the result document instead of the summary'),
    new Option('--save-problem <file>', 'write the problem document that was solved'),
    new Option('--method <name>', 'the engine').choices(METHODS).default('auto'),
    new Option('--time-limit <seconds>', 'stop solving after this long').argParser(amount),
  ];
  return {
    ...command,
    files: { file: `${command.file}; "-" is standard input` },
    options: [
      ...command.options,
      ...common.map((option) => option.helpGroup('Answer and solver:')),
      ...readingOptions(command.reads),
    ],
    run: (invocation) => runJob(command, formats, invocation),
  };
}

async function runJob<Flags>(
  command: JobCommand<Flags>,
  formats: readonly string[],
  { paths, flags, files, terminal }: Invocation,
): Promise<number> {
  const { reading, rest } = takeReadingFlags(flags, command.reads);
  const { json, output = [], saveProblem, method, timeLimit, ...ownFlags } = rest as CommonFlags;
  const answers = output.map((path) => ({ format: formatOf(path, formats), file: files.claim(path) }));
  const problemFile = saveProblem === undefined ? undefined : files.claim(saveProblem);
  const input = await files.read(paths[0], reading);
  const outcome = await withProgress(terminal, (onProgress) =>
    command.job(input, ownFlags as Flags, {
      solve: { method, onProgress, timeLimitMs: timeLimit === undefined ? undefined : timeLimit * 1000 },
      outputs: answers.map(({ format }) => format).filter((format) => !PICTURE_OUTPUTS.includes(format)),
      read: (path) => files.read(path, { decimal: reading.decimal, encoding: reading.encoding }),
    }),
  ).catch((error) => Promise.reject(asFlagError(error) ?? error));
  const { report } = await import('../jobs/report.js');
  const checked = report(outcome);
  const summary = json ? [] : checked.summary();

  const deliveries: Delivery[] = [];
  if (problemFile !== undefined) deliveries.push(await pack(problemFile, formatDocument(outcome.problem)));
  const unwritten: string[] = [];
  for (const { format, file } of answers) {
    const contents = await checked.write(format);
    if (contents === undefined) unwritten.push(file.path);
    else deliveries.push(await pack(file, contents));
  }
  await deliver(deliveries);

  for (const { file } of deliveries) summary.push(harmless(`Wrote ${file.path}.`));
  terminal.print(json ? formatDocument(outcome.result) : `${summary.join('\n')}\n`);
  for (const path of unwritten) terminal.printError(`subflow: ${harmless(path)}: not written, as there is no answer\n`);
  return exitStatus(outcome);
}

/** The longest of `formats` that the name ends in. */
function formatOf(path: string, formats: readonly string[]): string {
  const name = path.replace(GZIPPED, '').toLowerCase();
  const [format] = [...formats, 'result.json']
    .filter((each) => name.endsWith(`.${each}`))
    .sort((a, b) => b.length - a.length);
  if (format !== undefined) return format;
  const hint = path === '-' ? '; --json prints the result' : '';
  throw new InputError(`-o takes a name that ends in ${extensions(formats)}${hint}`, { file: path });
}

function extensions(formats: readonly string[]): string {
  return formats
    .map((format) => `.${format}`)
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' or ');
}

async function pack(file: OutputFile, contents: string | Uint8Array): Promise<Delivery> {
  return { file, contents: GZIPPED.test(file.path) ? (await import('node:zlib')).gzipSync(contents) : contents };
}

function exitStatus({ result: { status }, failed }: Outcome): number {
  if (status === 'stopped') return EXIT.stopped;
  return status === 'infeasible' || status === 'unbounded' || failed ? EXIT.refuted : EXIT.solved;
}
