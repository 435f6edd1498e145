/**
 * A starting flow, or the sets of Theorem 15 (sections 6 to 8).
 *
 * First comes a *base*: a vector that sums to 0 and breaks no limit. A flow within the bounds differs from it by a
 * surplus or a shortage at each node, which is the use of the paper's artificial arcs. Augmenting paths remove that.
 */
import type { Watch } from '../../runtime/watch.js';
import { allNodes, complementOf, marksOf, membersOf, sumOver } from '../../submodular/node-sets.js';
import { blame, type Slack, type SlackOracle } from '../../submodular/oracle.js';
import { mostViolated } from '../../submodular/violation.js';
import { leastInflow, netOf } from './arcs.js';
import { AuxiliaryDigraph, PhaseGuard } from './auxiliary.js';
import { rebuildDual } from './dual.js';
import { TightSets, weighted } from './tight-sets.js';
import type { BoundedArcs, Infeasibility, WeightedSet } from './types.js';

/** Makes `flow`, which is within the bounds, feasible, and returns its auxiliary digraph. */
export function findStartingFlow(
  arcs: BoundedArcs,
  flow: Float64Array,
  oracle: SlackOracle,
  knownBase: Float64Array | undefined,
  watch: Watch,
): AuxiliaryDigraph | Infeasibility {
  const { nodeCount } = oracle;
  const findBase = oracle.family === 'crossing' ? crossingBase : intersectingBase;
  const base = knownBase?.slice() ?? findBase(oracle, netOf(arcs, flow, nodeCount), watch);
  if (Array.isArray(base)) return infeasibility(base, arcs, nodeCount, watch);
  const graph = new AuxiliaryDigraph(arcs, flow, base, oracle, watch);
  const stuck = removeSurplus(graph);
  if (stuck === undefined) return graph;
  // No jump leaves the stuck set, so it splits into tight sets, as a level set does.
  const potential = Float64Array.from(marksOf(stuck, nodeCount));
  return infeasibility(rebuildDual(oracle, { net: base, potential }, watch), arcs, nodeCount, watch);
}

/** The witness, cut down to one of its sets if that is enough. */
function infeasibility(sets: WeightedSet[], arcs: BoundedArcs, nodeCount: number, watch: Watch): Infeasibility {
  const single = sets.find((set) => {
    watch.spend(nodeCount + arcs.tail.length);
    return leastInflow(arcs, marksOf(membersOf(set, nodeCount), nodeCount)) > set.limit;
  });
  return { status: 'infeasible', sets: single === undefined ? sets : [single] };
}

/** Brings the flow's net inflow and the graph's vector together. If it cannot, returns a set that a surplus cannot leave. */
function removeSurplus(graph: AuxiliaryDigraph): Int32Array | undefined {
  const surplus = netOf(graph.arcs, graph.flow, graph.net.length).map((net, node) => net - graph.net[node]);
  for (let node = 0; node < surplus.length; node++) {
    const guard = new PhaseGuard(graph);
    while (surplus[node] > 0) {
      const path = graph.findPath(node, surplus, surplus[node]);
      if (path === undefined) return graph.reached;
      guard.admit(path);
      graph.augment(path.steps, path.capacity);
      surplus[node] -= path.capacity;
      surplus[path.end] += path.capacity;
    }
  }
  return undefined;
}

/** Lowers `net` until it breaks no limit, and returns by how much in all. Each member is mended at its last node. */
function lowerIntoLimits(oracle: SlackOracle, net: Float64Array, watch: Watch): number {
  const nodes = allNodes(oracle.nodeCount);
  let total = 0;
  for (const node of nodes) {
    watch.check();
    const worst = mostViolated(oracle, net, [node], nodes.subarray(node + 1));
    if (worst === undefined) continue;
    net[node] += worst.slack;
    total -= worst.slack;
  }
  return total;
}

/**
 * The artificial root of section 6 takes what each node must shed, and hands it back to nodes that have slack. If some
 * is left, every node is in a tight member, and the largest of those split V into sets whose limits sum below 0.
 */
function intersectingBase(oracle: SlackOracle, net: Float64Array, watch: Watch): Float64Array | WeightedSet[] {
  if (oracle.family === 'ring' && mostViolated(oracle, net, [], []) === undefined) return net;
  let atRoot = lowerIntoLimits(oracle, net, watch);
  for (let node = 0; node < net.length && atRoot > 0; node++) {
    watch.check();
    const least = oracle.slack(net, [node], [], atRoot);
    if (least !== null && least.slack < 0) {
      blame(oracle, (name) => `the limit of ${name(least.nodes)} is broken by a vector that earlier answers allowed`);
    }
    const amount = Math.min(atRoot, least?.slack ?? Infinity);
    net[node] += amount;
    atRoot -= amount;
  }
  if (atRoot === 0) return net;
  const parts = new TightSets(oracle, net, watch).partition(allNodes(net.length), []);
  return parts.map((nodes) => weighted({ nodes, complement: false }, sumOver(net, nodes), net.length));
}

