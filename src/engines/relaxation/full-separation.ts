/**
 * Looks for violated sets in every minor at once. Call it only when all kept sets are tight: then, if any set is
 * violated, one that crosses none of them is, so a pass that finds nothing proves feasibility.
 *
 * The minors are laid side by side in one graph, and share their "outside" vertex. Each edge appears once, between its
 * two faces. What joins a child to the outside is the rest of its ρ and δ, which its tree arc already counts.
 */
import { type CapacityGraph, findWeakSets } from '../../graph/weak-sets.js';
import type { Watch } from '../../runtime/watch.js';
import type { Family } from './family.js';
import { NONE } from './network.js';

export class FullSeparation {
  /** By top, which has no outside: the child that stands in for it. */
  private readonly anchor: Int32Array;
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  private readonly capacity: Float64Array;
  private arcCount: number = 0;

  constructor(
    private readonly family: Family,
    private readonly watch: Watch,
  ) {
    const most = family.endCount + 2 * family.network.vertexCount;
    this.anchor = new Int32Array(family.firstSet - family.firstTop).fill(family.root);
    this.tail = new Int32Array(most);
    this.head = new Int32Array(most);
    this.capacity = new Float64Array(most);
  }

  /** Disjoint violated sets, each a list of siblings. */
  find(): number[][] {
    const found = this.search();
    const kept = found.filter((children) => !this.moveAnchorInto(children));
    return kept.length > 0 || found.length === 0 ? kept : this.search();
  }

  private search(): number[][] {
    const { vertexEnd: outside, k, root } = this.family;
    return findWeakSets(this.minors(), outside, k, root === NONE, this.watch);
  }

  /** A set with most of its piece is better seen from its other side, which an anchor inside it brings into view. */
  private moveAnchorInto(children: readonly number[]): boolean {
    const { family } = this;
    const { size } = family;
    const top = family.parent[children[0]];
    if (family.root !== NONE || !family.isTop(top)) return false;
    if (2 * children.reduce((sum, child) => sum + size[child], 0) <= size[top] + 1) return false;
    this.anchor[top - family.firstTop] = children.reduce((best, child) => (size[child] > size[best] ? child : best));
    return true;
  }

  private minors(): CapacityGraph {
    const { family } = this;
    const { face, inflow, parent, k, vertexEnd: outside } = family;
    const { room } = family.network;
    const bothWays = family.root === NONE;
    const entering = new Float64Array(outside);
    const leaving = new Float64Array(outside);
    this.arcCount = 0;
    for (let end = 0; end < family.endCount; end++) {
      if (inflow[end] === 0) continue;
      this.join(face[end ^ 1], face[end], inflow[end]);
      entering[face[end]] += inflow[end];
      leaving[face[end ^ 1]] += inflow[end];
    }
    this.chooseAnchors();
    for (let vertex = 0; vertex < outside; vertex++) {
      const above = parent[vertex];
      if (above === NONE || (family.isTop(above) && this.anchor[above - family.firstTop] === vertex)) {
        this.join(outside, vertex, k);
        this.join(vertex, outside, k);
      } else if (!family.isTop(above)) {
        const down = family.downArc(vertex);
        this.join(outside, vertex, room[down + 1] + k - entering[vertex]);
        if (bothWays) this.join(vertex, outside, room[down] + k - leaving[vertex]);
      }
    }
    this.watch.spend(family.endCount);
    const { arcCount } = this;
    return {
      nodeCount: outside + 1,
      tail: this.tail.subarray(0, arcCount),
      head: this.head.subarray(0, arcCount),
      capacity: this.capacity.subarray(0, arcCount),
    };
  }

  /** Gives each top whose anchor is no longer its child the child with the most leaves, and then the most edges. */
  private chooseAnchors(): void {
    const { family, anchor } = this;
    const { parent, size, firstTop, firstTreeArc } = family;
    const { first, next } = family.network;
    const { length } = family.boundaries;
    for (let top = firstTop; top < family.firstSet; top++) {
      let best = anchor[top - firstTop];
      if (best !== NONE && parent[best] === top) continue;
      best = NONE;
      for (let arc = first[top]; arc !== NONE; arc = next[arc]) {
        const child = (arc - firstTreeArc) >> 1;
        if (best === NONE || (size[child] - size[best] || length[child] - length[best]) > 0) best = child;
      }
      anchor[top - firstTop] = best;
    }
  }

  private join(from: number, to: number, capacity: number): void {
    if (capacity === 0) return;
    this.tail[this.arcCount] = from;
    this.head[this.arcCount] = to;
    this.capacity[this.arcCount++] = capacity;
  }
}
