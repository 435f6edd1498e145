import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { solve } from '../../src/index.js';
import { PROBLEM_TAGS } from '../../src/model/kinds.js';
import { hasShared, sharedCases } from '../support/shared.js';

const ajv = new Ajv({ strict: false });
const [isProblem, isResult] = ['problem', 'result'].map((name) =>
  ajv.compile(JSON.parse(readFileSync(`schemas/${name}.schema.json`, 'utf8'))),
);

describe.skipIf(!hasShared)('the JSON Schemas accept the reference cases and their results', () => {
  test.each(PROBLEM_TAGS.filter((tag) => tag !== 'assignment' && tag !== 'submodular-minimization'))('%s', (tag) => {
    for (const { input } of sharedCases(tag)) {
      expect(isProblem(input), JSON.stringify(input)).toBe(true);
      expect(isResult(solve(input)), JSON.stringify(input)).toBe(true);
    }
  });
});
