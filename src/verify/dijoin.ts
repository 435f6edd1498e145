/** Every dijoin costs at least k·y + Σ min(0, cost − Y) over the arcs that are not forbidden. */

import { connectedPieces } from '../graph/components.js';
import { type Decimal, dotProduct } from '../model/decimal.js';
import type { Fields } from '../model/fields.js';
import { type DijoinData, dijoinScale, readDijoin } from '../model/kinds/dijoin.js';
import type { Scratch } from '../runtime/scratch.js';
import { claimedSubset, reject } from './claims.js';
import { checkEdgeChoice, checkRoutes, countOf } from './edge-choice.js';

export function checkDijoin(problem: unknown, result: Fields, scratch: Scratch): void {
  const data = readDijoin(problem, scratch);
  const { nodes, k, tail, head, cost, forbidden } = data;
  checkEdgeChoice(result, {
    nodes,
    k,
    costs: [cost],
    answer: result.chosen,
    checkAnswer: () => checkChosen(data, claimedSubset(result.chosen, 'chosen', tail.length)),
    checkCuts: (forest) => {
      const { entering, leaving } = forest.crossings(data);
      const cut = entering.findIndex((count, index) => count === 0 || leaving[index] > 0);
      if (cut >= 0) reject(`certificate.cuts[${cut}] is not a directed cut: some arc must enter it, and none leave`);
    },
    edgeTerms: (entering, units) => {
      let sum = 0n;
      for (let arc = 0; arc < tail.length; arc++) {
        const weight = forbidden[arc] ? 0n : entering(tail[arc], head[arc]);
        if (forbidden[arc] || (weight === 0n && cost[arc] >= 0)) continue;
        const reduced = units(cost[arc]) - weight;
        if (reduced < 0n) sum += reduced;
      }
      return sum;
    },
    allowance: () => ({ scale: dijoinScale(data), spread: { units: BigInt(tail.length), decimals: 0 } }),
  });
}

/** Let each arc carry k forward, and each chosen arc 1 back. Then a set lacks k just when its complement is a short cut. */
function checkChosen({ nodes, k, tail, head, cost, forbidden }: DijoinData, chosen: Uint8Array): Decimal {
  const count = tail.length + countOf(chosen, 1);
  const arcs = { tail: new Int32Array(count), head: new Int32Array(count) };
  arcs.tail.set(tail);
  arcs.head.set(head);
  for (let arc = 0, back = tail.length; arc < tail.length; arc++) {
    if (!chosen[arc]) continue;
    if (forbidden[arc]) reject(`arcs[${arc}] is chosen, but it is forbidden`);
    arcs.tail[back] = head[arc];
    arcs.head[back++] = tail[arc];
  }
  checkRoutes(nodes, arcs, tail.length, connectedPieces({ nodeCount: nodes.size, tail, head }).of, k);
  return dotProduct(cost, chosen);
}
