/** A small seeded generator (a Weyl sequence through an integer mixer), so that every run sees the same problems. */
export function seeded(seed: number) {
  let state = Math.imul(seed + 1, 0x2c1b3c6d);
  const fraction = () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x7feb352d);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
  /** A whole number from `low` to `high`, both included. */
  const int = (low: number, high: number) => low + Math.floor(fraction() * (high - low + 1));
  return {
    fraction,
    int,
    chance: (probability: number) => fraction() < probability,
    pick: <Item>(items: readonly Item[]) => items[int(0, items.length - 1)],
  };
}

export type Random = ReturnType<typeof seeded>;
