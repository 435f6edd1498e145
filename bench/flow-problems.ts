/** Generated flow and assignment problems. The same arguments always give the same problem. */
import type { AssignmentProblem, MinCostFlowArc, MinCostFlowProblem } from '../dist/index.js';
import { seeded } from '../test/support/random.js';

/** A sparse random network with √n sources and √n sinks. A dear ring through all the nodes keeps it feasible. */
export function randomNetwork(nodeCount: number, arcCount: number, seed: number): MinCostFlowProblem {
  const random = seeded(seed);
  const ids = Array.from({ length: nodeCount }, (_, node) => String(node + 1));
  const supply = ids.map(() => 0);
  const terminals = Math.round(Math.sqrt(nodeCount));
  for (let pair = 0; pair < terminals; pair++) {
    const amount = random.int(1, 2000);
    supply[random.int(0, nodeCount - 1)] += amount;
    supply[random.int(0, nodeCount - 1)] -= amount;
  }
  const arcs = Array.from({ length: arcCount }, (_, arc): MinCostFlowArc => {
    if (arc < nodeCount)
      return { from: ids[arc], to: ids[(arc + 1) % nodeCount], upper: 2000 * terminals, cost: 10_000 };
    return { from: random.pick(ids), to: random.pick(ids), upper: random.int(1, 1000), cost: random.int(1, 10_000) };
  });
  return { problem: 'min-cost-flow', nodes: ids.map((id, node) => ({ id, supply: supply[node] })), arcs };
}

export interface Conference {
  readonly tasks: number;
  readonly people: number;
  readonly scoresPerTask: number;
  readonly institutions: number;
  readonly seed: number;
}

/** Three people on each task, no two from one institution. Some people score better everywhere, so their limits bind. */
export function randomConference({ tasks, people, scoresPerTask, institutions, seed }: Conference): AssignmentProblem {
  const random = seeded(seed);
  const members = Array.from({ length: people }, (_, person) => ({
    id: `R${person}`,
    attributes: { institution: `I${random.int(1, institutions)}` },
  }));
  const standing = members.map(() => random.int(0, 300));
  const pairs = Array.from({ length: tasks }, (_, index) => `P${index}`).flatMap((task) => {
    const scored = new Set<number>();
    while (scored.size < scoresPerTask) scored.add(random.int(0, people - 1));
    return Array.from(scored, (person) => ({
      task,
      person: members[person].id,
      score: (standing[person] + random.int(0, 700)) / 1000,
    }));
  });
  const perPerson = { min: 2, max: Math.ceil((4 * tasks) / people) };
  return {
    problem: 'assignment',
    perTask: 3,
    perPerson,
    quotas: [{ attribute: 'institution', max: 1 }],
    people: members,
    pairs,
  };
}
