/** A submodular flow problem in whole units. */
import type { BoundedArcs } from '../../engines/primal-dual/types.js';
import { decimalsOf, toSmallUnits } from '../../model/decimal.js';
import { InputError } from '../../model/input-error.js';
import { type SubmodularFlowData, submodularFlowScale } from '../../model/kinds/submodular-flow.js';
import { amountDecimals, type Column, column, type Scale, scaleDown } from '../../model/scale.js';

export interface ScaledFlow extends BoundedArcs {
  readonly data: SubmodularFlowData;
  readonly cost: Float64Array;
  readonly costScale: Scale;
  /** The places of bounds, limits and flows, and the columns that they were judged from. */
  readonly decimals: number;
  readonly amounts: readonly Column[];
}

export function inUnits(values: Float64Array, decimals: number): Float64Array {
  return scaleDown(values, { decimals, rounded: false });
}

/** `more` has amounts beside the document's own that must be whole too. */
export function scaleFlow(data: SubmodularFlowData, more: readonly Column[] = []): ScaledFlow {
  const { tail, head, callbacks } = data;
  const amounts = [
    column('arcs', 'lower', data.lower),
    column('arcs', 'upper', data.upper),
    column('sets', 'min', data.min),
    column('sets', 'max', data.max),
    {
      values: Float64Array.of(Number(`1e-${callbacks?.decimals ?? 0}`)).subarray(callbacks ? 0 : 1),
      path: () => 'decimals',
    },
    ...more,
  ];
  const decimals = amountDecimals(amounts);
  const costScale = submodularFlowScale(data);
  const lower = inUnits(data.lower, decimals);
  const upper = inUnits(data.upper, decimals);
  return { data, tail, head, lower, upper, cost: scaleCosts(data, costScale), costScale, decimals, amounts };
}

/** Rounds each cost to the side that keeps the proven bound finite. An arc with no bound at all has no such side. */
function scaleCosts({ cost, lower, upper }: SubmodularFlowData, scale: Scale): Float64Array {
  if (!scale.rounded) return scaleDown(cost, scale);
  return cost.map((value, arc) => {
    if (lower[arc] > -Infinity) return toSmallUnits(value, scale.decimals);
    if (upper[arc] === Infinity && decimalsOf([value]) > scale.decimals) {
      throw tooFine(value, arc, scale, 'on an arc with no bounds');
    }
    return 0 - toSmallUnits(-value, scale.decimals);
  });
}

export function tooFine(cost: number, arc: number, { decimals }: Scale, where: string): InputError {
  return new InputError(`${cost} has too many digits to be exact ${where}; round it to ${decimals} decimal places`, {
    path: `arcs[${arc}].cost`,
  });
}

/** Frank's algorithm works on vectors that are not flows, and adds up several at a time. Refuses amounts too large. */
export function leaveRoom({ amounts }: ScaledFlow): void {
  amountDecimals(amounts, 4);
}
