import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { solve, verify } from '../../src/index.js';
import { withScratch } from '../../src/runtime/scratch.js';
import { windyGrid } from '../cuts/problems.js';
import { seeded } from '../support/random.js';

test('a later task gets the same memory, cleared', () => {
  const used = withScratch((scratch) => scratch.floats(5000).fill(7).buffer);
  withScratch((scratch) => {
    const again = scratch.ints(9000);
    expect([again.buffer === used, again.length, again.some(Boolean)]).toEqual([true, 9000, false]);
  });
});

test('no more than 128 MB is kept, and no two arrays of a task overlap', () => {
  const take = (scratch) => [60, 60, 60, 1].map((megabytes) => scratch.bytes(megabytes * 2 ** 20).buffer);
  const [before, after] = [withScratch(take), withScratch(take)];
  expect(after.map((buffer) => before.includes(buffer))).toEqual([true, true, false, true]);
  expect(new Set(after).size).toBe(4);
});

test('an inner task leaves the outer one its arrays', () => {
  withScratch((outer) => {
    const kept = outer.ints(5000).fill(1);
    withScratch((inner) => inner.ints(5000).fill(2));
    expect(kept.includes(2)).toBe(false);
  });
});

test('what a spare has let go of can be collected before the program yields', () => {
  const script = `
    import { Spare } from './src/runtime/spare.ts';
    const spare = new Spare();
    for (let turn = 0; turn < 40; turn++) spare.keep(new Array(1e6).fill(turn));
    gc();
    console.log([process.memoryUsage().heapUsed / 8e6, spare.take()[0], spare.take()].map(String).join(' '));`;
  const words = ['--expose-gc', '--import', 'tsx', '--input-type=module', '--eval', script];
  const [lists, ...taken] = execFileSync(process.execPath, words, { encoding: 'utf8' }).trim().split(' ');
  expect(Number(lists)).toBeLessThan(10);
  expect(taken).toEqual(['39', 'undefined']);
});

test('a result outlives the solves that follow it', () => {
  const problem = windyGrid(seeded(1), 50);
  const result = solve(problem);
  const copy = structuredClone(result);
  solve(windyGrid(seeded(2), 49));
  expect(result).toStrictEqual(copy);
  expect(verify(problem, result).valid).toBe(true);
});
