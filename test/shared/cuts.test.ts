import { describe, expect, test } from 'vitest';
import { solve, verify } from '../../src/index.js';
import { hasShared, sharedCases } from '../support/shared.js';

describe.skipIf(!hasShared).each(['orientation', 'dijoin'])('%s reference cases', (kind) => {
  test.each(['auto', 'primal-dual'] as const)('%s', (method) => {
    const cases = sharedCases(kind);
    expect(cases.length).toBeGreaterThan(0);
    for (const { input, expect: expected } of cases) {
      const result = solve(input, { method });
      expect(result).toMatchObject(expected);
      expect(verify(input, result)).toMatchObject({ valid: true });
    }
  });
});
