/** Arborescences on the meshes: all of `solve`, trees and certificate included. One tree is set against NetworkX and LEMON. */
import { type ArborescencesProblem, solve, verify } from '../../dist/index.js';
import { ensure, loadProblem, needShared, table, timeWarm } from '../measure.js';
import { byLemon, byNetworkX } from '../peers/arborescence-solvers.js';

const OPTIMA: Readonly<Record<string, number>> = {
  'mesh-k1-1k': 2259014,
  'mesh-k2-1k': 4686092,
  'mesh-k3-1k': 7864964,
  'mesh-k1-10k': 7098332,
  'mesh-k2-10k': 14731399,
  'mesh-k3-10k': 24687869,
};

const COMPARISONS = [
  { name: 'mesh-k1-1k', peer: 'NetworkX', ask: byNetworkX },
  { name: 'mesh-k1-1k', peer: 'LEMON', ask: byLemon },
  { name: 'mesh-k1-10k', peer: 'LEMON', ask: byLemon },
];

export function run(): void {
  if (!needShared('the meshes')) return;
  const solveMs = new Map<string, number>();
  const row = table('Arborescences', ['Problem', 'Arcs', 'Optimum', 'solve, ms', 'verify, ms']);
  for (const [name, optimum] of Object.entries(OPTIMA)) {
    const problem = loadProblem<ArborescencesProblem>(name);
    const solved = timeWarm(() => solve(problem));
    const checked = timeWarm(() => verify(problem, solved.value));
    ensure(checked.value.valid, `${name}: ${checked.value.reason}`);
    ensure(solved.value.objective === optimum, `${name}: got ${solved.value.objective}, not ${optimum}`);
    solveMs.set(name, solved.ms);
    row(name, problem.arcs.length, optimum, solved.ms, checked.ms);
  }

  const skips: string[] = [];
  const title = 'One arborescence. The peers start from a graph that is already built; subflow reads a document';
  const compare = table(title, ['Problem', 'Peer', 'Peer, ms', 'subflow, ms', 'Speed-up']);
  for (const { name, peer, ask } of COMPARISONS) {
    const answer = ask(loadProblem(name));
    if ('skipped' in answer) {
      skips.push(`Skipped ${peer} on ${name}: ${answer.skipped}.`);
      continue;
    }
    ensure(answer.objective === OPTIMA[name], `${name}: ${peer} got ${answer.objective}, not ${OPTIMA[name]}`);
    const ms = solveMs.get(name) as number;
    compare(name, peer, answer.ms, ms, answer.ms / ms);
  }
  for (const skip of skips) console.log(`\n${skip}`);
}
