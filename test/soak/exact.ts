/** Fixed-point numbers with so many places that the soak's products are exact. They share no code with the product. */
const PLACES = 100;
export const ONE = 10n ** BigInt(PLACES);

/** Ends a judgement. So does any other error, such as reading a field that an altered result lacks. */
export function demand(holds: unknown, claim: string): asserts holds {
  if (!holds) throw new Error(`it is false that ${claim}`);
}

export function parseExact(text: string): bigint {
  const [, whole, fraction = '', exponent = '0'] = /^(-?\d+)(?:\.(\d+))?(?:e([-+]\d+))?$/.exec(text);
  return BigInt(whole + fraction) * 10n ** BigInt(PLACES + Number(exponent) - fraction.length);
}

export function exact(value: number): bigint {
  demand(Number.isFinite(value), 'each number is finite');
  return Number.isSafeInteger(value) ? BigInt(value) * ONE : parseExact(String(value));
}

export const nearest = (value: bigint) => Number(`${value}e-${PLACES}`);
export const product = (a: bigint, b: bigint) => (a * b) / ONE;
export const total = (values: bigint[]) => values.reduce((sum, value) => sum + value, 0n);
export const least = (values: bigint[]) => values.toSorted((a, b) => Number(a - b))[0];
