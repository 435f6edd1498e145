/** Output files appear whole or not at all: each is written beside its place, and then renamed into it. */
import {
  accessSync,
  type BigIntStats,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../model/input-error.js';
import { failOnFile } from './system-error.js';

/** A place that can be written. */
export interface OutputFile {
  /** As the user wrote it. */
  readonly path: string;
  /** With links followed, so that a link is written through and not replaced. */
  readonly target: string;
  /** False for a device or a pipe, which is written directly. */
  readonly regular: boolean;
  /** Of the file that is there now, if any. */
  readonly identity?: string;
  readonly mode?: number;
}

export interface Delivery {
  readonly file: OutputFile;
  readonly contents: string | Uint8Array;
}

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The same for every name and link of one file. */
export function identityOf({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}

/** Checks, without touching anything, that `path` can be written. */
export function planOutput(path: string): OutputFile {
  if (path === '') throw new InputError('the name of an output file is empty');
  if (path === '-') throw new InputError('an output needs the name of a file; "-" is for input only');
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (stats?.isDirectory() || path.endsWith('/')) {
      throw new InputError('cannot write it: it is a folder', { file: path });
    }
    if (stats !== undefined) accessSync(path, constants.W_OK);
    if (stats !== undefined && !stats.isFile()) return { path, target: path, regular: false };
    const target = followLinks(path);
    accessSync(dirname(target), constants.W_OK);
    return { path, target, regular: true, ...(stats && { identity: identityOf(stats), mode: Number(stats.mode) }) };
  } catch (error) {
    return failOnFile(error, 'write', path);
  }
}

/** The real path of a file that need not exist. A circle of links has been refused already. */
function followLinks(path: string): string {
  for (let next = path; ; ) {
    const folder = realpathSync.native(dirname(next));
    const here = join(folder, basename(next));
    if (!lstatSync(here, { throwIfNoEntry: false })?.isSymbolicLink()) return here;
    next = resolve(folder, readlinkSync(here));
  }
}

/** Writes every file, or if one of them cannot be written, replaces none. */
export async function deliver(deliveries: readonly Delivery[]): Promise<void> {
  const regular = deliveries.filter(({ file }) => file.regular);
  if (regular.length > 0) await holdingSignals(() => replaceAll(regular));
  for (const { file, contents } of deliveries) {
    if (!file.regular) writing(file, () => writeFileSync(file.target, contents));
  }
}

function replaceAll(deliveries: readonly Delivery[]): void {
  const drafts: string[] = [];
  try {
    for (const { file, contents } of deliveries) {
      const draft = join(dirname(file.target), `.subflow-${Math.random().toString(36).slice(2)}.tmp`);
      writing(file, () => {
        const descriptor = openSync(draft, 'wx');
        drafts.push(draft);
        try {
          if (file.mode !== undefined) fchmodSync(descriptor, file.mode & 0o777);
          writeFileSync(descriptor, contents);
          fsyncSync(descriptor);
        } finally {
          closeSync(descriptor);
        }
      });
    }
    for (const [index, { file }] of deliveries.entries()) writing(file, () => renameSync(drafts[index], file.target));
  } finally {
    for (const draft of drafts) rmSync(draft, { force: true });
  }
}

function writing(file: OutputFile, task: () => void): void {
  try {
    task();
  } catch (error) {
    failOnFile(error, 'write', file.path);
  }
}

/** Runs `task` to its end, and only then lets a signal that came meanwhile end the process, so no draft is left. */
async function holdingSignals(task: () => void): Promise<void> {
  let held: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    held = signal;
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, hold);
  try {
    task();
  } finally {
    // Signals are delivered when the event loop polls, which it is sure to do between two immediates.
    await new Promise((done) => setImmediate(() => setImmediate(done)));
    for (const signal of ENDING_SIGNALS) process.off(signal, hold);
    if (held !== undefined) process.kill(process.pid, held);
  }
}
