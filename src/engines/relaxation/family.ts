/**
 * The laminar family of the sets whose limits are kept, as a tree inside a flow network, with every minor up to date.
 *
 * The vertices are the leaves (the nodes), one vertex for each head limit, one *top* for each connected piece, and the
 * sets. The arcs are the edge ends, then the arcs of the head limits, then a tree arc above each leaf and set. Flow down
 * a tree arc raises ρ, what enters the set; so the room upward is ρ − k, and the room downward is δ − k. The reduced
 * cost downward is the set's dual weight: positive for the set itself, negative for its complement.
 *
 * Without a root, an edge joins its two leaves. With one, it runs from its head's leaf to the lowest set that holds both
 * of its nodes, so that it raises ρ of just the sets that it enters.
 *
 * A set's *minor* has its children contracted, and all outside it contracted. Each edge joins two children in exactly one
 * minor, and `face` names them. In the minors below that one, it leads outside.
 */
import { groupBy } from '../../graph/adjacency.js';
import { connectedPieces } from '../../graph/components.js';
import { Boundaries } from './boundaries.js';
import type { CutProblem, HeadLimits } from './cut-problem.js';
import { Network, NONE } from './network.js';

export class Family {
  readonly network: Network;
  readonly boundaries: Boundaries;
  readonly k: number;
  readonly root: number;
  readonly leafCount: number;
  readonly endCount: number;
  /** Tops are the vertices from `firstTop` up to `firstSet`. */
  readonly firstTop: number;
  readonly firstSet: number;
  readonly firstTreeArc: number;
  /** One past the highest vertex that has been in use. */
  vertexEnd: number;
  /** By edge end: how much enters there now. */
  readonly inflow: Float64Array;
  /** By edge end: the child that holds it, in the minor where the edge joins two children. */
  readonly face: Int32Array;
  /** By vertex: its parent, or NONE for a top, a head limit, or a set that is not in use. */
  readonly parent: Int32Array;
  /** By vertex: how many leaves it holds. */
  readonly size: Int32Array;
  /** By edge end: its node. */
  readonly leafOf: Int32Array;
  private readonly spareSets: number[] = [];
  private readonly mark: Int32Array;
  private marking: number = 0;

  constructor(problem: CutProblem, boundaryCap: number) {
    const { nodeCount, tail, head } = problem;
    const pieces = connectedPieces(problem);
    const limitCount = problem.limits?.max.length ?? 0;
    this.k = problem.k;
    this.root = problem.root;
    this.leafCount = nodeCount;
    this.endCount = 2 * tail.length;
    this.firstTop = nodeCount + limitCount;
    this.firstSet = this.vertexEnd = this.firstTop + pieces.count;
    this.firstTreeArc = this.endCount + 2 * limitCount;
    // Each set has two children or more, so there are fewer sets than leaves.
    const vertexCount = this.firstSet + nodeCount;
    this.network = new Network(vertexCount, this.firstTreeArc + 2 * vertexCount);
    this.inflow = problem.inflow;
    this.parent = new Int32Array(vertexCount).fill(NONE);
    this.size = new Int32Array(vertexCount);
    this.mark = new Int32Array(vertexCount);
    this.leafOf = new Int32Array(this.endCount);
    for (let edge = 0; edge < tail.length; edge++) {
      this.leafOf[2 * edge] = head[edge];
      this.leafOf[2 * edge + 1] = tail[edge];
    }
    this.face = this.leafOf.slice();
    this.boundaries = new Boundaries(groupBy(this.leafOf, nodeCount), vertexCount, boundaryCap);
    this.layEdges(problem);
    if (problem.limits) this.layLimits(problem.limits, head);
    for (let leaf = 0; leaf < nodeCount; leaf++) {
      this.size[leaf] = 1;
      this.size[this.firstTop + pieces.of[leaf]]++;
      this.hang(leaf, this.firstTop + pieces.of[leaf]);
    }
  }

  private layEdges({ room, cost, root }: CutProblem): void {
    const { network, leafOf } = this;
    network.room.set(room);
    for (let end = 0; end < this.endCount; end += 2) {
      network.reducedCost[end] = cost[end >> 1];
      network.reducedCost[end + 1] = -cost[end >> 1];
      network.attach(end, leafOf[end]);
      network.attach(end + 1, root === NONE ? leafOf[end + 1] : this.firstTop);
    }
  }

  /** Routes each limited edge from its head through the chain of its limits. */
  private layLimits({ ofArc, parent, max }: HeadLimits, head: Int32Array): void {
    const { network, leafCount } = this;
    const laid = new Uint8Array(max.length);
    ofArc.forEach((innermost, edge) => {
      if (innermost !== NONE) network.move(2 * edge, leafCount + innermost);
      for (let limit = innermost; limit !== NONE && !laid[limit]; limit = parent[limit]) {
        const arc = this.endCount + 2 * limit;
        laid[limit] = 1;
        network.room[arc] = max[limit];
        network.attach(arc, parent[limit] === NONE ? head[edge] : leafCount + parent[limit]);
        network.attach(arc + 1, leafCount + limit);
      }
    });
  }

