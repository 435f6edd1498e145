/** Random matroids, and plain definitions of independence that share no code with the product. */
import type { Matroid } from '../../src/model/matroid.js';
import type { Random } from '../support/random.js';

/** Multiplies the number of random problems, for a longer run by hand. */
export const SEEDS = Number(process.env.SEEDS ?? 1);

export const TYPES = ['uniform', 'partition', 'laminar', 'graphic', 'linear', 'modular', 'transversal'] as const;
const PRIMES = [2, 3, 5, 67108859, 67108879, 9007199254740881];

export const idsOf = (size: number) => Array.from({ length: size }, (_, element) => `e${element}`);
export const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));

/** Nested sets of `ids`, some of them equal or empty. */
export function nestedSets(random: Random, ids: string[], depth = 0): string[][] {
  if (depth === 3) return [];
  const parts = times(random.int(1, 3), (): string[] => []);
  for (const id of ids) if (random.chance(0.9)) random.pick(parts).push(id);
  return parts.flatMap((part) => [...(random.chance(0.6) ? [part] : []), ...nestedSets(random, part, depth + 1)]);
}

export function randomMatroid(random: Random, size: number, type: string = random.pick(TYPES)): Matroid {
  const ids = idsOf(size);
  const rank = random.int(1, Math.max(2, Math.ceil(size * 0.7)));
  const vectors = (entries: number[]) =>
    ids.map(() => times(rank, () => (random.chance(0.5) ? 0 : random.pick(entries))));
  const limited = (elements: string[]) => ({
    elements,
    max: random.int(random.chance(0.1) ? 0 : 1, 1 + (elements.length >> 1)),
  });
  if (type === 'uniform') return { type, rank: random.int(0, size + 1) };
  if (type === 'laminar') return { type, sets: nestedSets(random, ids).map(limited) };
  if (type === 'graphic') return { type, edges: ids.map(() => [random.int(0, rank), random.int(0, rank)]) };
  if (type === 'linear') return { type, vectors: vectors([1, -1, 2, 3, 0.1, 0.2, 0.3]) };
  if (type === 'transversal') return { type, slots: ids.map(() => times(random.int(0, 3), () => random.int(0, rank))) };
  if (type === 'modular') {
    const modulus = random.pick(PRIMES);
    return { type: 'linear', modulus, vectors: vectors([1, -1, 2, modulus - 1, modulus - 2, (modulus + 1) >>> 1]) };
  }
  const parts = times(rank, (): string[] => []);
  for (const id of ids) if (random.chance(0.9)) random.pick(parts).push(id);
  return { type: 'partition', sets: parts.map(limited) };
}

/** Independence straight from each type's definition. Element `index` is called `e${index}`. */
export function isIndependent(matroid: Matroid, chosen: number[]): boolean {
  switch (matroid.type) {
    case 'uniform':
      return chosen.length <= matroid.rank;
    case 'partition':
    case 'laminar':
      return matroid.sets.every(({ elements, max }) => chosen.filter((e) => elements.includes(`e${e}`)).length <= max);
    case 'graphic': {
      let edges = chosen.map((element) => matroid.edges[element]);
      for (let edge = edges.pop(); edge !== undefined; edge = edges.pop()) {
        const [kept, merged] = edge;
        if (kept === merged) return false;
        edges = edges.map((other) => other.map((end) => (end === merged ? kept : end)));
      }
      return true;
    }
    case 'linear': {
      const reduce = (value: bigint) => (matroid.modulus ? value % BigInt(matroid.modulus) : value);
      const whole = (value: number) => reduce(BigInt(matroid.modulus ? value : Math.round(value * 10)));
      let rows = chosen.map((element) => matroid.vectors[element].map(whole));
      for (let row = rows.pop(); row !== undefined; row = rows.pop()) {
        const lead = row.findIndex((value) => value !== 0n);
        if (lead < 0) return false;
        const pivot = row;
        rows = rows.map((other) =>
          other[lead] === 0n ? other : other.map((value, at) => reduce(value * pivot[lead] - pivot[at] * other[lead])),
        );
      }
      return true;
    }
    case 'transversal': {
      const holder = new Map<unknown, number>();
      const seat = (element: number, tried: Set<unknown>): boolean =>
        matroid.slots[element].some((slot) => {
          if (tried.has(slot)) return false;
          tried.add(slot);
          const other = holder.get(slot);
          return (other === undefined || seat(other, tried)) && holder.set(slot, element).has(slot);
        });
      return chosen.every((element) => seat(element, new Set()));
    }
    default:
      return matroid.independent(chosen.map((element) => `e${element}`));
  }
}

export function asCallback(matroid: Matroid): Matroid {
  return {
    independent: (ids) =>
      isIndependent(
        matroid,
        ids.map((id) => Number(id.slice(1))),
      ),
  };
}

/** Every set that is independent in all the matroids. */
export function commonSets(size: number, ...matroids: Matroid[]): number[][] {
  const sets: number[][] = [[]];
  for (let element = 0; element < size; element++) {
    const grown = sets.map((set) => [...set, element]);
    sets.push(...grown.filter((set) => matroids.every((matroid) => isIndependent(matroid, set))));
  }
  return sets;
}
