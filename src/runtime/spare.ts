/**
 * Keeps one thing for the next solve, unless the collector wants it first.
 *
 * Whatever a `WeakRef` has pointed to lives until the program next yields. So the reference is to a shelf, and what is
 * taken off that shelf can be collected even in a loop that never yields.
 */
export class Spare<Thing> {
  private shelf: WeakRef<{ thing?: Thing }> | undefined;

  take(): Thing | undefined {
    const shelf = this.shelf?.deref();
    const thing = shelf?.thing;
    if (shelf !== undefined) shelf.thing = undefined;
    return thing;
  }

  keep(thing: Thing): void {
    const shelf = this.shelf?.deref();
    if (shelf === undefined) this.shelf = new WeakRef({ thing });
    else shelf.thing = thing;
  }
}
