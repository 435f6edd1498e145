import { toSmallUnits } from '../../model/decimal.js';
import type { RootedData } from '../../model/kinds/rooted.js';
import { amountDecimals, column, scaleExactly } from '../../model/scale.js';

/**
 * `k` and the capacities in whole units. No capacity is left above k + 1: an arc that carried so much would enter no
 * tight set, so no optimal proof leans on the difference.
 */
export function wholeCapacities({ k, upper }: RootedData): { k: number; upper: Float64Array; decimals: number } {
  const useful = upper.map((most) => (most > k ? k + 1 : most));
  const decimals = amountDecimals([column('arcs', 'upper', useful), { values: Float64Array.of(k), path: () => 'k' }]);
  return { k: toSmallUnits(k, decimals), upper: scaleExactly(useful, decimals), decimals };
}
