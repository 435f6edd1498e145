/** GeoJSON lines as a network. Lines join where they share a position exactly, and are split there into links. */
import { type Fields, isFields } from '../../model/fields.js';
import { IdIndex } from '../../model/id-index.js';
import { InputError } from '../../model/input-error.js';
import { quote } from '../../model/wording.js';
import { LIMITS, pastLimit } from '../limits.js';
import { reversedShape, shapeLength } from '../network/geometry.js';
import { createNetwork, type Network } from '../network/network.js';
import { isDegrees } from '../network/positions.js';
import { understandCrs, unprojectShape } from '../network/projection.js';
import type { ReadOptions } from '../options.js';
import { isMissing, truthOf } from '../table/column.js';
import { Columns } from '../table/columns.js';
import { type Cell, cellText, normalName, placeOf, selectRows, type Table, TableBuilder } from '../table/table.js';
import { indexNamed, USUAL } from '../table/usual-names.js';
import { counted } from '../wording.js';
import { type Features, type Part, readFeatures } from './geojson-features.js';

/** Which way a line may be travelled. */
type Way = 'both' | 'along' | 'against';

/** The spellings of `oneway` beyond yes and no: OpenStreetMap's, and the from-to codes of GIS programs. */
const WAYS: ReadonlyMap<string, Way> = new Map(
  Object.entries({ '-1': 'against', reverse: 'against', tf: 'against', ft: 'along', b: 'both' } as const),
)
  .set('reversible', 'both')
  .set('alternating', 'both') as Map<string, Way>;

/** Links, the nodes at their ends, and the node at each position that has one. */
interface Topology {
  readonly pieces: readonly Part[];
  readonly ids: readonly string[];
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly nodeAt: (key: string) => number;
}

export function readGeoJson(root: Fields, options: ReadOptions): Network {
  const { file } = options;
  const features = readFeatures(root, file);
  const { table, lines, points } = features;
  if (lines.length === 0) throw new InputError('the GeoJSON has no lines (LineString or MultiLineString)', { file });
  const geographic = toDegrees(root, features);
  const { ways, properties } = readWays(table);
  const ends = endColumns(table, options);
  const named = ends?.map((column) => Array.from({ length: table.length }, (_, row) => idIn(table, column, row)));
  const isOutright = options.from !== undefined || options.to !== undefined;
  const topology = isOutright && named ? joinByName(lines, named, table) : joinByPosition(lines, named, file);
  const { pieces, ids, tail, head } = topology;

  const geometry = pieces.map(({ shape }) => shape);
  const coordinates = { x: new Float64Array(ids.length), y: new Float64Array(ids.length), geographic };
  for (const [link, { shape, feature }] of pieces.entries()) {
    [coordinates.x[tail[link]], coordinates.y[tail[link]]] = shape;
    [coordinates.x[head[link]], coordinates.y[head[link]]] = shape.subarray(-2);
    if (ways[feature] !== 'against') continue;
    [tail[link], head[link], geometry[link]] = [head[link], tail[link], reversedShape(shape)];
  }
  const rows = pieces.map(({ feature }) => feature);
  const { nodes, placed } = attachPoints(points, topology, file);
  const skipped = features.others + points.length - placed;
  const notes = [
    `Joined ${counted(lines.length, 'line')} ${isOutright ? 'by their named ends' : 'where they share a position'}.`,
  ];
  if (skipped > 0) notes.push(`Skipped ${counted(skipped, 'feature')} with no line.`);
  const provenance = {
    linkIds: rows.map((row) => (isMissing(features.ids[row]) ? undefined : cellText(features.ids[row]))),
    jsonMembers: Object.entries(root).filter(([key]) => key === 'name' || (key === 'crs' && !geographic)),
  };
  const undirected = Uint8Array.from(rows, (row) => (ways[row] === 'both' ? 1 : 0));
  const attribution = [root.attribution, root.copyright].find((text) => typeof text === 'string');
  const links = selectRows(properties, rows);
  const share = pieces.length > table.length ? shares(pieces, table.length, geographic) : undefined;
  const parts = { file, format: 'geojson', ids, tail, head, directed: true, undirected, nodes, links };
  return createNetwork({ ...parts, coordinates, geometry, share, attribution, notes, provenance }, options);
}

