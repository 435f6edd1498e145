/** The potential Π of section 4, with the nodes grouped by its value, since jumping arcs stay within one value. */
import { allNodes } from '../../submodular/node-sets.js';

/** The nodes of one potential. In the search numbered `search`, the first `open` of them are not yet reached. */
export interface Tier {
  readonly nodes: number[];
  open: number;
  search: number;
}

export class Potentials {
  readonly value: Float64Array;
  private readonly tiers: Map<number, Tier> = new Map();
  private readonly tierOf: Tier[] = [];
  /** By node: its place in its tier. */
  private readonly place: Int32Array;

  constructor(nodeCount: number) {
    this.value = new Float64Array(nodeCount);
    this.place = new Int32Array(nodeCount);
    this.regroup();
  }

  /** The tier of `node`, as the search numbered `search` has left it. */
  tier(node: number, search: number): Tier {
    const tier = this.tierOf[node];
    if (tier.search !== search) {
      tier.search = search;
      tier.open = tier.nodes.length;
    }
    return tier;
  }

  /** Takes a node out of the open part of its tier. Only the last open node changes place with it. */
  close(node: number, search: number): void {
    const tier = this.tier(node, search);
    this.swap(tier, node, --tier.open);
  }

  raise(nodes: Int32Array, amount: number): void {
    for (const node of nodes) {
      const tier = this.tierOf[node];
      this.swap(tier, node, tier.nodes.length - 1);
      tier.nodes.pop();
      if (tier.nodes.length === 0) this.tiers.delete(this.value[node]);
      this.value[node] += amount;
      this.join(node);
    }
  }

  /**
   * Narrows each gap between neighbouring values to at most `widestGap`, then multiplies by `factor`. If no cost passes
   * `widestGap` in size, narrowing keeps conditions (4abc), and it bounds the potentials whatever the searches did.
   * The values are centred on 0, which leaves them the most room to stay exact.
   */
  rescale(widestGap: number, factor: number): void {
    const { value } = this;
    const order = allNodes(value.length).sort((a, b) => value[a] - value[b]);
    let previous = value[order[0]];
    let height = 0;
    for (const node of order) {
      height += Math.min(value[node] - previous, widestGap);
      previous = value[node];
      value[node] = height;
    }
    const middle = Math.floor(height / 2);
    for (const node of order) value[node] = (value[node] - middle) * factor;
    this.regroup();
  }

  /** A copy in which the least value is 0. */
  fromZero(): Float64Array {
    const least = this.value.reduce((a, b) => Math.min(a, b), Infinity);
    return this.value.map((value) => value - least);
  }

  private regroup(): void {
    this.tiers.clear();
    for (let node = 0; node < this.value.length; node++) this.join(node);
  }

  private join(node: number): void {
    let tier = this.tiers.get(this.value[node]);
    if (tier === undefined) {
      tier = { nodes: [], open: 0, search: -1 };
      this.tiers.set(this.value[node], tier);
    }
    this.tierOf[node] = tier;
    this.place[node] = tier.nodes.push(node) - 1;
  }

  private swap({ nodes }: Tier, node: number, to: number): void {
    const from = this.place[node];
    nodes[from] = nodes[to];
    this.place[nodes[from]] = from;
    nodes[to] = node;
    this.place[node] = to;
  }
}
