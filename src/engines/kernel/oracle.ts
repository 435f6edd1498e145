/**
 * A kernel system as a submodular flow. Each arc gets a head copy and a tail copy, and its amount flows from the first
 * to the second. Each node gets a copy too, and there is one spare. The family has two kinds of member:
 *
 * - For a demand set Z: its nodes, the head copies of the arcs into them, and the tail copies of any arcs inside Z. With
 *   all of those tail copies the net inflow is −ρ(Z), so the limit is −p(Z).
 * - For a limit B: everything but the head copies of B. The net inflow is x(B), and the limit is b(B).
 *
 * Members of different kinds never cross, so this is a crossing family. It is the paper's, with the arcs reversed.
 */
import type { Watch } from '../../runtime/watch.js';
import { complementOf, marksOf } from '../../submodular/node-sets.js';
import type { Family, Slack, SlackOracle } from '../../submodular/oracle.js';
import type { KernelProgram, NodeLimits } from './program.js';

const HELD = 1;
const AVOIDED = 2;

export class KernelOracle implements SlackOracle {
  readonly family: Family = 'crossing';
  /** The copies of the nodes keep their numbers. Then come the spare, the head copies and the tail copies. */
  readonly spare: number;
  readonly firstHead: number;
  readonly firstTail: number;
  readonly nodeCount: number;
  readonly blame?: () => never;
  /** By arc: its element in the limits at its head, or −1. */
  private readonly elementOf: Int32Array;
  /** By copy: `HELD` or `AVOIDED` during a query, else 0. */
  private readonly role: Uint8Array;
  private readonly amount: Float64Array;
  private readonly offset: Float64Array;

  constructor(
    private readonly program: KernelProgram,
    private readonly watch: Watch,
  ) {
    const arcCount = program.tail.length;
    this.spare = program.nodeCount;
    this.firstHead = this.spare + 1;
    this.firstTail = this.firstHead + arcCount;
    this.nodeCount = this.firstTail + arcCount;
    this.blame = program.blame;
    this.elementOf = new Int32Array(arcCount).fill(-1);
    for (const limits of program.limits) {
      limits?.arcs.forEach((arc, element) => {
        this.elementOf[arc] = element;
      });
    }
    this.role = new Uint8Array(this.nodeCount);
    this.amount = new Float64Array(arcCount);
    this.offset = new Float64Array(program.nodeCount);
  }

  slack(net: Float64Array, holding: ArrayLike<number>, avoiding: ArrayLike<number>, enough?: number): Slack | null {
    const { role } = this;
    this.watch.spend(this.nodeCount);
    role.fill(0);
    for (let index = 0; index < holding.length; index++) role[holding[index]] = HELD;
    for (let index = 0; index < avoiding.length; index++) role[avoiding[index]] = AVOIDED;
    const limit = this.limitSlack(net, avoiding, enough === undefined);
    const demand = this.demandSlack(net, holding, avoiding, enough ?? Infinity);
    // If both kinds qualify, the one for a limit holds the other.
    return limit !== null && (demand === null || limit.slack <= demand.slack) ? limit : demand;
  }

  private limitSlack(net: Float64Array, avoiding: ArrayLike<number>, largest: boolean): Slack | null {
    const { firstHead, firstTail, elementOf, role } = this;
    const { head } = this.program;
    const inside: number[] = [];
    for (let index = 0; index < avoiding.length; index++) {
      const arc = avoiding[index] - firstHead;
      if (arc < 0 || avoiding[index] >= firstTail || elementOf[arc] < 0) return null;
      if (head[arc] !== head[avoiding[0] - firstHead]) return null;
      inside.push(elementOf[arc]);
    }
    const { arcs, slack } = this.program.limits[head[avoiding[0] - firstHead]] as NodeLimits;
    const amount = Float64Array.from(arcs, (arc) => -net[firstHead + arc]);
    const outside = Array.from(arcs.keys()).filter((element) => role[firstHead + arcs[element]] === HELD);
    let least = slack(amount, inside, outside);
    if (least === null) return null;
    // The largest member is the complement of the smallest limit.
    for (const element of largest ? Array.from(least.nodes) : []) {
      if (role[firstHead + arcs[element]] === AVOIDED) continue;
      const without = slack(amount, inside, [...outside, element]);
      if (without === null || without.slack > least.slack) continue;
      outside.push(element);
      least = without;
    }
    const copies = Array.from(least.nodes, (element) => firstHead + arcs[element]);
    return { slack: least.slack, nodes: complementOf(copies, this.nodeCount) };
  }

  /** The node that a demand set holds exactly when its member holds `copy`, which is not a tail copy or the spare. */
  private nodeOf(copy: number): number {
    return copy < this.spare ? copy : this.program.head[copy - this.firstHead];
  }

  private demandSlack(
    net: Float64Array,
    holding: ArrayLike<number>,
    avoiding: ArrayLike<number>,
    enough: number,
  ): Slack | null {
    const { spare, firstHead, firstTail, role, amount, offset } = this;
    const { tail, head, demands } = this.program;
    if (role[spare] === HELD) return null;
    const inside = new Set<number>();
    const outside = new Set<number>();
    for (const copy of Array.from(holding)) {
      if (copy < firstTail) inside.add(this.nodeOf(copy));
      else inside.add(tail[copy - firstTail]).add(head[copy - firstTail]);
    }
    for (const copy of Array.from(avoiding)) if (copy < firstTail && copy !== spare) outside.add(this.nodeOf(copy));
    for (const node of outside) if (inside.has(node)) return null;

    // A tail copy counts when its arc lies inside Z: that is, when the head is in Z and the arc does not enter it.
    for (let node = 0; node < spare; node++) offset[node] = -net[node];
    for (let arc = 0; arc < tail.length; arc++) {
      const gain = this.takesTail(net, arc) ? net[firstTail + arc] : 0;
      amount[arc] = Math.max(0, gain);
      offset[head[arc]] -= net[firstHead + arc] + gain;
    }
    const least = demands(amount, offset, [...inside], [...outside], enough);
    if (least === null) return null;
    const inSet = marksOf(least.nodes, spare);
    const copies = Array.from(least.nodes);
    for (let arc = 0; arc < tail.length; arc++) {
      if (!inSet[head[arc]]) continue;
      copies.push(firstHead + arc);
      if (inSet[tail[arc]] && this.takesTail(net, arc)) copies.push(firstTail + arc);
    }
    return { slack: least.slack, nodes: copies };
  }

  private takesTail(net: Float64Array, arc: number): boolean {
    const role = this.role[this.firstTail + arc];
    return role === HELD || (role !== AVOIDED && net[this.firstTail + arc] >= 0);
  }
}
