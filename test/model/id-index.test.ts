import { expect, test } from 'vitest';
import { IdIndex } from '../../src/model/id-index.js';
import { seeded } from '../support/random.js';

test('ids of every length and spelling are numbered as a Map would number them', () => {
  const random = seeded(1);
  const odd = ['', '0', '00', '7', '07', '-7', '7.0', '1048575', '1048576', '9999999', '__proto__', '٧', '/', ':'];
  const [index, expected] = [new IdIndex(), new Map()];
  for (let turn = 0; turn < 20_000; turn++) {
    const id = random.chance(0.1)
      ? random.pick(odd)
      : `${random.pick(['', '0', 'n', '1000', 'a rather long id '])}${random.int(0, 3000)}`;
    expect(index.find(id)).toBe(expected.get(id) ?? -1);
    if (!expected.has(id)) expected.set(id, expected.size);
    expect(index.add(id)).toBe(expected.get(id));
  }
  expect(index.ids).toEqual([...expected.keys()]);
});
