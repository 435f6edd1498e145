import type { Family } from './family.js';
import { NONE } from './network.js';

/**
 * Knows which minors may hold a violated set. A minor that was found clean stays so until an edge in it changes. That
 * covers new and dropped sets too: either comes with a change to an edge that crosses it.
 */
export class ChangedMinors {
  /** Edges that have changed since the last `take`; there is no list when every minor is suspect. */
  private edges: number[] | undefined;
  private suspects: number[] = [];
  private readonly listedAt: Int32Array;
  private takes: number = 0;

  constructor(private readonly family: Family) {
    this.listedAt = new Int32Array(family.network.vertexCount);
  }

  /** Notes that flow has moved on these arcs of the network. */
  noteArcs(arcs: readonly number[]): void {
    const { edges } = this;
    const { endCount } = this.family;
    if (edges === undefined) return;
    for (const arc of arcs) if (arc < endCount) edges.push(arc >> 1);
    if (edges.length > endCount) this.edges = undefined;
  }

  /** Notes that the minor of `vertex` was not found clean. */
  noteMinor(vertex: number): void {
    this.suspects.push(vertex);
  }

  /** The tops and sets whose minors are suspect. They count as clean from now on. */
  take(): number[] {
    const { family, listedAt, edges } = this;
    const { parent, face, leafOf } = family;
    const take = ++this.takes;
    const minors: number[] = [];
    const list = (vertex: number): void => {
      if (listedAt[vertex] !== take && (parent[vertex] !== NONE || family.isTop(vertex))) minors.push(vertex);
      listedAt[vertex] = take;
    };
    // Past this many steps, looking at every minor is cheaper than finding out which to look at.
    let steps = edges === undefined ? -1 : family.endCount;
    // With a root, nothing enters at a tail, so the sets around it are not concerned.
    const endsOfEdge = family.root === NONE ? 2 : 1;
    for (const edge of edges ?? []) {
      for (let end = 2 * edge; end < 2 * edge + endsOfEdge && steps >= 0; end++) {
        for (let child = leafOf[end]; child !== parent[face[end]]; child = parent[child], steps--) list(parent[child]);
      }
    }
    for (let vertex = family.firstTop; steps < 0 && vertex < family.vertexEnd; vertex++) list(vertex);
    for (const vertex of this.suspects) list(vertex);
    this.edges = [];
    this.suspects = [];
    return minors;
  }
}
