import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { Command } from '../../src/cli/command.js';
import { run } from '../../src/cli/run.js';

interface Setting {
  stdin?: string | Uint8Array;
  /** Makes standard error a terminal of this width. */
  columns?: number;
  /** In place of the registered commands. */
  commands?: readonly Command[];
}

/** Runs a command line in this process. A string is split at spaces. A fault in the program throws. */
export async function subflow(line: string | readonly string[], { stdin = '', columns, commands }: Setting = {}) {
  let stdout = '';
  let stderr = '';
  const terminal = {
    input: () => [Buffer.from(stdin)],
    print: (text: string) => {
      stdout += text;
    },
    printError: (text: string) => {
      stderr += text;
    },
    columns: () => columns,
  };
  const status = await run(typeof line === 'string' ? line.split(' ').filter(Boolean) : line, terminal, commands);
  return { status, stdout, stderr };
}

/** A folder with these files, removed after the current test. Gives the path of a name in it. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'subflow-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return (name = '') => join(folder, name);
}
