/**
 * The intersection of two generalized polymatroids as a submodular flow (Frank, section 9.III).
 *
 * Each of the n elements has a node e on the first side and a node n + e on the second, and its amount is the flow on
 * an arc from the second to the first. A maximum on the first side, or a minimum on the second, limits the flow into the
 * copy of its set. The other two limit the flow into that copy's complement. Node 2n meets no arc; it is in the
 * complements only, which keeps the four kinds of set apart.
 */
import { allNodes, complementOf, marksOf, membersOf, type NodeSet, sumOver } from '../../submodular/node-sets.js';
import type { Slack, SlackOracle } from '../../submodular/oracle.js';

/** Which limits: those of the first side (0) or the second (1), and its minima or its maxima. */
export interface Role {
  readonly side: 0 | 1;
  readonly isMin: boolean;
}

export function nodeCountFor(size: number): number {
  return 2 * size + 1;
}

/** Arc e carries element e. */
export function elementArcs(size: number): { tail: Int32Array; head: Int32Array } {
  const head = allNodes(size);
  return { tail: head.map((element) => size + element), head };
}

function isComplemented({ side, isMin }: Role): boolean {
  return (side === 0) === isMin;
}

/** The node set that stands for a set of elements. */
export function toNodeSet(elements: ArrayLike<number>, role: Role, size: number): NodeSet {
  const nodes = Int32Array.from(elements).map((element) => role.side * size + element);
  return { nodes, complement: isComplemented(role) };
}

/** The set of elements that a member of the family stands for, ascending if its nodes are. */
export function fromNodeSet(set: NodeSet, size: number): Role & { elements: Int32Array } {
  const listsSpare = Int32Array.from(set.nodes).includes(2 * size);
  const nodes = Int32Array.from(membersOf({ nodes: set.nodes, complement: listsSpare }, nodeCountFor(size)));
  const side = nodes[0] < size ? 0 : 1;
  const complemented = listsSpare !== set.complement;
  return { side, isMin: (side === 0) === complemented, elements: nodes.map((node) => node - side * size) };
}

/** Puts an oracle on the elements onto the nodes. For minima it is the oracle of the negated function and amounts. */
export function onCopies(oracle: SlackOracle, role: Role): SlackOracle {
  const size = oracle.nodeCount;
  const nodeCount = nodeCountFor(size);
  const offset = role.side * size;
  const within = (nodes: ArrayLike<number>): Int32Array =>
    Int32Array.from(nodes, (node) => node - offset).filter((element) => element >= 0 && element < size);
  const direct: SlackOracle['slack'] = (net, holding, avoiding, enough) => {
    const held = within(holding);
    if (held.length < holding.length) return null;
    const found = oracle.slack(net.slice(offset, offset + size), held, within(avoiding), enough);
    return found && { slack: found.slack, nodes: toNodeSet(found.nodes, role, size).nodes };
  };
  const complemented: SlackOracle['slack'] = (net, holding, avoiding, enough) => {
    const held = within(avoiding);
    if (held.length < avoiding.length) return null;
    const amounts = net.slice(offset, offset + size).map((amount) => 0 - amount);
    const found =
      enough === undefined
        ? smallestMinimiser(oracle, amounts, held, within(holding))
        : oracle.slack(amounts, held, within(holding), enough);
    if (found === null) return null;
    const slack = found.slack - sumOver(net, allNodes(nodeCount));
    return { slack, nodes: complementOf(toNodeSet(found.nodes, role, size).nodes, nodeCount) };
  };
  return { nodeCount, family: 'crossing', slack: isComplemented(role) ? complemented : direct };
}

/** The largest complement is that of the smallest minimiser, which is what remains when nothing more can be avoided. */
function smallestMinimiser(
  oracle: SlackOracle,
  amounts: Float64Array,
  holding: Int32Array,
  avoiding: Int32Array,
): Slack | null {
  const largest = oracle.slack(amounts, holding, avoiding);
  if (largest === null) return null;
  const isHeld = marksOf(holding, oracle.nodeCount);
  let smallest = largest;
  let isInside = marksOf(largest.nodes, oracle.nodeCount);
  for (const element of Array.from(largest.nodes)) {
    if (isHeld[element] === 1 || isInside[element] === 0) continue;
    const outside = [...complementOf(smallest.nodes, oracle.nodeCount), element];
    const needed = Array.from(largest.nodes).filter((other) => isHeld[other] === 1);
    const found = oracle.slack(amounts, needed, outside);
    if (found === null || found.slack > largest.slack) {
      isHeld[element] = 1;
    } else {
      smallest = found;
      isInside = marksOf(found.nodes, oracle.nodeCount);
    }
  }
  return smallest;
}

/** The oracle of several families together. */
export function together(oracles: readonly SlackOracle[], size: number): SlackOracle {
  const slack: SlackOracle['slack'] = (net, holding, avoiding, enough) => {
    let best: Slack | null = null;
    for (const oracle of oracles) {
      const found = oracle.slack(net, holding, avoiding, enough);
      if (found === null || (best !== null && found.slack > best.slack)) continue;
      if (best === null || found.slack < best.slack || found.nodes.length > best.nodes.length) best = found;
    }
    return best;
  };
  return { nodeCount: nodeCountFor(size), family: 'crossing', slack };
}