/** Undoes the projection that an older file's `crs` names, if it can, and says whether positions are now degrees. */
function toDegrees({ crs }: Fields, { lines, points }: Features): boolean {
  const name = isFields(crs) && isFields(crs.properties) ? crs.properties.name : undefined;
  const system = typeof name === 'string' ? understandCrs(name) : 'geographic';
  if (typeof system === 'function') for (const { shape } of [...lines, ...points]) unprojectShape(shape, system);
  const fits = ({ shape }: Part): boolean => shape.every((x, at) => at % 2 === 1 || isDegrees(x, shape[at + 1]));
  return system !== undefined && lines.every(fits);
}

/** Each feature's way, and the properties with `oneway` as a plain yes or no for the direction in which a link runs. */
function readWays(table: Table): { ways: Way[]; properties: Table } {
  const column = indexNamed(table, USUAL.oneway);
  if (column < 0) return { ways: new Array(table.length).fill('both'), properties: table };
  const cells = Array.from({ length: table.length }, (_, row) => table.columns[column][row]);
  // Geofabrik's exports write B for both, F for forward and T for backward; elsewhere F and T are false and true.
  const letters = cells.includes('B') ? new Map<string, Way>().set('f', 'along').set('t', 'against') : undefined;
  const ways = cells.map((cell, row): Way => {
    const word = cellText(cell).trim().toLowerCase();
    const way = letters?.get(word) ?? WAYS.get(word);
    if (way !== undefined) {
      cells[row] = way === 'both' ? 'no' : 'yes';
      return way;
    }
    const truth = isMissing(word) ? false : truthOf(cell);
    if (truth !== undefined) return truth ? 'along' : 'both';
    throw new InputError(
      `expected yes, no or -1 in ${quote(table.names[column])}, got ${quote(cell)}`,
      placeOf(table, row),
    );
  });
  return { ways, properties: { ...table, columns: table.columns.with(column, cells) } };
}

/** The properties that name each line's ends, if there are any. */
function endColumns(table: Table, { from, to }: ReadOptions): number[] | undefined {
  if (from === undefined && to === undefined) {
    const columns = [indexNamed(table, USUAL.from), indexNamed(table, USUAL.to)];
    return columns.includes(-1) ? undefined : columns;
  }
  const columns = new Columns(table);
  return [
    columns.require({ role: 'from', names: USUAL.from, flag: '--from', given: from }).index,
    columns.require({ role: 'to', names: USUAL.to, flag: '--to', given: to }).index,
  ];
}

function idIn(table: Table, column: number, row: number): string {
  return normalName(cellText(table.columns[column][row]));
}

function keyAt(shape: Float64Array, at: number): string {
  return `${shape[at]},${shape[at + 1]}`;
}

function joinByName(lines: readonly Part[], [from, to]: readonly string[][], table: Table): Topology {
  const nodes = new IdIndex();
  const positions = new Map<string, number>();
  const [tail, head] = [new Int32Array(lines.length), new Int32Array(lines.length)];
  for (const [link, { feature, shape }] of lines.entries()) {
    if (from[feature] === '' || to[feature] === '' || lines[link - 1]?.feature === feature) {
      throw new InputError('with --from and --to, a feature is one line with both ends named', placeOf(table, feature));
    }
    tail[link] = nodes.add(from[feature]);
    head[link] = nodes.add(to[feature]);
    positions.set(keyAt(shape, 0), tail[link]).set(keyAt(shape, shape.length - 2), head[link]);
  }
  return { pieces: lines, ids: nodes.ids, tail, head, nodeAt: (key: string): number => positions.get(key) ?? -1 };
}

