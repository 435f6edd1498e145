/** The time limit and the progress reports of one solve. Every loop that can run long polls a watch. */

/** How far a solve has come. */
export interface Progress {
  readonly elapsedMs: number;
  /** Augmentations or pivots so far. */
  readonly steps: number;
  /** A proven bound on the objective, from the engines that keep one. */
  readonly bound?: number;
}

const REPORT_INTERVAL_MS = 100;

/** Thrown by `Watch.check` and `Watch.spend`. Whoever builds the result catches it, and reports `stopped`. */
export class OutOfTime extends Error {}

export class Watch {
  /** Augmentations or pivots so far. Engines count them here. */
  steps: number = 0;
  /** How far an engine whose cost is always a lower bound has raised that cost, in its whole units. */
  rise: number = 0;
  /** Gives the proven bound for progress reports, in the problem's own units. */
  bound: (() => number) | undefined;
  private readonly start: number = performance.now();
  private nextReportMs: number = 0;
  private workLeft: number = 0;

  constructor(
    private readonly limitMs: number = Infinity,
    private readonly listener?: (progress: Progress) => void,
  ) {}

  /** Reads the clock, reports progress if that is due, and says whether the time is up. */
  expired(): boolean {
    if (this.limitMs === Infinity && this.listener === undefined) return false;
    const elapsedMs = performance.now() - this.start;
    if (this.listener !== undefined && elapsedMs >= this.nextReportMs) {
      this.nextReportMs = elapsedMs + REPORT_INTERVAL_MS;
      this.listener({ elapsedMs, steps: this.steps, ...(this.bound && { bound: this.bound() }) });
    }
    return elapsedMs >= this.limitMs;
  }

  /** Throws `OutOfTime` if the time is up. */
  check(): void {
    if (this.expired()) throw new OutOfTime();
  }

  /** `check` for hot loops: it reads the clock only once enough `work`, counted in arcs scanned, has added up. */
  spend(work: number): void {
    this.workLeft -= work;
    if (this.workLeft > 0) return;
    this.workLeft = this.workBetweenPolls();
    this.check();
  }

  /** About a tenth of a millisecond of array work, against which reading the clock costs nothing. */
  workBetweenPolls(): number {
    return 20_000;
  }
}

/** Runs `task`, and gives `undefined` if the time runs out in it. */
export function inTime<Value>(task: () => Value): Value | undefined {
  try {
    return task();
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}
