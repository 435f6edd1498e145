import { describe, expect, test } from 'vitest';
import { describePlan } from '../../src/jobs/streets/summary.js';
import { readStreets } from '../../src/streets/index.js';
import { mapOf, RING, rectangle, repair, type Sketch, UNIT, waysOf } from './maps.js';

const ONE_WAY = 'oneway=yes';

describe('traps', () => {
  test('nested traps are one, placed at its far end, with a mend for each level', async () => {
    const map = await mapOf([RING, ['1,0 1,2', ONE_WAY], ['2,0 2,1 1,2', ONE_WAY], ['1,2 1,3'], ['1,3 1,6', ONE_WAY]]);
    const { traps, result } = repair(map);
    expect(traps).toMatchObject([{ lacks: 'way out', length: 841, unmendable: [] }]);
    expect(traps[0].point?.[1]).toBeCloseTo(6 * UNIT, 6);
    expect([waysOf(map, traps[0].mends), result.objective]).toEqual([[2, 5], 500]);
  });

  test('one street can mend two traps', async () => {
    const map = await mapOf([RING, ['1,0 1,3', ONE_WAY], ['2,3 2,0', ONE_WAY], ['2,3 1,3', ONE_WAY]]);
    const { traps, result } = repair(map);
    expect(traps.map(({ lacks, mends }) => [lacks, waysOf(map, mends)]).sort()).toEqual([
      ['way in', [4]],
      ['way out', [4]],
    ]);
    expect(result.objective).toBe(100);
  });

  test('each piece is solved alone', async () => {
    const map = await mapOf([RING, ['8,8 9,8'], ['9,8 9,9', ONE_WAY]]);
    const plan = repair(map);
    expect(waysOf(map, plan.changes)).toEqual([3]);
    expect(describePlan(map, plan)).toContain('The network is in 2 separate pieces, and each is solved alone.');
  });

  test('a ramp is never changed, though it is the shorter', async () => {
    const ramp = ['1,0 1,1', 'highway=motorway_link|oneway=yes'] as const;
    const map = await mapOf([RING, ramp, ['3,0 3,1 1,1', ONE_WAY]]);
    for (const by of ['two-way', 'reversal'] as const) expect(waysOf(map, repair(map, { by }).changes)).toEqual([3]);
  });

  test('beyond a ramp with no return, a dead end is left out whole, and a village is still mended', async () => {
    const ramp = ['1,0 1,1', 'highway=motorway_link|oneway=yes'] as const;
    const scrap = await mapOf([RING, ramp, ['1,1 1,2', ONE_WAY]]);
    expect(repair(scrap)).toMatchObject({ changes: [], leftOut: { length: 2 }, result: { status: 'optimal' } });
    const village = await mapOf([RING, ramp, ['1,1 1,2'], ['1,2 1,3', ONE_WAY]]);
    const { changes, leftOut, traps } = repair(village);
    expect([changes, leftOut, traps[0].unmendable].map((each) => waysOf(village, each))).toEqual([[4], [2], [2, 3, 4]]);
  });

  test('prices by class, name and way, the most specific last', async () => {
    const map = await mapOf([RING, ['1,0 1,1', `${ONE_WAY}|highway=primary|name=A`], ['3,0 3,1 1,1', ONE_WAY]]);
    const cost = (prices: Record<string, number | 'never'>) => repair(map, { prices }).result.objective;
    expect([cost({}), cost({ primary: 2.2 }), cost({ primary: 5 }), cost({ a: 'never' })]).toEqual([
      100, 220, 300, 300,
    ]);
    expect(cost({ 2: 0.5, A: 2, primary: 'never', trunk: 9 })).toBe(50);
    expect(() => cost({ primry: 1 })).toThrow('did you mean "primary"');
    expect(() => cost({ primary: -1 })).toThrow('must be 0 or more');
  });
});

