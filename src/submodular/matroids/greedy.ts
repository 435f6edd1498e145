/** What the greedy algorithm answers about a matroid: independence, rank, circuits and heaviest sets. */
import type { Watch } from '../../runtime/watch.js';
import type { Matroid } from './matroid.js';

/** Takes each element of `order` that keeps the set independent, until it has `most`. */
export function greedy(matroid: Matroid, order: ArrayLike<number>, watch: Watch, most: number = Infinity): number[] {
  const span = matroid.emptySpan(watch);
  const taken: number[] = [];
  for (let place = 0; place < order.length && taken.length < most; place++) {
    watch.spend(1);
    if (span.add(order[place])) taken.push(order[place]);
  }
  return taken;
}

export function rank(matroid: Matroid, elements: ArrayLike<number>, watch: Watch): number {
  return greedy(matroid, elements, watch).length;
}

/** A circuit among distinct `elements`, ascending, or `undefined` if they are independent. */
export function findCircuit(matroid: Matroid, elements: readonly number[], watch: Watch): number[] | undefined {
  const span = matroid.emptySpan(watch);
  const refused = elements.findIndex((element) => !span.add(element));
  if (refused < 0) return undefined;
  const circuit = new Set([elements[refused]]);
  const collector = { number: 1, wants: () => true, offer: (member: number) => void circuit.add(member) };
  matroid.exchanges(elements.slice(0, refused), watch).offerCircuit(elements[refused], 0, collector);
  return [...circuit].sort((a, b) => a - b);
}

/** The elements that are heavier than `floor`, heaviest first, and ascending among equals. */
export function byWeight(weight: Float64Array, watch: Watch, floor: number = -Infinity): number[] {
  const order: number[] = [];
  for (let element = 0; element < weight.length; element++) if (weight[element] > floor) order.push(element);
  return order.sort((a, b) => {
    watch.spend(1);
    return weight[b] - weight[a];
  });
}

/**
 * Confirms that `chosen` is a heaviest independent set, of any size or with `sameSize` of its own, as the axioms have
 * promised. With ties going to `chosen`, the greedy algorithm must take exactly that set. A true matroid needs no audit.
 */
export function audit(
  matroid: Matroid,
  weight: Float64Array,
  chosen: readonly number[],
  sameSize: boolean,
  watch: Watch,
): void {
  if (matroid.refute === undefined) return;
  const isChosen = new Set(chosen);
  const others = byWeight(weight, watch, sameSize ? -Infinity : 0).filter((element) => !isChosen.has(element));
  const span = matroid.emptySpan(watch);
  const taken: number[] = [];
  for (const element of [...chosen, ...others].sort((a, b) => weight[b] - weight[a])) {
    if (sameSize && taken.length === chosen.length) return;
    const isAdded = span.add(element);
    if (isAdded && !isChosen.has(element)) matroid.refute({ accepted: [...taken, element] });
    if (!isAdded && isChosen.has(element)) matroid.refute({ refused: [...taken, element] });
    if (isAdded) taken.push(element);
  }
}
