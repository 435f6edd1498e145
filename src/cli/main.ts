#!/usr/bin/env node
/** The process. It sets no handler for Ctrl-C, so that the signal ends it at once, even in the middle of a solve. */
import { harmless } from '../jobs/text.js';
import { run } from './run.js';
import { systemReason } from './system-error.js';
import { EXIT, type Terminal } from './terminal.js';

function complain(message: string, status: number): void {
  terminal.printError(`subflow: ${harmless(message)}\n`);
  process.exitCode = status;
}

function write(stream: NodeJS.WriteStream, text: string, onError: (error: NodeJS.ErrnoException) => void): void {
  if (stream.listenerCount('error') === 0) stream.on('error', onError);
  stream.write(text);
}

const terminal: Terminal = {
  input: () => process.stdin,
  inputDescriptor: 0,
  print: (text) =>
    write(process.stdout, text, (error) => {
      // A reader such as `head` may stop listening, which is no fault.
      if (error.code !== 'EPIPE') complain(`standard output: ${systemReason(error)}`, EXIT.badInput);
    }),
  printError: (text) => write(process.stderr, text, () => {}),
  columns: () => (process.stderr.isTTY && process.env.TERM !== 'dumb' ? process.stderr.columns || 80 : undefined),
};

try {
  const status = await run(process.argv.slice(2), terminal);
  process.exitCode ??= status;
} catch (error) {
  if (/\bsubflow\b/i.test(process.env.NODE_DEBUG ?? '')) throw error;
  const reason = error instanceof Error ? error.message : String(error);
  complain(`internal error: ${reason}. Please report it; NODE_DEBUG=subflow shows where it arose.`, EXIT.fault);
}
