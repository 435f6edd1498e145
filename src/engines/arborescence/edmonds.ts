/**
 * The cheapest spanning arborescence, with its dual:
 *
 *     min Σ cost·x   where x ≥ 0, at least 1 enters each set without the root, and exactly 1 enters each other node.
 *
 * This is Edmonds' algorithm in Tarjan's form, in O(m log n) time. Each set takes its cheapest entering arc, whose
 * reduced cost becomes the set's weight, and a cycle of such arcs becomes a new set. Every node keeps its entering arcs
 * in a binary heap, and every set keeps its nodes in a pairing heap, so that most arcs never reach the larger heap.
 */
import { type Digraph, groupBy } from '../../graph/adjacency.js';
import type { Watch } from '../../runtime/watch.js';
import type { CutTree } from '../cut-tree.js';

const NONE = -1;

/** A digraph with whole costs of any sign. An arc whose `upper` is 0 is left out. */
export interface ArborescenceInstance extends Digraph {
  readonly root: number;
  readonly cost: Float64Array;
  readonly upper: Float64Array;
}

/** For each set of nodes, the arcs whose heads it holds, by reduced cost. A heap is named by its top node. */
class ArcHeaps {
  private readonly first: Int32Array;
  private readonly end: Int32Array;
  private readonly arcs: Int32Array;
  private readonly tail: Int32Array;
  private readonly cost: Float64Array;
  /** The reduced cost of a node's cheapest arc, less that of its parent in the heap. One write shifts a whole heap. */
  readonly key: Float64Array;
  private readonly child: Int32Array;
  private readonly sibling: Int32Array;

  constructor({ nodeCount, tail, head, root, cost, upper }: ArborescenceInstance) {
    const heads = head.slice();
    for (let arc = 0; arc < heads.length; arc++) {
      if (upper[arc] === 0 || head[arc] === root || head[arc] === tail[arc]) heads[arc] = NONE;
    }
    const { first, items } = groupBy(heads, nodeCount);
    this.first = first;
    this.end = first.slice(1);
    this.arcs = items;
    this.tail = tail;
    this.cost = cost;
    this.key = new Float64Array(nodeCount);
    this.child = new Int32Array(nodeCount).fill(NONE);
    this.sibling = new Int32Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) {
      const size = first[node + 1] - first[node];
      for (let slot = (size >> 1) - 1; slot >= 0; slot--) this.sink(first[node], size, slot, items[first[node] + slot]);
      if (size > 0) this.key[node] = cost[items[first[node]]];
    }
  }

  /** The heap of one node alone, before any is merged. */
  single(node: number): number {
    return this.first[node] < this.end[node] ? node : NONE;
  }

  cheapest(heap: number): number {
    return this.arcs[this.first[heap]];
  }

  merge(a: number, b: number): number {
    if (a === NONE || b === NONE) return a === NONE ? b : a;
    const { key, child, sibling } = this;
    const top = key[a] <= key[b] ? a : b;
    const below = a + b - top;
    key[below] -= key[top];
    sibling[below] = child[top];
    child[top] = below;
    return top;
  }

  /** Removes the cheapest arc, and the top node's next arcs for as long as they too start in `set`. Returns the rest. */
  dropInside(heap: number, set: number, outer: Int32Array): number {
    const { arcs, cost, key, tail } = this;
    const base = this.first[heap];
    const rest = this.mergeChildren(heap);
    const removed = arcs[base];
    do {
      const size = --this.end[heap] - base;
      if (size === 0) return rest;
      this.sink(base, size, 0, arcs[base + size]);
    } while (outermost(outer, tail[arcs[base]]) === set);
    key[heap] += cost[arcs[base]] - cost[removed];
    return this.merge(rest, heap);
  }

  private mergeChildren(top: number): number {
    const { key, child, sibling } = this;
    let pairs = NONE;
    for (let a = child[top]; a !== NONE; ) {
      const b = sibling[a];
      const next = b === NONE ? NONE : sibling[b];
      const pair = this.merge(a, b);
      sibling[pair] = pairs;
      pairs = pair;
      a = next;
    }
    child[top] = NONE;
    let heap = NONE;
    while (pairs !== NONE) {
      const next = sibling[pairs];
      heap = this.merge(heap, pairs);
      pairs = next;
    }
    if (heap !== NONE) key[heap] += key[top];
    return heap;
  }

  /** Puts `arc` at or below position `start` of the binary heap of `size` arcs that begins at `base`. */
  private sink(base: number, size: number, start: number, arc: number): void {
    const { arcs, cost } = this;
    let slot = start;
    for (let below = 2 * slot + 1; below < size; below = 2 * slot + 1) {
      if (below + 1 < size && cost[arcs[base + below + 1]] < cost[arcs[base + below]]) below++;
      if (cost[arcs[base + below]] >= cost[arc]) break;
      arcs[base + slot] = arcs[base + below];
      slot = below;
    }
    arcs[base + slot] = arc;
  }
}

