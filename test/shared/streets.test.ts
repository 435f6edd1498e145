import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readStreets } from '../../src/streets/index.js';
import { orient, repair, waysOf } from '../streets/maps.js';
import { hasShared, sharedPath } from '../support/shared.js';

const read = (name: string, mode?: 'bike') => readStreets(readFileSync(sharedPath(`data/streets/${name}`)), { mode });

describe.skipIf(!hasShared)('real maps', () => {
  test.each([
    ...['baltimore', 'helsinki', 'monaco', 'porto'].map((city) => `${city}.osm.pbf`),
    ...['bautzen.osm', 'krems.osm.gz', 'campolide.graphml', 'piedmont.graphml', 'trails.geojson'],
  ])('every job is solved and proven on %s', async (name) => {
    const map = await read(name);
    const plans = [
      repair(map),
      repair(map, { by: 'reversal' }),
      repair(await read(name, 'bike')),
      orient(map, { effort: 0.05 }),
      orient(map, { all: true, effort: 0 }),
    ];
    expect(plans.map(({ result }) => result.status)).toEqual(Array(plans.length).fill('optimal'));
  });

  // Model-labelled: each trap was read against the ways and nodes of its file.
  test.each([
    ['baltimore', [[258785135, 258785137, 258785139], [6009585, 6014626], [6013441], [292662953]]],
    ['monaco', [[176336112]]],
    ['helsinki', []],
  ])('the traps of %s', async (city, ways) => {
    const map = await read(`${city}.osm.pbf`);
    expect(repair(map).traps.map(({ streets }) => waysOf(map, streets))).toEqual(ways);
  });

  test("the search removes half of Baltimore's mean detour", async () => {
    const { detours } = orient(await read('baltimore.osm.pbf'), { all: true });
    expect(detours?.mean).toBeLessThan((detours?.first.mean ?? 0) / 2);
  });
});
