/** What the checkers of orientations and dijoins share: the order of the checks, and the test of connectivity. */
import { type Decimal, decimalsOf, toUnits } from '../model/decimal.js';
import type { Ends } from '../model/document.js';
import type { Fields } from '../model/fields.js';
import type { IdIndex } from '../model/id-index.js';
import { quote } from '../model/wording.js';
import { claimedObject, claimedStatus, reject } from './claims.js';
import { findStarvedNode, findUnreachedNode } from './connectivity.js';
import { CutForest, type CutWeights } from './cut-forest.js';
import { type Allowance, checkBound, checkInfeasible, checkObjective, checkOptimal, givesAnswer } from './objective.js';

/** One kind's side of `checkEdgeChoice`. */
export interface EdgeChoiceRules {
  readonly nodes: IdIndex;
  readonly k: number;
  readonly costs: readonly Float64Array[];
  /** What the result gives as its answer. */
  readonly answer: unknown;
  /** Rejects an answer that is not feasible, and gives its cost. */
  readonly checkAnswer: () => Decimal;
  /** Rejects a set that is not a cut of this kind. */
  readonly checkCuts: (forest: CutForest) => void;
  /** The least that the edges can cost, less the weights of the cuts that they enter. */
  readonly edgeTerms: (entering: CutWeights['entering'], units: (cost: number) => bigint) => bigint;
  readonly allowance: () => Allowance;
}

export function checkEdgeChoice(result: Fields, rules: EdgeChoiceRules): void {
  const status = claimedStatus(result, ['optimal', 'infeasible', 'stopped']);
  const forest = new CutForest(claimedObject(result.certificate, 'certificate').cuts, rules.nodes);
  if (forest.count > 0) rules.checkCuts(forest);
  const decimals = decimalsOf(forest.weight, ...rules.costs);
  const { total, entering } = forest.weigh(decimals);
  const units = (cost: number): bigint => (cost === 0 || status === 'infeasible' ? 0n : toUnits(cost, decimals));
  const bound = { units: BigInt(rules.k) * total + rules.edgeTerms(entering, units), decimals };
  if (status === 'infeasible') {
    checkInfeasible(bound);
  } else if (status === 'optimal') {
    checkOptimal(result, rules.checkAnswer(), bound, rules.allowance);
  } else {
    checkBound(result, bound);
    if (givesAnswer(result, rules.answer)) checkObjective(result, rules.checkAnswer());
  }
}

/**
 * Rejects arcs unless `k` units can flow between each node and the first node of its part, both ways. The parts are
 * numbered in the order of their first nodes. The first `wide` arcs carry k, and the others 1.
 */
export function checkRoutes(nodes: IdIndex, arcs: Ends, wide: number, partOf: Int32Array, k: number): void {
  const firsts: number[] = [];
  for (let node = 0; node < partOf.length; node++) if (partOf[node] === firsts.length) firsts.push(node);
  const capacity = k === 1 ? undefined : new Float64Array(arcs.tail.length).fill(1).fill(k, 0, wide);
  for (const backward of [false, true]) {
    const [tail, head] = backward ? [arcs.head, arcs.tail] : [arcs.tail, arcs.head];
    const node = capacity
      ? findStarvedNode(nodes.size, { tail, head, capacity }, firsts, k)
      : findUnreachedNode({ nodeCount: nodes.size, tail, head }, firsts);
    if (node < 0) continue;
    const ends = [firsts[partOf[node]], node].map((end) => quote(nodes.ids[end]));
    const [from, to] = backward ? ends.reverse() : ends;
    reject(`in the answer, ${k === 1 ? 'no route leads' : `fewer than ${k} routes lead`} from ${from} to ${to}`);
  }
}

export function countOf(marks: Uint8Array, mark: number): number {
  let count = 0;
  for (let index = 0; index < marks.length; index++) if (marks[index] === mark) count++;
  return count;
}
