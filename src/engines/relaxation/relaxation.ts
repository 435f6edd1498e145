/**
 * The relaxation engine: minimise the cost of a `CutProblem`, subject to ρ(S) ≥ k on every set that counts.
 *
 * Only the limits of a laminar family are kept, which leaves a min-cost flow (see `Family`). Each violated set joins the
 * family, and is brought to its limit along shortest paths; each set that leaves its limit is dropped. The cost never
 * falls, and is always a lower bound. When nothing is violated, the flow is optimal, and the family is the proof.
 *
 * Ties could in principle make this cycle, so it has no polynomial bound. If the cost stands still for too long, it
 * reports `stalled`, and the caller turns to the primal-dual engine.
 */
import { inTime, type Watch } from '../../runtime/watch.js';
import type { CutTree } from '../cut-tree.js';
import { ChangedMinors } from './changed-minors.js';
import type { CutProblem } from './cut-problem.js';
import { Family } from './family.js';
import { FullSeparation } from './full-separation.js';
import { NearbySeparation } from './nearby-separation.js';
import { NONE } from './network.js';
import { PathFinder } from './path-finder.js';

/** `stalled` also covers weights that outgrow exact doubles. */
export type RelaxationStatus = 'optimal' | 'infeasible' | 'stopped' | 'stalled';

type Failure = 'infeasible' | 'stalled';

export interface Relaxed {
  readonly status: RelaxationStatus;
  /** By edge end. */
  readonly inflow: Float64Array;
  /** The dual. For `infeasible`, sets whose limits cannot all be met, or none if some set is crossed by less than 2k. */
  readonly cuts: CutTree;
  /** How far the bound that the cuts prove lies above the cost of `inflow`. It is 0 unless `stopped`. */
  readonly surplus: bigint;
}

/** Limits that tests lower, to reach the paths behind them on small problems. */
export interface Tuning {
  /** Augmentations without a rise in cost, before giving up. */
  readonly patience?: number;
  /** Entries in the cache of boundaries. */
  readonly boundaryCap?: number;
  /** Sets with this many leaves may be searched from their border first. */
  readonly largeSet?: number;
}

export function relax(problem: CutProblem, watch: Watch, tuning: Tuning = {}): Relaxed {
  return new Relaxation(problem, watch, tuning).run();
}

/** A vertex beside which the next violated set is likely to lie: mostly a set that has just been brought to a limit. */
interface Seed {
  readonly vertex: number;
  /** 1 if the limit at stake is on what leaves. */
  readonly leaving: number;
  /** What a search beside it is worth. For a set, that is as much again as its path took to find. */
  readonly work: number;
}

/** The edges of a path with up to this many arcs become seeds, each worth this much work. That spares most full passes. */
const SHORT_PATH = 12;
const SOWN_WORK = 160;

class Relaxation {
  private readonly family: Family;
  private readonly finder: PathFinder;
  private readonly changed: ChangedMinors;
  private readonly patience: number;
  private seeds: Seed[] = [];
  private idleSteps: number = 0;
  /** For `infeasible`: the signed weight of each vertex in the proof. */
  private obstacle: ((vertex: number) => number) | undefined;

  constructor(
    problem: CutProblem,
    private readonly watch: Watch,
    tuning: Tuning,
  ) {
    const size = problem.nodeCount + problem.tail.length;
    this.family = new Family(problem, tuning.boundaryCap ?? Math.max(2 ** 25, 8 * size));
    this.finder = new PathFinder(this.family, tuning.largeSet ?? 24, watch);
    this.changed = new ChangedMinors(this.family);
    this.patience = tuning.patience ?? 1000 + 50 * size;
  }

  run(): Relaxed {
    const { family } = this;
    const { room, reducedCost } = family.network;
    const status = inTime(() => this.solve()) ?? 'stopped';
    const weightOf = this.obstacle ?? ((vertex: number): number => reducedCost[family.downArc(vertex)]);
    let surplus = 0n;
    for (let vertex = 0; status === 'stopped' && vertex < family.vertexEnd; vertex++) {
      const down = family.downArc(vertex);
      if (family.parent[vertex] === NONE || reducedCost[down] === 0) continue;
      surplus -= BigInt(room[reducedCost[down] > 0 ? down + 1 : down]) * BigInt(Math.abs(reducedCost[down]));
    }
    return { status, inflow: family.inflow, cuts: readCuts(family, weightOf), surplus };
  }

