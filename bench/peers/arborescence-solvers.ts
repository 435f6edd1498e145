/** Other programs' cheapest arborescence. Each reads the graph on standard input, and prints its cost and its time. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ArborescencesProblem, Id } from '../../dist/index.js';

const TIME_LIMIT_MS = 300_000;
/** Debian's packages install into the system's Python, which need not be the first on the path. */
const PYTHONS = ['/usr/bin/python3', 'python3'];

/** An answer, or why there is none. */
export type PeerRun = { objective: number; ms: number } | { skipped: string };

function beside(file: string): string {
  return fileURLToPath(new URL(file, import.meta.url));
}

function ask(command: string, args: readonly string[], { root, arcs }: ArborescencesProblem): PeerRun {
  const numbers = new Map<string, number>([[String(root), 0]]);
  const numberOf = (id: Id): number | undefined => {
    if (!numbers.has(String(id))) numbers.set(String(id), numbers.size);
    return numbers.get(String(id));
  };
  const lines = arcs.map(({ from, to, cost = 0 }) => `${numberOf(from)} ${numberOf(to)} ${cost}\n`);
  const input = `${numbers.size} ${arcs.length} 0\n${lines.join('')}`;
  const { status, stdout } = spawnSync(command, args, { input, encoding: 'utf8', timeout: TIME_LIMIT_MS });
  if (status !== 0) return { skipped: `it failed, or passed ${TIME_LIMIT_MS / 1000} s` };
  const [objective, ms] = stdout.split(' ').map(Number);
  return { objective, ms };
}

export function byLemon(problem: ArborescencesProblem): PeerRun {
  const folder = mkdtempSync(join(tmpdir(), 'subflow-bench-'));
  try {
    const program = join(folder, 'lemon');
    const flags = ['-O3', '-DNDEBUG', '-std=c++14', beside('lemon-arborescence.cpp'), '-o', program, '-llemon'];
    if (spawnSync('g++', flags).status !== 0) return { skipped: 'it needs g++ and liblemon-dev' };
    return ask(program, [], problem);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function byNetworkX(problem: ArborescencesProblem): PeerRun {
  const python = PYTHONS.find((command) => spawnSync(command, ['-c', 'import networkx']).status === 0);
  if (python === undefined) return { skipped: 'it needs python3-networkx' };
  return ask(python, [beside('networkx-arborescence.py')], problem);
}
