/** A network seen through a window: which links are in view, and where on the screen each one runs. */
import { boxAround, boxOfLinks, padded, pointsOf } from '../box.js';
import type { Box, NetworkPicture } from '../picture.js';
import type { Points } from './surface.js';

/** The point x, y of the picture is at `x · scale + left`, `y · scale + top` in a window of this size. */
export interface View {
  readonly scale: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Pixels between neighbouring lanes, at their widest. */
const LANE = 22;
const CURVE_STEPS = 14;
/** A link this far outside the window may still bow into it. */
const SPILL = 60;

export class Scene {
  /** The median length of a link, in the picture's units. */
  readonly typical: number;
  /** Four sides for each link. */
  private readonly boxes: Float64Array;

  constructor(readonly picture: NetworkPicture) {
    const { links } = picture;
    this.boxes = new Float64Array(4 * links.length);
    const lengths = Float64Array.from(links, (link, at) => {
      const box = boxAround(pointsOf(picture, link));
      this.boxes.set(box, 4 * at);
      return Math.hypot(box[2] - box[0], box[3] - box[1]);
    });
    const positive = lengths.filter((length) => length > 0).sort();
    this.typical = positive[positive.length >> 1] ?? 100 / (picture.pixels ?? 0.001);
  }

  /** The view that shows a box whole, with room round it for labels. */
  fit([left, top, right, bottom]: Box, width: number, height: number): View {
    const [marginX, marginY] = this.picture.streets
      ? [20, Math.min(36, height / 10)]
      : [Math.min(90, width / 7), Math.min(56, height / 7)];
    const scale = Math.min(
      (width - 2 * marginX) / (right - left),
      (height - 2 * marginY) / (bottom - top),
      (this.picture.pixels === undefined ? 1000 : 400) / this.typical,
      1.3 * (this.picture.pixels ?? Infinity),
    );
    return {
      scale,
      width,
      height,
      left: (width - scale * (left + right)) / 2,
      top: (height - scale * (top + bottom)) / 2,
    };
  }

  /** A box round some links and nodes, with enough of their surroundings to know the place. */
  around(links: Iterable<number>, nodes: Iterable<number> = []): Box {
    return padded(boxOfLinks(this.picture, links, nodes), 0.15, (this.picture.streets ? 3.5 : 3) * this.typical);
  }

  /** The links that may show in a part of the window, which by default is all of it. */
  linksIn({ scale, left, top, width, height }: View, part: Box = [0, 0, width, height]): number[] {
    const { boxes } = this;
    const [west, east] = [(part[0] - SPILL - left) / scale, (part[2] + SPILL - left) / scale];
    const [north, south] = [(part[1] - SPILL - top) / scale, (part[3] + SPILL - top) / scale];
    const found: number[] = [];
    for (let at = 0; at < boxes.length; at += 4) {
      if (boxes[at] <= east && boxes[at + 2] >= west && boxes[at + 1] <= south && boxes[at + 3] >= north)
        found.push(at / 4);
    }
    return found;
  }

  position(node: number, { scale, left, top }: View): [number, number] {
    const { x, y } = this.picture.nodes[node];
    return [x * scale + left, y * scale + top];
  }

  /** A link's points on the screen, without those that are less than a pixel from the last. */
  route(index: number, view: View): Points {
    const { from, to, course, lane = 0 } = this.picture.links[index];
    const { scale, left, top } = view;
    const route: number[] = this.position(from, view);
    const [endX, endY] = this.position(to, view);
    if (course === undefined) {
      if (from === to) return loop(endX, endY, 13 + 6 * lane);
      return lane === 0 ? [route[0], route[1], endX, endY] : bow(route[0], route[1], endX, endY, lane);
    }
    for (let at = 0; at < course.length; at += 2) {
      const x = course[at] * scale + left;
      const y = course[at + 1] * scale + top;
      if (Math.abs(x - route[route.length - 2]) + Math.abs(y - route[route.length - 1]) >= 1) route.push(x, y);
    }
    route.push(endX, endY);
    return lane === 0 ? route : shifted(route, 5 * lane);
  }

  /** The link nearest to a point of the window, if one is within reach. */
  linkAt(view: View, x: number, y: number, reach: number): number | undefined {
    let nearest: number | undefined;
    let least = reach;
    for (const link of this.linksIn(view, [x, y, x, y])) {
      const distance = distanceTo(this.route(link, view), x, y);
      if (distance < least) [nearest, least] = [link, distance];
    }
    return nearest;
  }
}

function loop(x: number, y: number, radius: number): Points {
  return Array.from({ length: 21 }, (_, step) => {
    const angle = (2 * Math.PI * step) / 20;
    return [x - radius * Math.sin(angle), y - radius + radius * Math.cos(angle)];
  }).flat();
}

function bow(x: number, y: number, endX: number, endY: number, lane: number): Points {
  const [dx, dy] = [endX - x, endY - y];
  const height = lane * Math.min(0.2, LANE / (Math.hypot(dx, dy) || 1));
  const route: number[] = [];
  for (let step = 0; step <= CURVE_STEPS; step++) {
    const along = step / CURVE_STEPS;
    const aside = 4 * height * along * (1 - along);
    route.push(x + along * dx - aside * dy, y + along * dy + aside * dx);
  }
  return route;
}

/** The inner points, moved to the right of the line. */
function shifted(route: Points, distance: number): Points {
  return route.map((value, at) => {
    const point = at - (at % 2);
    if (point === 0 || point === route.length - 2) return value;
    const [dx, dy] = [route[point + 2] - route[point - 2], route[point + 3] - route[point - 1]];
    return value + (distance * (at === point ? -dy : dx)) / (Math.hypot(dx, dy) || 1);
  });
}

function distanceTo(route: Points, x: number, y: number): number {
  let least = Infinity;
  for (let at = 2; at < route.length; at += 2) {
    const [dx, dy] = [route[at] - route[at - 2], route[at + 1] - route[at - 1]];
    const [ex, ey] = [x - route[at - 2], y - route[at - 1]];
    const along = Math.max(0, Math.min(1, (ex * dx + ey * dy) / (dx * dx + dy * dy || 1)));
    least = Math.min(least, Math.hypot(ex - along * dx, ey - along * dy));
  }
  return least;
}

export function lengthOf(route: Points): number {
  let length = 0;
  for (let at = 2; at < route.length; at += 2) {
    length += Math.sqrt((route[at] - route[at - 2]) ** 2 + (route[at + 1] - route[at - 1]) ** 2);
  }
  return length;
}

/** The route as far as `distance` along it. */
export function upTo(route: Points, distance: number): Points {
  let left = distance;
  for (let at = 2; at < route.length; at += 2) {
    const [dx, dy] = [route[at] - route[at - 2], route[at + 1] - route[at - 1]];
    const step = Math.hypot(dx, dy);
    if (step > 0 && left <= step) {
      return [...route.slice(0, at), route[at - 2] + (dx * left) / step, route[at - 1] + (dy * left) / step];
    }
    left -= step;
  }
  return route;
}

export function pointAt(route: Points, distance: number): [number, number] {
  return upTo(route, distance).slice(-2) as [number, number];
}
