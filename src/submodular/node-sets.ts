/** Small operations on sets of dense node indices. */

/** The set `nodes`, or with `complement` all the other nodes. */
export interface NodeSet {
  readonly nodes: ArrayLike<number>;
  readonly complement: boolean;
}

/** 0, 1, …, count − 1. */
export function allNodes(count: number): Int32Array {
  const nodes = new Int32Array(count);
  for (let node = 0; node < count; node++) nodes[node] = node;
  return nodes;
}

export function marksOf(nodes: ArrayLike<number>, nodeCount: number): Uint8Array {
  const marks = new Uint8Array(nodeCount);
  for (let index = 0; index < nodes.length; index++) marks[nodes[index]] = 1;
  return marks;
}

/** The nodes whose mark is `mark`, ascending. */
export function nodesMarked(marks: Uint8Array, mark: number = 1): Int32Array {
  let count = 0;
  for (let node = 0; node < marks.length; node++) if (marks[node] === mark) count++;
  const nodes = new Int32Array(count);
  for (let node = 0, next = 0; next < count; node++) if (marks[node] === mark) nodes[next++] = node;
  return nodes;
}

/** The other nodes, ascending. */
export function complementOf(nodes: ArrayLike<number>, nodeCount: number): Int32Array {
  return nodesMarked(marksOf(nodes, nodeCount), 0);
}

/** The nodes that a set really holds. */
export function membersOf({ nodes, complement }: NodeSet, nodeCount: number): ArrayLike<number> {
  return complement ? complementOf(nodes, nodeCount) : nodes;
}

export function sumOver(values: ArrayLike<number>, nodes: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < nodes.length; index++) sum += values[nodes[index]];
  return sum;
}

/** A set in its one standard form: the smaller side, ascending, or of two halves the one without node 0. */
export function smallerSide(set: NodeSet, nodeCount: number): { nodes: Int32Array; complement: boolean } {
  const nodes = Int32Array.from(set.nodes).sort();
  const flip = 2 * nodes.length > nodeCount || (2 * nodes.length === nodeCount && nodes[0] === 0);
  return { nodes: flip ? complementOf(nodes, nodeCount) : nodes, complement: set.complement !== flip };
}

/** A well-mixed 30-bit code for a node. A set's code is the exclusive or of its nodes' codes. */
export function nodeCode(node: number): number {
  let code = Math.imul(node + 1, 0x9e3779b1);
  code = Math.imul(code ^ (code >>> 15), 0x85ebca77);
  return (code ^ (code >>> 13)) & 0x3fffffff;
}

export function setCode(nodes: Int32Array): number {
  return nodes.reduce((code, node) => code ^ nodeCode(node), 0);
}

/** Numbers distinct ascending lists of nodes from 0, in order of first appearance. */
export class SetIndex {
  readonly sets: Int32Array[] = [];
  private readonly byCode: Map<number, number[]> = new Map();

  /** The numbers of the lists that have this code. */
  withCode(code: number): readonly number[] | undefined {
    return this.byCode.get(code);
  }

  /** The number of `nodes`, or −1. */
  find(nodes: Int32Array): number {
    const same = (known: Int32Array): boolean =>
      known.length === nodes.length && known.every((node, place) => node === nodes[place]);
    return this.byCode.get(setCode(nodes))?.find((index) => same(this.sets[index])) ?? -1;
  }

  /** The number of `nodes`, which is given now if the list is new. */
  add(nodes: Int32Array): number {
    const known = this.find(nodes);
    if (known >= 0) return known;
    const code = setCode(nodes);
    this.byCode.set(code, [...(this.byCode.get(code) ?? []), this.sets.length]);
    return this.sets.push(nodes) - 1;
  }
}
