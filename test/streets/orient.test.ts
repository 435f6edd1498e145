import { describe, expect, test } from 'vitest';
import { describePlan } from '../../src/jobs/streets/summary.js';
import { readStreets } from '../../src/streets/index.js';
import { grid, mapOf, orient, RING, rectangle, type Sketch, UNIT, waysOf } from './maps.js';

const SQUARE: Sketch = [['0,0 2,0', 'highway=primary|name=Main'], ['2,0 2,2'], ['2,2 0,2'], ['0,2 0,0']];

test('local streets become one-way, and main roads only with `all`', async () => {
  const map = await mapOf(SQUARE);
  expect(waysOf(map, orient(map).changes)).toEqual([2, 3, 4]);
  expect(waysOf(map, orient(map, { all: true }).changes)).toEqual([1, 2, 3, 4]);
});

test('the shorter of two opposed streets is turned round', async () => {
  const map = await mapOf([['0,0 3,0', 'oneway=yes'], ['0,0 0,1', 'oneway=yes'], ['0,1 3,0']]);
  expect(orient(map)).toMatchObject({
    result: { objective: 100 },
    changes: [
      { street: 1, change: 'reversed' },
      { street: 2, change: 'one-way', backward: true },
    ],
  });
});

test('an only link is two-way, a street off the map stays so, and a ramp to nowhere is left out', async () => {
  const spurs: Sketch = [
    ['1,0 1,1'],
    ['2,0 2,1', 'oneway=yes'],
    ['5,0 25,0'],
    ['0,0 -25,0'],
    ['3,0 3,1', 'highway=motorway'],
  ];
  const map = await mapOf([RING, ...spurs]);
  const { onlyLinks, offMap, leftOut, changes, result } = orient(map, { all: true });
  expect([onlyLinks, offMap, leftOut].map((each) => waysOf(map, each))).toEqual([[2, 3], [4, 5], [6]]);
  expect(
    waysOf(
      map,
      changes.filter(({ change }) => change === 'two-way'),
    ),
  ).toEqual([3]);
  expect(result.objective).toBe(0);
});

describe('a district', () => {
  const within = rectangle(0.5, 0.5, 3.5, 3.5);

  test('is all that changes', async () => {
    const map = await mapOf(grid(5));
    const { changes } = orient(map, { within });
    expect(changes).toHaveLength(12);
    expect(waysOf(map, changes)).toEqual([3, 4, 5, 6, 7, 8]);
    expect(() => orient(map, { within: rectangle(0.2, 0.2, 0.8, 0.8) })).toThrow('holds no whole street');
  });

  test('may have two routes, though the rest of the map falls short', async () => {
    const map = await mapOf(grid(5));
    expect(orient(map, { within, k: 2 }).result.status).toBe('optimal');
    const whole = orient(map, { k: 2 });
    expect(whole.result.status).toBe('infeasible');
    expect(describePlan(map, whole)).toContain('16 junctions have fewer than 4 streets:');
  });
});

test.each([1, 'node/1', `0,0`, [0, 0] as const])('toward %j, the side that costs less leads away', async (toward) => {
  const map = await mapOf([['0,0 0,1'], ['0,1 4,1 4,0'], ['0,0 4,0']]);
  // The far corner is 400 m away by way 3, and 600 m by ways 1 and 2.
  expect(orient(map, { toward }).result.objective).toBe(400);
});

test('toward a street, a point in either order, or nowhere', async () => {
  const map = await mapOf(SQUARE);
  expect(orient(map, { toward: 'main' }).toward).toEqual([0, 1]);
  expect(orient(map, { toward: `0,${(2 * UNIT).toFixed(6)}` }).toward).toEqual([1]);
  expect(() => orient(map, { toward: '51.5,-0.1' })).toThrow('far from the map');
  expect(() => orient(map, { toward: 'Mian' })).toThrow('did you mean "Main"?');
});

describe('detours', () => {
  test('on a ring of four equal streets, a third of the trips are three times as long', async () => {
    const { detours } = orient(await mapOf(SQUARE), { all: true });
    expect(detours).toMatchObject({ worst: 2, percentile95: 2, worstTrip: { before: 200, after: 600 } });
    expect(detours?.mean).toBeCloseTo(2 / 3, 1);
  });

  test('the search halves them on a grid, at the same cost, and does so again', async () => {
    const map = await mapOf(grid(10));
    const [plan, first] = [orient(map, { effort: 0.3 }), orient(map, { effort: 0 })];
    expect(plan.detours?.first).toEqual(first.detours?.first);
    expect(plan.detours?.mean).toBeLessThan((first.detours?.mean ?? 0) / 2);
    expect(plan.result.certificate).toEqual(first.result.certificate);
    expect(orient(map, { effort: 0.3 })).toEqual(plan);
  });

  test('where every street has a price, the search turns cycles that the certificate leaves free', async () => {
    const map = await mapOf(grid(8));
    const [plan, first] = [0.3, 0].map((effort) => orient(map, { toward: [0, 0], effort }));
    expect(plan.result.objective).toBe(first.result.objective);
    expect(plan.detours?.mean).toBeLessThan(first.detours?.mean ?? 0);
  });

  test.each([2, 3])('the search keeps %i routes', async (k) => {
    const rows = Array.from({ length: 24 }, (_, at) =>
      [1, 2, 5, 7].slice(0, k + 1).map((step) => `${at},${(at + step) % 24}`),
    );
    const { detours } = orient(await readStreets(`from,to\n${rows.flat().join('\n')}`), { k, effort: 0.2 });
    expect(detours?.mean).toBeLessThan(detours?.first.mean ?? 0);
  });

  test('with no time, there is no plan and no measure', async () => {
    expect(orient(await mapOf(grid(4)), { timeLimitMs: 0 })).toMatchObject({
      result: { status: 'stopped' },
      changes: [],
    });
  });
});

describe('a table', () => {
  const solved = async (text: string) => orient(await readStreets(text)).result;

  test('a lone cost is the price of turning a row round', async () => {
    expect(await solved('from,to,cost\na,b,5\nb,c,4\na,c,7\n')).toMatchObject({ reversed: [2], objective: 7 });
    expect(await solved('from,to,cost,fixed\na,b,5,\nb,c,4,\na,c,7,yes\n')).toMatchObject({
      reversed: [0, 1],
      objective: 9,
    });
  });

  test('two costs price the two directions, and a two-way row pays both', async () => {
    const text = 'from,to,cost,reverse_cost,two_way\na,b,1,2,no\nb,c,1,2,no\nc,a,9,2,no\nc,d,10,20,yes\n';
    expect(await solved(text)).toMatchObject({ reversed: [0, 1, 2], objective: 36 });
  });

  test('a bridge makes it impossible', async () => {
    const map = await readStreets('from,to\na,b\nb,c\nc,a\nc,d\n');
    expect(describePlan(map, orient(map)).at(-1)).toMatch(/ \{d\}, which has only 1 link \(c → d\)$/);
  });
});
