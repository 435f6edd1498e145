/** Why a problem has no answer, in the map's own names. */
import { count, list, MOST_ROWS, tally } from '../jobs/text.js';
import { readDijoin } from '../model/kinds/dijoin.js';
import { readOrientation, TWO_WAY } from '../model/kinds/orientation.js';
import { CutForest } from '../verify/cut-forest.js';
import type { OneWayPlan } from './orient.js';
import { nodeIds } from './plan.js';
import type { Repair } from './repair.js';
import { junctionPoints, type StreetMap } from './street-map.js';
import { junctionName, names, place, some, streetCount } from './wording.js';

/** The sets of the certificate, each by the smaller of its two sides. */
export function describeImpossible(map: StreetMap, plan: Repair | OneWayPlan): string[] {
  const { problem, result, streetOf } = plan;
  const data = problem.problem === 'dijoin' ? readDijoin(problem) : readOrientation(problem);
  const { nodes, tail, head, k } = data;
  const forest = new CutForest(result.certificate.cuts, nodes);
  const junctionOf = new Map(nodeIds(map).map((id, junction) => [id, junction]));
  const points = map.shapes && junctionPoints(map, map.shapes);
  const where = (junction: number): string => place(map, junction, points && [points.x[junction], points.y[junction]]);
  const junctions = (side: readonly number[]): number[] =>
    side.map((node) => junctionOf.get(nodes.ids[node]) as number);

  const cuts = Array.from(forest.weight.keys()).filter((cut) => forest.weight[cut] > 0);
  const rows = cuts.map((cut, index) => {
    if (index >= MOST_ROWS) return '';
    const inside = new Set(forest.members(cut));
    const crossing = streetOf.filter((_, arc) => inside.has(tail[arc]) !== inside.has(head[arc]));
    const rest = Array.from(nodes.ids.keys()).filter((node) => !inside.has(node));
    const byRest = rest.length < inside.size;
    const side = junctions(byRest ? rest : [...inside]).filter((junction) => junction < map.nodeCount);
    const links = `only ${streetCount(map, crossing.length)} (${names(map, crossing)})`;
    const fault = `too few ways ${byRest ? 'out of' : 'into'}`;
    if (map.source === 'table')
      return `${fault} {${list(side.map((each) => junctionName(map, each)))}}, which has ${links}`;
    if (side.length === 0) return `${fault} the outside, which has ${links}`;
    return `${fault} ${count(side.length, 'junction')} with ${links}, at ${where(side[0])}`;
  });
  const need = k === 1 ? 'a way in and a way out' : `${tally(k)} ways in and ${tally(k)} ways out`;
  const together = cuts.length > 1 ? ' Not all of these can have that at once:' : '';
  const lines = [
    `Impossible: every part needs ${need}, by the changes that are allowed.${together}`,
    ...some(rows, MOST_ROWS),
  ];
  if (!('freedom' in data) || k === 1) return lines;

  const ends = new Int32Array(nodes.size);
  data.freedom.forEach((freedom, edge) => {
    if (tail[edge] === head[edge]) return;
    for (const node of [tail[edge], head[edge]]) ends[node] += freedom === TWO_WAY ? 2 : 1;
  });
  const thin = junctions(Array.from(ends.keys()).filter((node) => ends[node] > 0 && ends[node] < 2 * k));
  const shown = thin.filter((junction) => junction < map.nodeCount);
  if (shown.length === 0) return lines;
  const heading = `${count(shown.length, 'junction has', 'junctions have')} fewer than ${streetCount(map, 2 * k)}:`;
  return [
    ...lines,
    heading,
    ...some(
      shown.map((junction, index) => (index < MOST_ROWS ? where(junction) : '')),
      MOST_ROWS,
    ),
  ];
}
