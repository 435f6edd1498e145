/**
 * Checks that a list is crossing submodular (section 2).
 *
 * A compliant pair of `max` and `min` lists passes too. Section 9.III makes it crossing with an extra node r, and two
 * sets that cross without r still cross with it, so dropping r loses no intersection, union or inequality.
 *
 * A list in which nothing crosses takes near-linear time. Otherwise the time is that of the pairs of sets that share a
 * node, each times its size.
 */
import { nestSets } from '../graph/laminar.js';
import type { Watch } from '../runtime/watch.js';
import { allNodes, marksOf, membersOf, nodeCode, setCode } from './node-sets.js';
import type { Member, SetList } from './set-list.js';

/** The intersection or the union of two members, and its own entry if the list has one. */
export interface Corner {
  readonly nodes: Int32Array;
  readonly member: Member | undefined;
}

/** Two members that cross. Either a corner is missing, or the corners' limits add up to more than theirs. */
export interface ListFault {
  readonly first: Member;
  readonly second: Member;
  readonly meet: Corner;
  readonly join: Corner;
}

export function findListFault(list: SetList, watch: Watch): ListFault | undefined {
  const sides = list.sides.sets;
  // Sets cross exactly when their smaller sides overlap without nesting.
  if (nestSets(sides, list.nodeCount).crossing === undefined) return undefined;
  const { first, items } = list.incidence();
  const pair = new SidePair(list);
  const shared = new Int32Array(sides.length);
  const sharedCode = new Int32Array(sides.length);
  for (let a = 0; a < sides.length; a++) {
    const met: number[] = [];
    for (const node of sides[a]) {
      const code = nodeCode(node);
      for (let slot = first[node]; items[slot] < a; slot++) {
        if (shared[items[slot]]++ === 0) met.push(items[slot]);
        sharedCode[items[slot]] ^= code;
      }
      watch.spend(first[node + 1] - first[node]);
    }
    pair.mark(a, FIRST);
    for (const b of met) {
      const crossing = shared[b] < Math.min(sides[a].length, sides[b].length);
      const fault = crossing ? pair.check(a, b, shared[b], sharedCode[b]) : undefined;
      if (fault !== undefined) return fault;
      shared[b] = sharedCode[b] = 0;
      watch.spend(4 * sides[b].length);
    }
    pair.mark(a, FIRST);
  }
  return undefined;
}

/** The marks of a node in the first and in the second side. Their four sums number the regions that two sides make. */
const FIRST = 1;
const SECOND = 2;

/** Each corner of two members is one region, or all but one, so it can be looked up without being built. */
class SidePair {
  private readonly region: Uint8Array;
  private readonly codes: Int32Array;
  private readonly codeOfAll: number;
  private readonly regionSize: Int32Array = new Int32Array(4);
  private readonly regionCode: Int32Array = new Int32Array(4);

  constructor(private readonly list: SetList) {
    this.region = new Uint8Array(list.nodeCount);
    this.codes = Int32Array.from(list.sides.sets, setCode);
    this.codeOfAll = setCode(allNodes(list.nodeCount));
  }

  /** Sets a side's mark, or clears it again. */
  mark(side: number, mark: number): void {
    for (const node of this.list.sides.sets[side]) this.region[node] ^= mark;
  }

  /** Checks the members on two sides that cross. Side `a` is marked. */
  check(a: number, b: number, shared: number, sharedCode: number): ListFault | undefined {
    const { list, codes, regionSize: size, regionCode: code } = this;
    size[FIRST] = list.sides.sets[a].length - shared;
    size[SECOND] = list.sides.sets[b].length - shared;
    size[FIRST + SECOND] = shared;
    size[0] = list.nodeCount - size[FIRST] - size[SECOND] - shared;
    code[FIRST] = codes[a] ^ sharedCode;
    code[SECOND] = codes[b] ^ sharedCode;
    code[FIRST + SECOND] = sharedCode;
    code[0] = this.codeOfAll ^ codes[a] ^ code[SECOND];
    this.mark(b, SECOND);
    for (let both = 0; both < 4; both++) {
      const ofA = list.bySide[2 * a + (both & FIRST ? 0 : 1)];
      const ofB = list.bySide[2 * b + (both & SECOND ? 0 : 1)];
      if (ofA === undefined || ofB === undefined) continue;
      const meet = this.limitOf(both, false);
      const join = this.limitOf(3 - both, true);
      if (ofA.limit - meet < join - ofB.limit) return describe(list, ofA, ofB);
    }
    this.mark(b, SECOND);
    return undefined;
  }

  /** The limit of a region or of its complement, or `Infinity` if that is not listed. */
  private limitOf(region: number, complement: boolean): number {
    const { list } = this;
    const size = this.regionSize[region];
    const flip = 2 * size > list.nodeCount || (2 * size === list.nodeCount && this.region[0] === region);
    for (const side of list.sides.withCode(this.regionCode[region] ^ (flip ? this.codeOfAll : 0)) ?? []) {
      const nodes = list.sides.sets[side];
      if (nodes.length !== (flip ? list.nodeCount - size : size)) continue;
      let place = 0;
      while (place < nodes.length && (this.region[nodes[place]] === region) !== flip) place++;
      if (place === nodes.length) return list.bySide[2 * side + Number(complement !== flip)]?.limit ?? Infinity;
    }
    return Infinity;
  }
}

function describe(list: SetList, a: Member, b: Member): ListFault {
  const { nodeCount } = list;
  const [inA, inB] = [a, b].map((member) => marksOf(membersOf(member, nodeCount), nodeCount));
  const corner = (least: number): Corner => {
    const nodes = allNodes(nodeCount).filter((node) => inA[node] + inB[node] >= least);
    return { nodes, member: list.find({ nodes, complement: false }) };
  };
  const [first, second] = a.entry < b.entry ? [a, b] : [b, a];
  return { first, second, meet: corner(2), join: corner(1) };
}
