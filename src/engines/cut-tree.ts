/** A weighted laminar family on dense node indices: the dual that the engines for cut problems return. */
export interface CutTree {
  /** By node: the innermost set that holds it, or −1. */
  readonly home: Int32Array;
  /** By set: the next larger set, or −1. */
  readonly parent: Int32Array;
  /** By set. A set may have weight 0, and then only passes its nodes up. */
  readonly weight: Float64Array;
  /** By set: 1 if the cut is the set's complement. */
  readonly complement: Uint8Array;
}
