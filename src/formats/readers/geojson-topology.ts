/** Finds the nodes and links among lines on a map. */
import { IdIndex } from '../../model/id-index.js';
import { InputError } from '../../model/input-error.js';
import { LIMITS, pastLimit } from '../limits.js';
import { placeOf, type Table } from '../table/table.js';
import type { Part } from './geojson-features.js';

/** Links, the nodes at their ends, and the node at each position that has one. */
export interface Topology {
  readonly pieces: readonly Part[];
  readonly ids: readonly string[];
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly nodeAt: (key: string) => number;
}

export function keyAt(shape: Float64Array, at: number): string {
  return `${shape[at]},${shape[at + 1]}`;
}

export function joinByName(lines: readonly Part[], [from, to]: readonly string[][], table: Table): Topology {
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

export function joinByPosition(
  lines: readonly Part[],
  named: readonly string[][] | undefined,
  file?: string,
): Topology {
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
