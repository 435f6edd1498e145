/** The shapes and lengths of streets. */
import { linkShape, metresBetween } from '../formats/network/geometry.js';
import type { Network } from '../formats/network/network.js';
import { NumberList } from '../formats/osm/number-list.js';
import type { Shapes } from './street-map.js';

/** Along a great circle in metres, or on the plane in its own units. */
export function distance(x1: number, y1: number, x2: number, y2: number, geographic: boolean): number {
  return geographic ? metresBetween(x1, y1, x2, y2) : Math.hypot(x2 - x1, y2 - y1);
}

/** Whole metres, or thousandths of other units; never 0, so that no street is changed for nothing. */
export function roundLength(length: number, metres: boolean): number {
  const parts = metres ? 1 : 1000;
  return Math.max(1, Math.round(length * parts)) / parts;
}

/** The rounded length of each street. */
export function measure({ first, x, y, geographic }: Shapes): Float64Array {
  const lengths = new Float64Array(first.length - 1);
  for (let street = 0; street < lengths.length; street++) {
    let length = 0;
    for (let at = first[street] + 1; at < first[street + 1]; at++) {
      length += distance(x[at - 1], y[at - 1], x[at], y[at], geographic);
    }
    lengths[street] = roundLength(length, geographic);
  }
  return lengths;
}

/** Undefined unless every link has a shape. */
export function shapesOf(network: Network): Shapes | undefined {
  if (network.coordinates === undefined) return undefined;
  const first = new Int32Array(network.tail.length + 1);
  const x = new NumberList(Float64Array);
  const y = new NumberList(Float64Array);
  for (let link = 0; link < network.tail.length; link++) {
    const shape = linkShape(network, link);
    if (shape === undefined) return undefined;
    for (let at = 0; at < shape.length; at++) (at % 2 === 0 ? x : y).push(shape[at]);
    first[link + 1] = x.length;
  }
  return { first, x: x.toArray(), y: y.toArray(), geographic: network.coordinates.geographic };
}