  private solve(): RelaxationStatus {
    const { family, watch } = this;
    watch.check();
    for (let leaf = 0; leaf < family.leafCount; leaf++) {
      const failure = this.bringToLimit(leaf);
      if (failure) return failure;
    }
    const nearby = new NearbySeparation(family);
    const everywhere = new FullSeparation(family, this.changed, watch);
    for (let found = everywhere.find(); found.length > 0; found = everywhere.find()) {
      for (const set of found.map((children) => family.addSet(children))) {
        const failure = this.bringToLimit(set);
        if (failure) return failure;
      }
      const failure = this.followSeeds(nearby);
      if (failure) return failure;
    }
    return 'optimal';
  }

  /** Looks beside each seed in turn, until none leads to a violated set. */
  private followSeeds(nearby: NearbySeparation): Failure | undefined {
    const { family } = this;
    while (this.seeds.length > 0) {
      const { seeds } = this;
      this.seeds = [];
      for (const seed of seeds) {
        if (family.parent[seed.vertex] === NONE) continue;
        const children = nearby.find(seed.vertex, seed.leaving, seed.work);
        this.watch.spend(nearby.work);
        if (children === undefined) continue;
        if (!children.includes(seed.vertex)) this.seeds.push(seed);
        const failure = this.bringToLimit(family.addSet(children));
        if (failure) return failure;
      }
    }
    return undefined;
  }

  /** Augments until `vertex` is within its limits. Returns the status that ends the solve, if it comes to that. */
  private bringToLimit(vertex: number): Failure | undefined {
    const { family } = this;
    const { room } = family.network;
    const down = family.downArc(vertex);
    if (family.parent[vertex] === NONE || (room[down] >= 0 && room[down + 1] >= 0)) return undefined;
    const leaving = room[down] < 0 ? 1 : 0;
    const needed = down ^ leaving;
    while (room[needed ^ 1] < 0) {
      if (room[down] + room[down + 1] < 0) {
        this.obstacle = () => 0;
        return 'infeasible';
      }
      family.boundaries.tidy();
      if (!this.finder.find(vertex, leaving)) {
        this.obstacle = (other) => this.blockedWeight(other);
        return 'infeasible';
      }
      if (family.network.overflowed || this.idleSteps++ >= this.patience) return 'stalled';
      this.augment(needed);
      if (vertex >= family.firstSet) this.sowAlongPath(leaving);
    }
    // Leaves are many, and one full pass finds what lies around them sooner than a search from each.
    if (vertex >= family.firstSet) this.seeds.push({ vertex, leaving, work: this.finder.work });
    return undefined;
  }

  /** Sends flow round the path and the tree arc `needed`, and drops the sets that leave their limits. */
  private augment(needed: number): void {
    const { family } = this;
    const { path } = this.finder;
    const { room, reducedCost } = family.network;
    let amount = -room[needed ^ 1];
    for (const arc of path) amount = Math.min(amount, room[arc]);
    family.push(needed, amount);
    for (const arc of path) family.push(arc, amount);
    this.changed.noteArcs(path);
    const firstSetArc = family.downArc(family.firstSet);
    for (const arc of path) {
      if (arc >= firstSetArc && room[arc] > 0 && room[arc ^ 1] > 0) family.dropSet(family.below(arc));
    }
    if (reducedCost[needed] > 0) this.idleSteps = 0;
    this.watch.rise += amount * reducedCost[needed];
    this.watch.steps++;
  }

  /** A short path takes what it brings from somewhere close by, which may now be short of it. */
  private sowAlongPath(leaving: number): void {
    const { family } = this;
    const { path } = this.finder;
    if (path.length > SHORT_PATH || family.root !== NONE) return;
    for (const arc of path) {
      if (arc < family.endCount) this.seeds.push({ vertex: family.face[arc ^ 1 ^ leaving], leaving, work: SOWN_WORK });
    }
  }

  /** After a blocked search, the tree arcs that cross its cut are at limits which together cannot be met. */
  private blockedWeight(vertex: number): number {
    const { family } = this;
    const { bidirectional } = this.finder;
    return Number(bidirectional.onSourceSide(vertex)) - Number(bidirectional.onSourceSide(family.parent[vertex]));
  }
}

/** The family as a `CutTree` that has a set for each vertex in use. */
function readCuts(family: Family, weightOf: (vertex: number) => number): CutTree {
  const { leafCount, vertexEnd } = family;
  const parent = family.parent.slice(0, vertexEnd);
  const weight = new Float64Array(vertexEnd);
  const complement = new Uint8Array(vertexEnd);
  const home = new Int32Array(leafCount);
  for (let leaf = 0; leaf < leafCount; leaf++) home[leaf] = leaf;
  for (let vertex = 0; vertex < vertexEnd; vertex++) {
    const signed = parent[vertex] === NONE ? 0 : weightOf(vertex);
    weight[vertex] = Math.abs(signed);
    if (signed < 0) complement[vertex] = 1;
  }
  return { home, parent, weight, complement };
}
