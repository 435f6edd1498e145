/** Other solvers of min-cost flow, for problems that list all their nodes and have whole numbers and finite bounds. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { minCostFlowForNumberNodes } from 'min-cost-flow';
import type { MinCostFlowProblem } from '../../dist/index.js';
import { solveWithHighs } from './highs-lp.js';

/** `undefined` when the peer is missing, or cannot take the problem. */
export type PeerRun = { readonly ms: number; readonly objective: number } | undefined;

interface Numbered {
  readonly supply: readonly number[];
  readonly arcs: readonly { from: number; to: number; lower: number; upper: number; cost: number }[];
}

/** Numbers the nodes from 1. */
function numbered({ nodes = [], arcs }: MinCostFlowProblem): Numbered {
  const index = new Map(nodes.map(({ id }, node) => [id, node + 1]));
  return {
    supply: nodes.map(({ supply = 0 }) => supply),
    arcs: arcs.map(({ from, to, lower = 0, upper, cost = 0 }) => ({
      from: index.get(from) ?? 0,
      to: index.get(to) ?? 0,
      lower: Number(lower),
      upper: Number(upper),
      cost,
    })),
  };
}

/** LEMON's network simplex, by the time that it prints for its run: neither reading nor set-up counts. */
export function byLemon(problem: MinCostFlowProblem): PeerRun {
  const { supply, arcs } = numbered(problem);
  const lines = [
    `p min ${supply.length} ${arcs.length}`,
    ...supply.flatMap((amount, node) => (amount === 0 ? [] : [`n ${node + 1} ${amount}`])),
    ...arcs.map(({ from, to, lower, upper, cost }) => `a ${from} ${to} ${lower} ${upper} ${cost}`),
  ];
  const folder = mkdtempSync(join(tmpdir(), 'subflow-bench-'));
  try {
    writeFileSync(join(folder, 'problem.min'), `${lines.join('\n')}\n`);
    const { stdout, stderr } = spawnSync('dimacs-solver', ['-long', join(folder, 'problem.min')], { encoding: 'utf8' });
    const found = /Run NetworkSimplex:.*real: (\S+)s[\s\S]*Min flow cost: (\S+)/.exec(`${stderr}${stdout}`);
    return found === null ? undefined : { ms: 1000 * Number(found[1]), objective: Number(found[2]) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function byHighs(problem: MinCostFlowProblem): PeerRun {
  const { supply, arcs } = numbered(problem);
  return solveWithHighs({
    columns: arcs.map(({ from, to, ...rest }) => ({
      ...rest,
      terms:
        from === to
          ? []
          : [
              [from - 1, 1],
              [to - 1, -1],
            ],
    })),
    rows: supply.map((amount) => ({ min: amount, max: amount })),
  });
}

/** The package keeps two square matrices of the nodes. */
const MOST_PACKAGE_NODES = 2000;

/**
 * The npm package `min-cost-flow`, which has no lower bounds and cannot start with a negative cycle. It keeps one arc
 * for each two nodes, so any further one is given a node of its own in the middle.
 */
export function byPackage(problem: MinCostFlowProblem): PeerRun {
  const { supply, arcs } = numbered(problem);
  if (supply.length > MOST_PACKAGE_NODES || arcs.some(({ lower, cost }) => lower !== 0 || cost < 0)) return undefined;
  const joined = new Set<string>();
  let last = supply.length;
  const edges = arcs.flatMap(({ from, to, upper: capacity, cost }) => {
    const key = `${Math.min(from, to)} ${Math.max(from, to)}`;
    if (joined.size < joined.add(key).size) return [{ from, to, capacity, cost }];
    last++;
    return [
      { from, to: last, capacity, cost },
      { from: last, to, capacity, cost: 0 },
    ];
  });
  for (const [node, amount] of supply.entries()) {
    if (amount > 0) edges.push({ from: 0, to: node + 1, capacity: amount, cost: 0 });
    if (amount < 0) edges.push({ from: node + 1, to: last + 1, capacity: -amount, cost: 0 });
  }
  const start = performance.now();
  const flows = minCostFlowForNumberNodes(edges);
  const ms = performance.now() - start;
  return { ms, objective: flows.reduce((sum, { flow, cost }) => sum + flow * cost, 0) };
}
