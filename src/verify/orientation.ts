/** Every orientation costs at least k·y + Σ over edges of the least `cost − Y` among its allowed directions. */

import { connectedPieces } from '../graph/components.js';
import type { Decimal } from '../model/decimal.js';
import type { Fields } from '../model/fields.js';
import {
  FIXED,
  FREE,
  type OrientationData,
  orientationCost,
  orientationScale,
  readOrientation,
  TWO_WAY,
} from '../model/kinds/orientation.js';
import type { Scratch } from '../runtime/scratch.js';
import { claimedSubset, reject } from './claims.js';
import type { CutForest } from './cut-forest.js';
import { checkEdgeChoice, checkRoutes, countOf } from './edge-choice.js';

export function checkOrientation(problem: unknown, result: Fields, scratch: Scratch): void {
  const data = readOrientation(problem, scratch);
  const { nodes, k, tail, head, cost, reverseCost, freedom } = data;
  checkEdgeChoice(result, {
    nodes,
    k,
    costs: [cost, reverseCost],
    answer: result.reversed,
    checkAnswer: () => checkDirections(data, claimedSubset(result.reversed, 'reversed', tail.length)),
    checkCuts: (forest) => checkCuts(data, forest),
    edgeTerms: (entering, units) => {
      let sum = 0n;
      for (let edge = 0; edge < tail.length; edge++) {
        const along = units(cost[edge]) - entering(tail[edge], head[edge]);
        const against = units(reverseCost[edge]) - entering(head[edge], tail[edge]);
        if (freedom[edge] === TWO_WAY) sum += along + against;
        else sum += freedom[edge] === FIXED || along < against ? along : against;
      }
      return sum;
    },
    allowance: () => ({ scale: orientationScale(data), spread: { units: BigInt(tail.length), decimals: 0 } }),
  });
}

function checkCuts(data: OrientationData, forest: CutForest): void {
  if (data.separately) {
    const { entering, leaving } = forest.crossings(data);
    const cut = entering.findIndex((count, index) => count + leaving[index] === 0);
    if (cut >= 0) reject(`no edge crosses certificate.cuts[${cut}]`);
  } else {
    const cut = forest.sizes().findIndex((size) => size === 0 || size === data.nodes.size);
    if (cut >= 0) reject(`certificate.cuts[${cut}] is empty, or holds every node`);
  }
}

function checkDirections(data: OrientationData, reversed: Uint8Array): Decimal {
  const { nodes, tail, head, freedom } = data;
  const count = tail.length + countOf(freedom, TWO_WAY);
  const arcs = { tail: new Int32Array(count), head: new Int32Array(count) };
  for (let edge = 0, arc = 0; edge < tail.length; edge++) {
    if (reversed[edge] && freedom[edge] !== FREE) reject(`edges[${edge}] is reversed, but it may not change`);
    if (!reversed[edge]) {
      arcs.tail[arc] = tail[edge];
      arcs.head[arc++] = head[edge];
    }
    if (reversed[edge] || freedom[edge] === TWO_WAY) {
      arcs.tail[arc] = head[edge];
      arcs.head[arc++] = tail[edge];
    }
  }
  const partOf = data.separately
    ? connectedPieces({ nodeCount: nodes.size, tail, head }).of
    : new Int32Array(nodes.size);
  checkRoutes(nodes, arcs, 0, partOf, data.k);
  return orientationCost(data, reversed);
}
