/** Finding a limit that a vector breaks. */
import type { Slack, SlackOracle } from './oracle.js';

/** A member of least slack among those that hold `holding` and avoid `avoiding`, if that slack is negative. */
export function mostViolated(
  oracle: SlackOracle,
  net: Float64Array,
  holding: ArrayLike<number>,
  avoiding: ArrayLike<number>,
): Slack | undefined {
  const least = oracle.violation ? oracle.violation(net, holding, avoiding) : oracle.slack(net, holding, avoiding);
  return least !== null && least.slack < 0 ? least : undefined;
}

/**
 * A member whose limit `net` breaks, if there is one. On a crossing family, this leaves out ∅ and the set of all
 * nodes; on an intersecting one, ∅. Each member is asked for once, at the first node where it changes sides.
 */
export function findViolatedSet(oracle: SlackOracle, net: Float64Array): Slack | undefined {
  if (oracle.family === 'ring') return mostViolated(oracle, net, [], []);
  const earlier: number[] = [];
  for (let node = 0; node < oracle.nodeCount; node++) {
    const found =
      oracle.family === 'intersecting'
        ? mostViolated(oracle, net, [node], earlier)
        : node > 0 && (mostViolated(oracle, net, [node], earlier) ?? mostViolated(oracle, net, earlier, [node]));
    if (found) return found;
    earlier.push(node);
  }
  return undefined;
}
