/**
 * The integer dual, rebuilt from the potentials (Lemmas 3 and 4, and section 7 for crossing families).
 *
 * Each level set {Π ≥ Πᵢ} splits into tight *parts*. A part is a member, or on a crossing family an intersection of
 * members whose complements are disjoint. Going down the levels, parts only merge. So each is found once, and its
 * members weigh the fall in potential from the level where it appears to the level where it is absorbed.
 */
import type { Watch } from '../../runtime/watch.js';
import { allNodes, complementOf, type NodeSet, SetIndex, smallerSide, sumOver } from '../../submodular/node-sets.js';
import { blame, type SlackOracle } from '../../submodular/oracle.js';
import { TightSets } from './tight-sets.js';
import type { Optimum, WeightedSet } from './types.js';

interface Part {
  readonly nodes: ArrayLike<number>;
  /** The potential of the level where it appeared. */
  readonly top: number;
  /** Its members, each as twice its number in the index, plus 1 for a complement. */
  readonly members: number[];
  absorbed: boolean;
}

/** Distinct tight members whose weighted sum, node by node, is the potential plus a constant. */
export function rebuildDual(
  oracle: SlackOracle,
  { net, potential }: Pick<Optimum, 'net' | 'potential'>,
  watch: Watch,
): WeightedSet[] {
  const { nodeCount } = oracle;
  const order = allNodes(nodeCount).sort((a, b) => potential[b] - potential[a] || a - b);
  const bottom = potential[order[nodeCount - 1]];
  const tight = new TightSets(oracle, net, watch);
  const parts = new Parts(nodeCount);
  for (let start = 0, end = 0; start < nodeCount && potential[order[start]] > bottom; start = end) {
    const level = potential[order[start]];
    while (potential[order[end]] === level) end++;
    const outside = order.subarray(end);
    for (const node of order.subarray(start, end)) {
      if (parts.covers(node)) continue;
      const member =
        oracle.family === 'ring' ? tight.required(order.subarray(0, end), outside) : tight.largest([node], outside);
      if (member !== undefined && parts.nestIn(member)) {
        parts.add(member, [{ nodes: member, complement: false }], level);
      } else {
        const holes = tight.holes(node, outside);
        const members = holes.map((nodes) => ({ nodes, complement: true }));
        const part = complementOf(holes.flat(), nodeCount);
        if (!parts.nestIn(part)) blame(oracle, (name) => `the tight sets around ${name(part)} cut through another`);
        parts.add(part, members, level);
      }
    }
  }
  return parts.finish(bottom, net);
}

/** The parts of the current level set, and the weight that absorbed parts have left on their members. */
class Parts {
  private readonly partOf: (Part | undefined)[];
  private readonly index: SetIndex = new SetIndex();
  private readonly weights: Map<number, number> = new Map();

  constructor(private readonly nodeCount: number) {
    this.partOf = new Array<Part | undefined>(nodeCount).fill(undefined);
  }

  covers(node: number): boolean {
    return this.partOf[node] !== undefined;
  }

  /** Whether every part that meets `nodes` lies within them. */
  nestIn(nodes: ArrayLike<number>): boolean {
    const met = new Set<Part>();
    let missing = 0;
    for (let index = 0; index < nodes.length; index++) {
      const part = this.partOf[nodes[index]];
      if (part === undefined) continue;
      if (!met.has(part)) missing += part.nodes.length;
      met.add(part);
      missing--;
    }
    return missing === 0;
  }

  add(nodes: ArrayLike<number>, sets: readonly NodeSet[], top: number): void {
    const members = sets.map((set) => {
      const side = smallerSide(set, this.nodeCount);
      return 2 * this.index.add(side.nodes) + Number(side.complement);
    });
    const part = { nodes, top, members, absorbed: false };
    for (let index = 0; index < nodes.length; index++) {
      this.absorb(this.partOf[nodes[index]], top);
      this.partOf[nodes[index]] = part;
    }
  }

  private absorb(part: Part | undefined, level: number): void {
    if (part === undefined || part.absorbed) return;
    part.absorbed = true;
    if (part.top === level) return;
    for (const member of part.members) this.weights.set(member, (this.weights.get(member) ?? 0) + (part.top - level));
  }

  /** A tight member's limit is its net inflow. */
  finish(bottom: number, net: Float64Array): WeightedSet[] {
    for (const part of this.partOf) this.absorb(part, bottom);
    return Array.from(this.weights, ([member, weight]) => {
      const nodes = this.index.sets[member >> 1];
      const complement = (member & 1) === 1;
      return { nodes, complement, weight, limit: complement ? 0 - sumOver(net, nodes) : sumOver(net, nodes) };
    });
  }
}
