/** The rules of a problem that is a linear program, and readers for the parts that many results share. */
import type { Row } from '../support/highs.js';
import { demand, exact, product, total } from './exact.js';
import type { Rules } from './judge.js';

export interface Program {
  variables: { cost: bigint; lower: number; upper: number }[];
  rows: Row[];
  constant?: bigint;
}

/** A positive price leans on the row's `min`, and a negative one on its `max`. */
export type PricedRow = [row: Row, price: bigint];

export const ones = (indices: number[]) => indices.map((index): [number, number] => [index, 1]);
export const idsIn = (list): string[] => list.map(({ id }) => id);
export const sameSet = (a: unknown[], b: unknown[]) => a.every((x) => b.includes(x)) && b.every((x) => a.includes(x));

const sumOf = ({ terms }: Row, point: bigint[]) => total(terms.map(([at, factor]) => BigInt(factor) * point[at]));
const within = (value: bigint, min = -Infinity, max = Infinity) =>
  (min === -Infinity || value >= exact(min)) && (max === Infinity || value <= exact(max));

/** The cost of a point, which must be feasible. */
export function costAt({ variables, rows, constant = 0n }: Program, amounts: number[]) {
  demand(amounts.length === variables.length, 'there is one amount for each variable');
  const point = amounts.map(exact);
  demand(
    variables.every(({ lower, upper }, at) => within(point[at], lower, upper)),
    'each amount is within bounds',
  );
  demand(
    rows.every((row) => within(sumOf(row, point), row.min, row.max)),
    'the answer keeps every limit',
  );
  return constant + total(variables.map(({ cost }, at) => product(cost, point[at])));
}

export function demandEndless({ variables, rows }: Program, direction: number[]) {
  const side = (limit: number) => (Number.isFinite(limit) ? 0 : limit);
  const cone = {
    variables: variables.map(({ cost, lower, upper }) => ({ cost, lower: side(lower), upper: side(upper) })),
    rows: rows.map(({ terms, min, max }) => ({ terms, min: side(min), max: side(max) })),
  };
  demand(costAt(cone, direction) < 0n, 'the direction gains');
}

/** What the priced rows pay, and the cost that they leave on each variable. */
export function reduceCosts(costs: bigint[], priced: PricedRow[]) {
  const reduced = [...costs];
  let paid = 0n;
  for (const [row, price] of priced) {
    if (price === 0n) continue;
    paid += product(price, exact(price > 0n ? row.min : row.max));
    for (const [at, factor] of row.terms) reduced[at] -= BigInt(factor) * price;
  }
  return { paid, reduced };
}

export function lagrangian({ variables, constant = 0n }: Program, priced: PricedRow[]) {
  const { paid, reduced } = reduceCosts(
    variables.map(({ cost }) => cost),
    priced,
  );
  const terms = reduced.map((cost, at) =>
    cost === 0n ? 0n : product(cost, exact(variables[at][cost > 0n ? 'lower' : 'upper'])),
  );
  return constant + paid + total(terms);
}

export function demandRefuted({ variables, rows }: Program, priced: PricedRow[]) {
  const free = { variables: variables.map((variable) => ({ ...variable, cost: 0n })), rows };
  demand(lagrangian(free, priced) > 0n, 'the bound at no cost is positive');
}

/** `prices` reads a certificate. An answer is a list of amounts, unless `amounts` turns it into one. */
export function linearRules(
  program: Program,
  answer: string,
  prices: (certificate) => PricedRow[],
  amounts = (claim): number[] => claim,
): Rules {
  return {
    answer,
    sign: 1,
    cost: (result) => costAt(program, amounts(result[answer])),
    bound: ({ certificate }) => lagrangian(program, prices(certificate)),
    refute: (certificate) => demandRefuted(program, prices(certificate)),
    endless: (direction) => demandEndless(program, direction),
  };
}

/** Ascending indices, as a 0 or a 1 for each of `length` items. */
export function marks(indices: number[], length: number) {
  const found = Array.from({ length }, (_, index) => index).filter((index) => indices.includes(index));
  demand(JSON.stringify(found) === JSON.stringify(indices), 'the indices ascend');
  return Array.from({ length }, (_, index) => Number(found.includes(index)));
}

/** The claimed names, each of which must be among `ids`. */
export function named(claim: unknown[], ids: string[]) {
  demand(
    claim.every((id) => ids.includes(String(id))),
    'each id is in the problem',
  );
  return claim.map(String);
}

export function weightOf({ weight }) {
  demand(weight >= 0, 'no weight is negative');
  return exact(weight);
}

/** The row that `rowOf` gives for each cut's set, priced at the cut's weight. */
export function pricedCuts(cuts, ids: string[], rowOf: (set: string[]) => Row | undefined): PricedRow[] {
  const under = cuts.map((): string[] => []);
  cuts.forEach(({ nodes }, index) => {
    for (let cut = index, depth = 0; cut !== undefined; cut = cuts[cut].parent) {
      demand(depth++ < cuts.length, 'the cuts form a forest');
      under[cut].push(...named(nodes, ids));
    }
  });
  return cuts.map((cut, index) => [
    rowOf(ids.filter((id) => under[index].includes(id) !== (cut.complement === true))),
    weightOf(cut),
  ]);
}
