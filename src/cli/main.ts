#!/usr/bin/env node
import { fstatSync, writeSync } from 'node:fs';
/**
 * The process. It sets no handler for Ctrl-C, so that the signal ends it at once, even in the middle of a solve.
 * Where it can, it leaves `process.stdout` and `process.stderr` alone: the first use of one loads Node's streams.
 */
import { harmless } from '../model/text.js';
import { run } from './run.js';
import { systemReason } from './system-error.js';
import { EXIT, type Terminal } from './terminal.js';

const STDOUT = 1;
const STDERR = 2;

/** A terminal needs the stream, for its encoding. So does a pipe, from the moment that it is full and will not block. */
let streaming = fstatSync(STDOUT).isCharacterDevice();

function print(text: string): void {
  let rest = Buffer.from(text);
  try {
    while (!streaming && rest.length > 0) rest = rest.subarray(writeSync(STDOUT, rest));
  } catch (error) {
    streaming = (error as NodeJS.ErrnoException).code === 'EAGAIN';
    if (!streaming) printFailed(error as NodeJS.ErrnoException);
  }
  if (streaming) write(process.stdout, rest, printFailed);
}

/** A reader such as `head` may stop listening, which is no fault. */
function printFailed(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') complain(`standard output: ${systemReason(error)}`, EXIT.badInput);
}

function write(stream: NodeJS.WriteStream, data: string | Uint8Array, onError: typeof printFailed): void {
  if (stream.listenerCount('error') === 0) stream.on('error', onError);
  stream.write(data);
}

function columns(): number | undefined {
  const shown = fstatSync(STDERR).isCharacterDevice() && process.stderr.isTTY && process.env.TERM !== 'dumb';
  return shown ? process.stderr.columns || 80 : undefined;
}

function complain(message: string, status: number): void {
  terminal.printError(`subflow: ${harmless(message)}\n`);
  process.exitCode = status;
}

function fault(error: unknown): void {
  if (/\bsubflow\b/i.test(process.env.NODE_DEBUG ?? '')) throw error;
  const reason = error instanceof Error ? error.message : String(error);
  complain(`internal error: ${reason}. Please report it; NODE_DEBUG=subflow shows where it arose.`, EXIT.fault);
}

const terminal: Terminal = {
  input: () => process.stdin,
  inputDescriptor: 0,
  print,
  printError: (text) => write(process.stderr, text, () => {}),
  columns,
};

run(process.argv.slice(2), terminal).then((status) => {
  process.exitCode ??= status;
}, fault);