/** Sets 0 … n − 1 are the single nodes, and each later one is a cycle of earlier ones. */
interface Contraction {
  readonly parent: Int32Array;
  readonly weight: Float64Array;
  /** The arc that each set took when it was outermost. */
  readonly taken: Int32Array;
}

function outermost(outer: Int32Array, node: number): number {
  let set = node;
  while (outer[set] !== set) {
    outer[set] = outer[outer[set]];
    set = outer[set];
  }
  return set;
}

/** Walks backwards from each node until it meets the root or an earlier walk, contracting the cycles on the way. */
function contract(instance: ArborescenceInstance, watch: Watch): Contraction | undefined {
  const { nodeCount, tail, root } = instance;
  const heaps = new ArcHeaps(instance);
  const parent = new Int32Array(2 * nodeCount).fill(NONE);
  const weight = new Float64Array(2 * nodeCount);
  const taken = new Int32Array(2 * nodeCount);
  const heapOf = new Int32Array(2 * nodeCount);
  const walkOf = new Int32Array(2 * nodeCount).fill(NONE);
  const outer = new Int32Array(2 * nodeCount);
  for (let set = 0; set < outer.length; set++) outer[set] = set;
  for (let node = 0; node < nodeCount; node++) heapOf[node] = heaps.single(node);
  walkOf[root] = root;
  let setCount = nodeCount;
  for (let walk = 0; walk < nodeCount; walk++) {
    for (let set = walk; walkOf[set] === NONE; ) {
      walkOf[set] = walk;
      let heap = heapOf[set];
      while (heap !== NONE && outermost(outer, tail[heaps.cheapest(heap)]) === set) {
        heap = heaps.dropInside(heap, set, outer);
        watch.spend(64);
      }
      if (heap === NONE) return undefined;
      heapOf[set] = heap;
      taken[set] = heaps.cheapest(heap);
      weight[set] = heaps.key[heap];
      heaps.key[heap] = 0;
      watch.steps++;
      watch.spend(16);
      set = outermost(outer, tail[taken[set]]);
      if (walkOf[set] !== walk) continue;
      const cycle = setCount++;
      for (heapOf[cycle] = NONE; set !== cycle; set = outermost(outer, tail[taken[set]])) {
        parent[set] = outer[set] = cycle;
        heapOf[cycle] = heaps.merge(heapOf[cycle], heapOf[set]);
      }
    }
  }
  return { parent: parent.subarray(0, setCount), weight: weight.subarray(0, setCount), taken };
}

/**
 * The arborescence as an amount of 1 on its arcs, or `undefined` if some node cannot be reached. The weights of the
 * cuts that an arc enters never pass its cost. Only a single node's weight can be negative, and only if a cost is.
 */
export function cheapestArborescence(
  instance: ArborescenceInstance,
  watch: Watch,
): { amount: Float64Array; cuts: CutTree } | undefined {
  const contraction = contract(instance, watch);
  if (contraction === undefined) return undefined;
  const { nodeCount, head, root } = instance;
  const { parent, weight, taken } = contraction;
  const amount = new Float64Array(head.length);
  // From the outside in, a set keeps its arc unless the arc of a larger set already enters it.
  const entered = new Uint8Array(parent.length);
  entered[root] = 1;
  for (let set = parent.length - 1; set >= 0; set--) {
    if (entered[set]) continue;
    amount[taken[set]] = 1;
    for (let inner = head[taken[set]]; inner !== set; inner = parent[inner]) entered[inner] = 1;
  }
  const home = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) home[node] = node === root ? NONE : node;
  return { amount, cuts: { home, parent, weight, complement: new Uint8Array(parent.length) } };
}
