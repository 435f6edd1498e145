/** The shapes and lengths of links. */
import type { Network } from './network.js';

/** The Earth's mean radius, in metres. */
const EARTH_RADIUS = 6_371_008.8;
const RADIANS = Math.PI / 180;

/** The great-circle distance in metres, by the haversine formula. */
export function metresBetween(lon1: number, lat1: number, lon2: number, lat2: number): number {
  const north = Math.sin(((lat2 - lat1) * RADIANS) / 2);
  const east = Math.sin(((lon2 - lon1) * RADIANS) / 2);
  const chord = north * north + Math.cos(lat1 * RADIANS) * Math.cos(lat2 * RADIANS) * east * east;
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(chord)));
}

export function shapeLength(shape: ArrayLike<number>, geographic: boolean): number {
  let length = 0;
  for (let at = 2; at < shape.length; at += 2) {
    length += geographic
      ? metresBetween(shape[at - 2], shape[at - 1], shape[at], shape[at + 1])
      : Math.hypot(shape[at] - shape[at - 2], shape[at + 1] - shape[at - 1]);
  }
  return length;
}

export function reversedShape(shape: Float64Array): Float64Array {
  return shape.map((_, at) => shape[shape.length - 2 - at + 2 * (at % 2)]);
}

/** A link's course from tail to head: its own geometry, or else a straight line, if both ends have a position. */
export function linkShape({ geometry, coordinates, tail, head }: Network, link: number): Float64Array | undefined {
  const own = geometry?.[link];
  if (own !== undefined || coordinates === undefined) return own;
  const { x, y } = coordinates;
  const line = Float64Array.of(x[tail[link]], y[tail[link]], x[head[link]], y[head[link]]);
  return line.some(Number.isNaN) ? undefined : line;
}

/** Each link's length, in metres if the coordinates are geographic. Undefined unless every link has a shape. */
export function linkLengths(network: Network): Float64Array | undefined {
  if (network.coordinates === undefined) return undefined;
  const lengths = new Float64Array(network.tail.length);
  for (let link = 0; link < lengths.length; link++) {
    const shape = linkShape(network, link);
    if (shape === undefined) return undefined;
    lengths[link] = shapeLength(shape, network.coordinates.geographic);
  }
  return lengths;
}
