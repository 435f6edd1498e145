import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { drawSvg } from '../../src/draw/index.js';
import { solve } from '../../src/index.js';
import { hasShared } from '../support/shared.js';

test.skipIf(!hasShared)('every reference case is drawn', () => {
  for (const file of readdirSync('../shared/cases').filter((name) => name.endsWith('.jsonl'))) {
    for (const line of readFileSync(`../shared/cases/${file}`, 'utf8').trim().split('\n')) {
      const { input, expect: wanted } = JSON.parse(line);
      if (!['optimal', 'feasible', 'infeasible', 'unbounded'].includes(wanted.status)) continue;
      const svg = drawSvg(input, solve(input));
      expect(svg, line).not.toMatch(/NaN|Infinity|undefined/);
      expect(svg.includes('<title>Impossible'), line).toBe(wanted.status === 'infeasible');
    }
  }
});