  /** The tree arc from the parent of `vertex` down to it. Its twin runs up. */
  downArc(vertex: number): number {
    return this.firstTreeArc + 2 * vertex;
  }

  /** The leaf or set below a tree arc, in either direction. */
  below(treeArc: number): number {
    return (treeArc - this.firstTreeArc) >> 1;
  }

  isDownArc(arc: number): boolean {
    return arc >= this.firstTreeArc && (arc & 1) === 0;
  }

  isTop(vertex: number): boolean {
    return vertex >= this.firstTop && vertex < this.firstSet;
  }

  /** Gives `vertex`, whose boundary is listed, its tree arc, at weight 0. */
  private hang(vertex: number, parent: number): void {
    const { network, inflow, k } = this;
    const { pool, start, length } = this.boundaries;
    let entering = 0;
    let leaving = 0;
    for (let slot = start[vertex], stop = slot + length[vertex]; slot < stop; slot++) {
      entering += inflow[pool[slot]];
      leaving += inflow[pool[slot] ^ 1];
    }
    const down = this.downArc(vertex);
    const exempt = length[vertex] === 0 || vertex === this.root;
    network.room[down] = exempt || this.root !== NONE ? Infinity : leaving - k;
    network.room[down + 1] = exempt ? Infinity : entering - k;
    network.attach(down, parent);
    network.attach(down + 1, vertex);
    this.parent[vertex] = parent;
  }

  /** Adds the union of two or more `children` of one vertex as a set, and returns it. No reduced cost changes. */
  addSet(children: readonly number[]): number {
    const { network, boundaries, face, mark } = this;
    const parent = this.parent[children[0]];
    const set = this.spareSets.pop() ?? this.vertexEnd++;
    let most = 0;
    this.size[set] = 0;
    for (const child of children) {
      this.listBoundary(child);
      most += boundaries.length[child];
      this.size[set] += this.size[child];
      this.parent[child] = set;
      network.move(this.downArc(child), set);
    }
    const inside = ++this.marking;
    for (const child of children) mark[child] = inside;
    let write = boundaries.reserve(most);
    const { pool, start, length } = boundaries;
    const rooted = this.root !== NONE;
    for (const child of children) {
      for (let slot = start[child], stop = slot + length[child]; slot < stop; slot++) {
        const end = pool[slot];
        if (face[end] === child) {
          if (mark[face[end ^ 1]] === inside) {
            if (rooted && (end & 1) === 1) network.move(end, set);
            continue;
          }
          face[end] = set;
        }
        pool[write++] = end;
      }
    }
    boundaries.commit(set, write);
    this.hang(set, parent);
    return set;
  }

  /** Removes a set whose weight is 0. Its children pass to its parent. */
  dropSet(set: number): void {
    const { network, boundaries, face } = this;
    const parent = this.parent[set];
    network.detach(this.downArc(set));
    network.detach(this.downArc(set) + 1);
    for (let arc = network.first[set]; arc !== NONE; arc = network.first[set]) {
      network.move(arc, parent);
      if (arc < this.firstTreeArc) continue;
      const child = this.below(arc);
      this.parent[child] = parent;
      this.listBoundary(child);
      const { pool, start, length } = boundaries;
      for (let slot = start[child], stop = slot + length[child]; slot < stop; slot++) {
        if (face[pool[slot]] === set) face[pool[slot]] = child;
      }
    }
    this.parent[set] = NONE;
    boundaries.release(set);
    this.spareSets.push(set);
  }

  /** Makes sure that `boundaries` has the list of `vertex`. This may move the pool. */
  listBoundary(vertex: number): void {
    if (!this.boundaries.has(vertex)) this.relistBoundary(vertex);
  }

  private relistBoundary(set: number): void {
    const { network, boundaries, mark, leafOf } = this;
    const inside = ++this.marking;
    const descendants = [set];
    for (const vertex of descendants) {
      mark[vertex] = inside;
      for (let arc = network.first[vertex]; arc !== NONE; arc = network.next[arc]) {
        if (this.isDownArc(arc)) descendants.push(this.below(arc));
      }
    }
    let write = boundaries.reserve(boundaries.length[set]);
    const { pool, start, length } = boundaries;
    for (const leaf of descendants) {
      if (leaf >= this.leafCount) continue;
      for (let slot = start[leaf], stop = slot + length[leaf]; slot < stop; slot++) {
        if (mark[leafOf[pool[slot] ^ 1]] !== inside) pool[write++] = pool[slot];
      }
    }
    boundaries.commit(set, write);
  }

  /** Sends `amount` along an arc of the network. */
  push(arc: number, amount: number): void {
    const { room } = this.network;
    room[arc] -= amount;
    room[arc ^ 1] += amount;
    if (arc >= this.endCount) return;
    if (this.root === NONE) {
      this.inflow[arc] += amount;
      this.inflow[arc ^ 1] -= amount;
    } else {
      this.inflow[arc & ~1] += (arc & 1) === 0 ? amount : -amount;
    }
  }
}