describe('closures', () => {
  const TOWN: Sketch = [
    RING,
    ['1,0 1,2', `${ONE_WAY}|name=In Street`],
    ['1,2 2,2 3,2', 'name=Top Road'],
    ['3,2 3,0', `${ONE_WAY}|name=Rua São João`],
    ['2,2 2,3', 'name=Link'],
    ['2,3 2,5', 'name=End Close'],
    ['1,2 0,2', `${ONE_WAY}|name=Old Trap`],
  ];

  test.each([
    4,
    { street: 6 },
    'way/4',
    'https://www.openstreetmap.org/way/4',
    ' rua  SA\u0303O joão',
    rectangle(2.9, 0.9, 3.1, 1.1),
  ])('closing %j traps the top, and the old trap is not paid for', async (choice) => {
    const map = await mapOf(TOWN);
    const { traps, changes, closure, result } = repair(map, { close: [choice] });
    expect(traps.map(({ streets }) => waysOf(map, streets))).toEqual([[2, 3, 5, 6]]);
    expect([waysOf(map, changes), result.objective]).toEqual([[2], 200]);
    expect(closure?.earlierTraps.map(({ streets }) => waysOf(map, streets))).toEqual([[7]]);
  });

  test('what no open street reaches is cut off', async () => {
    const map = await mapOf(TOWN);
    const { traps, closure } = repair(map, { close: ['Link'] });
    expect([traps, closure?.cutOff.map(({ streets }) => waysOf(map, streets))]).toEqual([[], [[6]]]);
  });

  test.each([
    ['3,1.5', 0.2, [9], 50],
    ['9,2', 1, [2], 200],
  ])('an old trap at %s between the parts is used only if that is cheaper', async (end, rate, ways, cost) => {
    const map = await mapOf([...TOWN, [`3,2 ${end}`, ONE_WAY], [`5,0 ${end}`, ONE_WAY]]);
    const { changes, result } = repair(map, { close: [4], prices: { 9: rate } });
    expect([waysOf(map, changes), result.objective]).toEqual([ways, cost]);
  });

  test('a choice that fits nothing is an error', async () => {
    const map = await mapOf(TOWN);
    expect(() => repair(map, { close: ['Top Raod'] })).toThrow('did you mean "Top Road"?');
    expect(() => repair(map, { close: [99] })).toThrow('way id "99"');
    expect(() => repair(map, { close: [rectangle(9, 9, 10, 10)] })).toThrow('touches no street');
    expect(() => repair(map, { close: [{ type: 'Point' }] })).toThrow('Polygon');
    expect(() => repair(map, { closed: [] } as never)).toThrow('did you mean "close"');
  });

  test("a street in a polygon's hole stays open", async () => {
    const map = await mapOf(TOWN);
    const coordinates = [rectangle(1.5, 2.5, 2.5, 6), rectangle(1.8, 2.8, 2.2, 5.5)].map((each) => each.coordinates[0]);
    const feature = { type: 'Feature', geometry: { type: 'MultiPolygon', coordinates: [coordinates] } };
    const { closure } = repair(map, { close: [{ type: 'FeatureCollection', features: [feature] }] });
    expect(waysOf(map, closure?.closed ?? [])).toEqual([5]);
  });
});

describe('other inputs', () => {
  test('a table: rows keep their numbers, and `oneway` and `fixed` hold', async () => {
    const map = await readStreets('from,to,cost,oneway,fixed\na,b,,no,\nb,outside,1,,yes\na,outside,2.5,yes,\n');
    expect(repair(map).result).toMatchObject({ chosen: [2], objective: 2.5 });
    expect(repair(map, { by: 'reversal' }).result).toMatchObject({ reversed: [2], objective: 2.5 });
  });

  test('a table that cannot be mended is impossible, in its own names', async () => {
    const map = await readStreets('from,to,fixed\na,b,0\nb,a,0\nb,__proto__,1\n');
    const plan = repair(map);
    expect(plan.result.status).toBe('infeasible');
    expect(describePlan(map, plan).at(-1)).toBe(
      '  too few ways out of {__proto__}, which has only 1 link (b → __proto__)',
    );
  });

  test('a missing cost is an error', async () => {
    await expect(readStreets('from,to,cost\na,b,1\nb,c,\n')).rejects.toThrow(/line 3.*"cost" has no value/);
  });

  test('GeoJSON lines that somebody drew have no outside', async () => {
    const line = (properties: object, ...points: number[][]) => ({
      type: 'Feature',
      properties,
      geometry: { type: 'LineString', coordinates: points.map((point) => point.map((value) => value * UNIT)) },
    });
    const features = [line({}, [0, 0], [1, 0], [3, 0]), line({ oneway: '-1', name: 'Spur' }, [1, 0], [1, 2])];
    const map = await readStreets(JSON.stringify({ type: 'FeatureCollection', features }));
    expect(repair(map)).toMatchObject({ traps: [{ lacks: 'way in', length: 200 }], result: { objective: 200 } });
  });

  test('OSMnx: opposite arcs are one street, and a junction that has lost a street is open', async () => {
    const key = (name: string, owner: string) =>
      `<key id="${name}" for="${owner}" attr.name="${name}" attr.type="string"/>`;
    const data = (values: object) =>
      Object.entries(values)
        .map(([name, value]) => `<data key="${name}">${value}</data>`)
        .join('');
    const edge = (from: number, to: number, oneway: string, highway = 'residential') =>
      `<edge source="${from}" target="${to}">${data({ osmid: from + to, oneway, highway, length: 50.4 })}</edge>`;
    const map =
      await readStreets(`<graphml>${['osmid', 'oneway', 'highway', 'length'].map((name) => key(name, 'edge')).join('')}
      ${key('street_count', 'node')}<graph edgedefault="directed">
      ${[2, 4, 1, 3, 1].map((streets, at) => `<node id="${at + 1}">${data({ street_count: streets })}</node>`).join('')}
      ${edge(1, 2, 'False')}${edge(2, 1, 'False')}${edge(2, 3, 'True')}${edge(2, 4, 'True')}
      ${edge(2, 5, 'True', "['primary', 'motorway_link']")}</graph></graphml>`);
    const { traps, changes, leftOut, result } = repair(map);
    expect([map.tail.length, traps.length, result.objective]).toEqual([4, 2, 50]);
    expect([waysOf(map, changes), waysOf(map, leftOut)]).toEqual([[5], [7]]);
  });
});
