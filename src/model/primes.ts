/** No composite number below 3·10^23 passes the Miller–Rabin test to all of these bases. */
const BASES: readonly bigint[] = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n];

/** Whether a safe integer is prime. */
export function isPrime(value: number): boolean {
  const candidate = BigInt(value);
  if (candidate <= 37n) return BASES.includes(candidate);
  return BASES.every((base) => isStrongProbablePrime(candidate, base));
}

function isStrongProbablePrime(candidate: bigint, base: bigint): boolean {
  let odd = candidate - 1n;
  let halvings = 0;
  for (; odd % 2n === 0n; odd /= 2n) halvings++;
  let power = 1n;
  for (let square = base, rest = odd; rest > 0n; rest /= 2n, square = (square * square) % candidate) {
    if (rest % 2n === 1n) power = (power * square) % candidate;
  }
  if (power === 1n) return true;
  for (let step = 0; step < halvings; step++, power = (power * power) % candidate) {
    if (power === candidate - 1n) return true;
  }
  return false;
}