/**
 * The intersecting family that stands in for a crossing one. Take s = node 0, and two copies V′ and V″ of V − s. A member
 * without s lies on V′, and the complement of a member with s on V″. Node v′ is v, v″ is n − 1 + v, and 0 is the root.
 */
class DoubledOracle implements SlackOracle {
  readonly family: 'intersecting' = 'intersecting';
  readonly nodeCount: number;
  readonly blame: SlackOracle['blame'];
  private readonly shift: number;

  constructor(private readonly crossing: SlackOracle) {
    this.shift = crossing.nodeCount - 1;
    this.nodeCount = 2 * this.shift + 1;
    const original = (node: number): number => (node > this.shift ? node - this.shift : node);
    this.blame = (complaint) =>
      blame(crossing, (name) => complaint((nodes) => name([...new Set(Array.from(nodes, original))])));
  }

  /** The vector on V that one copy stands for, with s taking up the rest. */
  project(net: Float64Array, second: boolean): Float64Array {
    const vector = new Float64Array(this.shift + 1);
    for (let node = 1; node <= this.shift; node++) {
      vector[node] = second ? 0 - net[this.shift + node] : net[node];
      vector[0] -= vector[node];
    }
    return vector;
  }

  slack(net: Float64Array, holding: ArrayLike<number>, avoiding: ArrayLike<number>, enough?: number): Slack | null {
    return this.ask(net, holding, avoiding, (...question) => this.crossing.slack(...question, enough));
  }

  violation(net: Float64Array, holding: ArrayLike<number>, avoiding: ArrayLike<number>): Slack | null {
    return this.ask(net, holding, avoiding, (...question) => mostViolated(this.crossing, ...question) ?? null);
  }

  /** Takes a single node to hold, which is all that the search for a flow asks of an intersecting family. */
  private ask(
    net: Float64Array,
    holding: ArrayLike<number>,
    avoiding: ArrayLike<number>,
    answer: (net: Float64Array, holding: ArrayLike<number>, avoiding: ArrayLike<number>) => Slack | null,
  ): Slack | null {
    const { shift } = this;
    if (holding[0] === 0) return null;
    const second = holding[0] > shift;
    const offset = second ? shift : 0;
    const withS = [0];
    for (let index = 0; index < avoiding.length; index++) {
      const node = avoiding[index] - offset;
      if (node >= 1 && node <= shift) withS.push(node);
    }
    const vector = this.project(net, second);
    if (!second) return answer(vector, holding, withS);
    const least = answer(vector, withS, [holding[0] - shift]);
    return least && { slack: least.slack, nodes: complementOf(least.nodes, shift + 1).map((node) => node + shift) };
  }
}

/** A feasible flow on free arcs v″ → v′ of the doubled family is a base of the crossing one. */
function crossingBase(oracle: SlackOracle, near: Float64Array, watch: Watch): Float64Array | WeightedSet[] {
  const { nodeCount } = oracle;
  if (nodeCount < 2) return near;
  const doubled = new DoubledOracle(oracle);
  const head = allNodes(nodeCount).subarray(1);
  const free: BoundedArcs = {
    tail: head.map((node) => node + nodeCount - 1),
    head,
    lower: new Float64Array(head.length).fill(-Infinity),
    upper: new Float64Array(head.length).fill(Infinity),
  };
  const flow = near.slice(1);
  const net = netOf(free, flow, doubled.nodeCount);
  net[0] = lowerIntoLimits(doubled, net, watch);
  const stuck = removeSurplus(new AuxiliaryDigraph(free, flow, net, doubled, watch));
  const first = doubled.project(net, false);
  if (stuck === undefined) return first;

  // The free arcs make the stuck set X′ ∪ X″. Members split X, and complements of members split it again.
  const inside = stuck.filter((node) => node < nodeCount).sort();
  const second = doubled.project(net, true);
  const parts = new TightSets(oracle, first, watch).partition(inside, complementOf(inside, nodeCount));
  const holes = new TightSets(oracle, second, watch).holes(0, inside);
  if (holes.flat().length !== inside.length) blame(oracle, (name) => `the tight sets do not split ${name(inside)}`);
  return [
    ...parts.map((nodes) => weighted({ nodes, complement: false }, sumOver(first, nodes), nodeCount)),
    ...holes.map((nodes) => weighted({ nodes, complement: true }, 0 - sumOver(second, nodes), nodeCount)),
  ];
}
