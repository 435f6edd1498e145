/**
 * Looks for violated sets in every minor that has changed. Call it only when all kept sets are tight: then, if any set is
 * violated, one that crosses none of them is, so a pass that finds nothing proves feasibility.
 *
 * The minors are laid side by side in one graph, and share their "outside" node. What joins a child to the outside is
 * the rest of its ρ and δ, which its tree arc already counts. So the longest boundary in each minor is never read.
 */
import { type CapacityGraph, findWeakSets } from '../../graph/weak-sets.js';
import type { Watch } from '../../runtime/watch.js';
import type { ChangedMinors } from './changed-minors.js';
import type { Family } from './family.js';
import { NONE } from './network.js';

const OUTSIDE = 0;

export class FullSeparation {
  /** By top, which has no outside: the child that stands in for it. */
  private readonly anchor: Int32Array;
  /** The graph's nodes are the children in the minors. These map one to the other. */
  private readonly nodeOf: Int32Array;
  private readonly childOf: Int32Array;
  /** By node: how much enters from its siblings, and how much leaves to them. */
  private readonly entering: Float64Array;
  private readonly leaving: Float64Array;
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  private readonly capacity: Float64Array;
  private nodeCount: number = 0;
  private arcCount: number = 0;

  constructor(
    private readonly family: Family,
    private readonly changed: ChangedMinors,
    private readonly watch: Watch,
  ) {
    const { vertexCount } = family.network;
    const mostArcs = family.endCount + 2 * vertexCount;
    this.anchor = new Int32Array(family.firstSet - family.firstTop).fill(family.root);
    this.nodeOf = new Int32Array(vertexCount);
    this.childOf = new Int32Array(vertexCount + 1);
    this.entering = new Float64Array(vertexCount + 1);
    this.leaving = new Float64Array(vertexCount + 1);
    this.tail = new Int32Array(mostArcs);
    this.head = new Int32Array(mostArcs);
    this.capacity = new Float64Array(mostArcs);
  }

  /** Disjoint violated sets, each a list of siblings. */
  find(): number[][] {
    const found = this.search();
    const kept = found.filter((children) => !this.moveAnchorInto(children));
    return kept.length > 0 || found.length === 0 ? kept : this.search();
  }

  private search(): number[][] {
    const { family, childOf, changed } = this;
    const sets = findWeakSets(this.layOut(changed.take()), OUTSIDE, family.k, family.root === NONE, this.watch);
    for (const set of sets) {
      for (let index = 0; index < set.length; index++) set[index] = childOf[set[index]];
      changed.noteMinor(family.parent[set[0]]);
    }
    return sets;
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

  private layOut(minors: readonly number[]): CapacityGraph {
    const { family } = this;
    this.nodeCount = OUTSIDE + 1;
    this.arcCount = 0;
    for (const vertex of minors) {
      const firstNode = this.nodeCount;
      const widest = this.addChildren(vertex);
      for (let node = firstNode; node < this.nodeCount; node++) if (node !== widest) this.joinToSiblings(node, widest);
      if (family.isTop(vertex)) this.joinAnchor(vertex, this.childOf[widest]);
      else for (let node = firstNode; node < this.nodeCount; node++) this.joinToOutside(node);
    }
    const { nodeCount, arcCount } = this;
    this.watch.spend(arcCount);
    return {
      nodeCount,
      tail: this.tail.subarray(0, arcCount),
      head: this.head.subarray(0, arcCount),
      capacity: this.capacity.subarray(0, arcCount),
    };
  }

  /** Gives each child of `vertex` a node, and returns the one whose boundary is longest. */
  private addChildren(vertex: number): number {
    const { family, nodeOf, childOf } = this;
    const { first, next } = family.network;
    const { length } = family.boundaries;
    let widest = this.nodeCount;
    for (let arc = first[vertex]; arc !== NONE; arc = next[arc]) {
      if (!family.isDownArc(arc)) continue;
      const child = family.below(arc);
      const node = this.nodeCount++;
      nodeOf[child] = node;
      childOf[node] = child;
      this.entering[node] = this.leaving[node] = 0;
      if (length[child] > length[childOf[widest]]) widest = node;
    }
    return widest;
  }

  /** Adds the arcs that enter `node` from its siblings, and those that leave it for `widest`. */
  private joinToSiblings(node: number, widest: number): void {
    const { family, nodeOf } = this;
    const { face, inflow } = family;
    const child = this.childOf[node];
    family.listBoundary(child);
    const { pool, start, length } = family.boundaries;
    for (let slot = start[child], stop = slot + length[child]; slot < stop; slot++) {
      const end = pool[slot];
      if (face[end] !== child) continue;
      const sibling = nodeOf[face[end ^ 1]];
      this.join(sibling, node, inflow[end]);
      if (sibling === widest) this.join(node, sibling, inflow[end ^ 1]);
    }
  }

  private joinToOutside(node: number): void {
    const { family } = this;
    const { room } = family.network;
    const down = family.downArc(this.childOf[node]);
    this.join(OUTSIDE, node, room[down + 1] + family.k - this.entering[node]);
    if (family.root === NONE) this.join(node, OUTSIDE, room[down] + family.k - this.leaving[node]);
  }

  /** An anchor that is no longer a child of its top gives way to `fallback`. */
  private joinAnchor(top: number, fallback: number): void {
    const { family, anchor } = this;
    const piece = top - family.firstTop;
    if (anchor[piece] === NONE || family.parent[anchor[piece]] !== top) anchor[piece] = fallback;
    this.join(OUTSIDE, this.nodeOf[anchor[piece]], family.k);
    this.join(this.nodeOf[anchor[piece]], OUTSIDE, family.k);
  }

  private join(from: number, to: number, capacity: number): void {
    if (capacity === 0) return;
    this.tail[this.arcCount] = from;
    this.head[this.arcCount] = to;
    this.capacity[this.arcCount++] = capacity;
    this.leaving[from] += capacity;
    this.entering[to] += capacity;
  }
}
