import type { MatroidDescription } from './matroids/build.js';
import type { NestedLimits } from './matroids/laminar.js';

/** Numbers the things that it is shown from 0, in order of first appearance. */
class Renumbering {
  readonly originals: number[] = [];
  private readonly numbers: Map<number, number> = new Map();

  of(original: number): number {
    if (original < 0) return original;
    const known = this.numbers.get(original);
    if (known !== undefined) return known;
    this.numbers.set(original, this.originals.length);
    return this.originals.push(original) - 1;
  }
}

/** Nested limits on `elements` alone, with only the sets that hold one of them. */
function restrictLimits({ innermost, parent, max }: NestedLimits, elements: Int32Array): NestedLimits {
  const sets = new Renumbering();
  const own = elements.map((element) => sets.of(innermost[element]));
  const parents: number[] = [];
  // The list grows as the loop meets new parents.
  for (const set of sets.originals) parents.push(sets.of(parent[set]));
  return {
    innermost: own,
    parent: Int32Array.from(parents),
    max: Float64Array.from(sets.originals, (set) => max[set]),
  };
}

/** The matroid on `elements` alone, in which element e is `elements[e]`. Its size does not grow with the whole one's. */
export function restrictMatroid(whole: MatroidDescription, elements: Int32Array): MatroidDescription {
  const size = elements.length;
  const names = new Renumbering();
  switch (whole.type) {
    case 'laminar':
      return { type: 'laminar', ...restrictLimits(whole, elements) };
    case 'graphic': {
      const tail = elements.map((element) => names.of(whole.tail[element]));
      const head = elements.map((element) => names.of(whole.head[element]));
      return { type: 'graphic', nodeCount: names.originals.length, tail, head };
    }
    case 'linear': {
      if (whole.modulus === undefined) {
        return { ...whole, size, rows: whole.rows.map((row) => Array.from(elements, (element) => row[element])) };
      }
      return { ...whole, size, rows: whole.rows.map((row) => Float64Array.from(elements, (element) => row[element])) };
    }
    case 'transversal': {
      const first = new Int32Array(size + 1);
      const slots: number[] = [];
      elements.forEach((element, index) => {
        for (const slot of whole.slots.subarray(whole.first[element], whole.first[element + 1]))
          slots.push(names.of(slot));
        first[index + 1] = slots.length;
      });
      return { type: 'transversal', slotCount: names.originals.length, first, slots: Int32Array.from(slots) };
    }
    case 'callback': {
      const outer = (inner: ArrayLike<number>): number[] => Array.from(inner, (element) => elements[element]);
      return {
        type: 'callback',
        size,
        independent: (inner) => whole.independent(outer(inner)),
        refute: (evidence) =>
          whole.refute(
            'refused' in evidence ? { refused: outer(evidence.refused) } : { accepted: outer(evidence.accepted) },
          ),
      };
    }
  }
}
