/** Small random maps, against plain reachability and against trying every plan. */

import { expect, test } from 'vitest';
import { describePlan } from '../../src/jobs/streets/summary.js';
import type { Change, StreetMap } from '../../src/streets/index.js';
import { FIXED } from '../../src/streets/street-map.js';
import { seeded } from '../support/random.js';
import { mapOf, orient, repair } from './maps.js';

const SEEDS = Array.from({ length: Number(process.env.TRIALS ?? 150) }, (_, seed) => seed);
const KINDS = ['oneway=yes', 'oneway=yes', 'oneway=-1', '', 'highway=motorway'];

function randomMap(seed: number) {
  const random = seeded(seed);
  const points = ['0,0', '3,1', '1,4', '5,5', '7,2', '2,8', '25,0', '0,25'].slice(0, random.int(4, 8));
  const ways = Array.from({ length: random.int(3, 8) }, (_, way) => {
    const [from, to] = [random.pick(points), random.pick(points)];
    return [`${from} ${-1 - way},${random.int(0, 9)} ${to}`, random.pick(KINDS)] as const;
  });
  return mapOf(ways, { margin: 0 });
}

const all = (map: StreetMap) => Array.from(map.tail.keys());

/** The streets, of those given, that lie on a round trip once the changes are made. */
function onRoundTrips(map: StreetMap, streets: number[], changes: readonly Change[]) {
  const node = (junction: number) => (map.open[junction] ? -1 : junction);
  const arcs = streets.flatMap((street) => {
    const change = changes.find((each) => each.street === street);
    const along = [node(map.tail[street]), node(map.head[street])];
    if (change ? change.change === 'two-way' : !map.oneWay[street]) return [along, along.toReversed()];
    return [change?.backward ? along.toReversed() : along];
  });
  const reaches = (from: number, to: number) => {
    const seen = new Set([node(from)]);
    for (const at of seen) for (const [tail, head] of arcs) if (tail === at) seen.add(head);
    return seen.has(node(to));
  };
  return streets.filter(
    (street) => reaches(map.tail[street], map.head[street]) && reaches(map.head[street], map.tail[street]),
  );
}

function everyPlan(map: StreetMap, streets: number[], by: 'two-way' | 'reversal') {
  const change = (street: number): Change =>
    by === 'two-way' ? { street, change: 'two-way', backward: false } : { street, change: 'reversed', backward: true };
  return streets
    .filter((street) => map.oneWay[street] && map.rank[street] !== FIXED)
    .reduce<Change[][]>((plans, street) => plans.flatMap((plan) => [plan, [...plan, change(street)]]), [[]]);
}

test.each(['two-way', 'reversal'] as const)(
  'repair by %s is the cheapest, and leaves out no more than it must',
  async (by) => {
    let mended = 0;
    for (const seed of SEEDS) {
      const map = await randomMap(seed);
      if (map.tail.length > 9) continue;
      const plan = repair(map, { by });
      const kept = all(map).filter((street) => !plan.leftOut.includes(street));
      const costs = everyPlan(map, kept, by)
        .filter((changes) => onRoundTrips(map, kept, changes).length === kept.length)
        .map((changes) => changes.reduce((sum, { street }) => sum + map.length[street], 0));
      expect(plan.result.objective, `seed ${seed}`).toBe(Math.min(...costs));
      expect(onRoundTrips(map, kept, plan.changes)).toEqual(kept);
      if (plan.changes.length > 0) mended++;

      const sound = onRoundTrips(map, all(map), []);
      const trapped = new Set(plan.traps.flatMap(({ streets }) => streets));
      expect(all(map).filter((street) => !sound.includes(street) && !trapped.has(street))).toEqual([]);
      expect(trapped.size === 0).toBe(sound.length === map.tail.length);
      // No plan puts a street that was left out on one round trip with a street that is in the problem.
      const ends = (street: number) => [map.tail[street], map.head[street]];
      const touching = plan.leftOut.filter((street) =>
        kept.some((other) => ends(other).some((end) => ends(street).includes(end))),
      );
      for (const changes of everyPlan(map, all(map), by)) {
        expect(onRoundTrips(map, all(map), changes).filter((street) => touching.includes(street))).toEqual([]);
      }
    }
    expect(mended).toBeGreaterThan(10);
  },
);

test('orient and every closure have an answer that frees all that is not left out', async () => {
  for (const seed of SEEDS) {
    const map = await randomMap(seed);
    const plan = orient(map, { all: true, effort: 0.05, toward: seed % 3 === 0 ? map.ids[0] : undefined });
    const kept = all(map).filter((street) => !plan.leftOut.includes(street));
    expect(onRoundTrips(map, kept, plan.changes), `seed ${seed}`).toEqual(kept);
    expect(plan.changes.filter(({ street }) => map.rank[street] === FIXED)).toEqual([]);

    const closing = repair(map, { close: [map.roads[map.road[0]].ways[0]], by: seed % 2 ? 'two-way' : 'reversal' });
    const used = [...new Set(closing.streetOf)];
    expect(onRoundTrips(map, used, closing.changes)).toEqual(used);
    expect(used.filter((street) => closing.closure?.closed.includes(street))).toEqual([]);
    for (const each of [plan, closing, orient(map, { k: 2, effort: 0.05 })]) {
      expect(describePlan(map, each).join('\n')).not.toMatch(/undefined|NaN|Infinity/);
    }
  }
});