function joinByPosition(lines: readonly Part[], named: readonly string[][] | undefined, file?: string): Topology {
  const shapes = lines.map(({ shape }) => withoutRepeats(shape));
  const isJunction = findJunctions(shapes);
  const nodes = new IdIndex();
  const pieces: Part[] = [];
  const [tail, head]: number[][] = [[], []];
  let position = 0;
  for (const [line, shape] of shapes.entries()) {
    for (let start = 0, at = 0; at < shape.length; at += 2, position++) {
      if (at === 0 || (at < shape.length - 2 && !isJunction[position])) continue;
      if (nodes.size >= LIMITS.nodes) throw pastLimit('nodes', { file });
      pieces.push({ feature: lines[line].feature, shape: shape.subarray(start, at + 2) });
      tail.push(nodes.add(keyAt(shape, start)));
      head.push(nodes.add(keyAt(shape, at)));
      start = at;
    }
  }
  const ids = (named && namesOfEnds(lines, named, nodes)) ?? nodes.ids;
  const nodeAt = (key: string): number => nodes.find(key);
  return { pieces, ids, tail: Int32Array.from(tail), head: Int32Array.from(head), nodeAt };
}

/** A position that repeats at once is no junction. A line that never moves stays, as a loop. */
function withoutRepeats(shape: Float64Array): Float64Array {
  const moves = (at: number): boolean => shape[at] !== shape[at - 2] || shape[at + 1] !== shape[at - 1];
  const kept = shape.filter((_, at) => moves(at - (at % 2)));
  return kept.length > 2 ? kept : Float64Array.of(kept[0], kept[1], kept[0], kept[1]);
}

/** For each position of each shape in turn, 1 if it occurs again. Sorting needs no object for each position. */
function findJunctions(shapes: readonly Float64Array[]): Uint8Array {
  const all = new Float64Array(shapes.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const shape of shapes) {
    all.set(shape, filled);
    filled += shape.length;
  }
  const compare = (a: number, b: number): number => all[2 * a] - all[2 * b] || all[2 * a + 1] - all[2 * b + 1];
  const order = new Int32Array(all.length / 2).map((_, at) => at).sort(compare);
  const shared = new Uint8Array(order.length);
  for (let at = 1; at < order.length; at++) {
    if (compare(order[at - 1], order[at]) === 0) shared[order[at - 1]] = shared[order[at]] = 1;
  }
  return shared;
}

/** The ids that the lines give their ends, if each position has one name and each name one position. */
function namesOfEnds(lines: readonly Part[], named: readonly string[][], nodes: IdIndex): string[] | undefined {
  const ids = [...nodes.ids];
  const isNamed = new Uint8Array(ids.length);
  for (const { feature, shape } of lines) {
    for (const [end, at] of [0, shape.length - 2].entries()) {
      const [node, name] = [nodes.find(keyAt(shape, at)), named[end][feature]];
      if (name === '' || (isNamed[node] && ids[node] !== name)) return undefined;
      [ids[node], isNamed[node]] = [name, 1];
    }
  }
  return new Set(ids).size === ids.length ? ids : undefined;
}

/** A point that lies on a node gives it its properties, such as a name or a supply. */
function attachPoints(points: Features['points'], topology: Topology, file?: string): { nodes: Table; placed: number } {
  const nodes = new TableBuilder(file);
  while (nodes.length < topology.ids.length) nodes.addRow();
  let placed = 0;
  for (const { shape, properties } of points) {
    const node = topology.nodeAt(keyAt(shape, 0));
    if (node < 0) continue;
    placed++;
    for (const name of Object.keys(properties)) nodes.set(node, name, properties[name] as Cell);
  }
  return { nodes: nodes.finish(), placed };
}

function shares(pieces: readonly Part[], featureCount: number, geographic: boolean): Float64Array {
  const lengths = Float64Array.from(pieces, ({ shape }) => shapeLength(shape, geographic));
  const totals = new Float64Array(featureCount);
  for (const [link, { feature }] of pieces.entries()) totals[feature] += lengths[link];
  return lengths.map((length, link) => (totals[pieces[link].feature] > 0 ? length / totals[pieces[link].feature] : 1));
}
