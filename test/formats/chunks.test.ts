/** The parts that large map files stream through. */
import { expect, test } from 'vitest';
import { IdTable } from '../../src/formats/osm/id-table.js';
import { decodeChunks } from '../../src/formats/text/decode.js';
import { seeded } from '../support/random.js';

test.each(['é', '€', '🚲', '\ufeff'])('a %j at any place across the end of a chunk stays whole', (letter) => {
  for (let shift = 0; shift < 4; shift++) {
    const text = `${'a'.repeat(shift + 1)}${letter.repeat(70_000)}`;
    const chunks = [...decodeChunks(new TextEncoder().encode(`\ufeff${text}`))];
    expect(chunks.length).toBeGreaterThan(2);
    expect(chunks.join('') === text).toBe(true);
  }
});

test('damaged bytes decode in chunks as they do whole', () => {
  const random = seeded(1);
  const bytes = Uint8Array.from({ length: 1 << 21 }, () => random.pick([0x41, 0x80, 0x9f, 0xbf, 0xc3, 0xe2, 0xf0]));
  expect([...decodeChunks(bytes)].join('') === new TextDecoder().decode(bytes)).toBe(true);
});

test('ids in runs, far apart and below 0 are numbered as a Map would', () => {
  const random = seeded(2);
  const [table, known] = [new IdTable(), new Map()];
  for (let run = 0; run < 2000; run++) {
    const start = random.int(-3, 3) * 2 ** 32 + random.int(-20_000, 20_000);
    for (let id = start, end = start + random.int(1, 40); id < end; id++) {
      if (!known.has(id)) known.set(id, known.size);
      if (table.add(id) !== known.get(id)) expect.fail(`id ${id}`);
    }
  }
  expect(table.find(2 ** 40)).toBe(-1);
});
