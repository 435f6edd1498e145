/** `src/runtime/watch.ts` in WebAssembly. It gathers counts, and passes them to the host's watch now and then. */

declare function count(steps: f64, rise: f64): void;
/** Throws through the engine if the time is up. */
declare function poll(): void;

@unmanaged
export class Watch {
  steps: f64 = 0;
  rise: f64 = 0;
  private workLeft: f64 = 0;

  constructor(private readonly workBetweenPolls: f64) {}

  report(): void {
    count(this.steps, this.rise);
    this.steps = this.rise = 0;
  }

  check(): void {
    this.report();
    poll();
  }

  @inline
  spend(work: f64): void {
    this.workLeft -= work;
    if (this.workLeft > 0) return;
    this.workLeft = this.workBetweenPolls;
    this.check();
  }
}
