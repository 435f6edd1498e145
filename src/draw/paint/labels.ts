/** Lettering goes where there is room, the most important first. What finds no room is left out. */
import type { Ink } from '../palette.js';
import type { Box } from '../picture.js';
import { fitted, textWidth } from '../text.js';
import { paintBadge } from './marks.js';
import { lengthOf, pointAt, type View } from './scene.js';
import type { Points, Surface } from './surface.js';

const CELL = 4;
const LINE = 1;
const TAKEN = 2;
/** Directions from a node in which to try its label, the best first. */
const SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
] as const;

export class Labels {
  private readonly columns: number;
  private readonly cells: Uint8Array;
  /** Where each street's name has been written. */
  private readonly written: Map<string, Points[]> = new Map();

  constructor(
    private readonly surface: Surface,
    private readonly view: View,
  ) {
    this.columns = Math.ceil(view.width / CELL) + 1;
    this.cells = new Uint8Array(this.columns * (Math.ceil(view.height / CELL) + 1));
  }

  /** Lettering would rather not cover this route. */
  avoid(route: Points): void {
    for (let at = 2; at < route.length; at += 2) {
      const [dx, dy] = [route[at] - route[at - 2], route[at + 1] - route[at - 1]];
      const steps = Math.min(500, Math.ceil(Math.hypot(dx, dy) / CELL));
      for (let step = 0; step < steps; step++) {
        const [x, y] = [route[at - 2] + (dx * step) / steps, route[at - 1] + (dy * step) / steps];
        this.mark([x, y, x, y], LINE);
      }
    }
  }

  /** Lettering must not cover this square. */
  reserve(x: number, y: number, radius: number): void {
    this.mark([x - radius, y - radius, x + radius, y + radius], TAKEN);
  }

  /** A name beside a node, with its note beneath it. */
  beside(x: number, y: number, radius: number, name: string, note: string | undefined, size: number): void {
    const text = fitted(name, size, 170);
    const width = Math.max(textWidth(text, size) * 1.06, textWidth(note ?? '', size - 1));
    const box = this.claim(around(x, y, radius + 6, width, note === undefined ? size : 2 * size + 2));
    if (box === undefined) return;
    const middle = (box[0] + box[2]) / 2;
    const lettering = { anchor: 'middle', halo: 'ground' } as const;
    this.surface.text(text, middle, box[1] + size / 2, { ...lettering, size, ink: 'text', bold: size > 11 });
    if (note !== undefined)
      this.surface.text(note, middle, box[3] - size / 2, { ...lettering, size: size - 1, ink: 'muted' });
  }

  /** A badge near a point, perhaps on a stalk. */
  badge(x: number, y: number, distance: number, text: string, ink: Ink, stalk: boolean): void {
    const width = Math.max(18, textWidth(text, 11) + 10);
    const box = this.claim([distance, distance + 16].flatMap((gap) => around(x, y, gap, width, 18)));
    if (box === undefined) return;
    const [middleX, middleY] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
    if (stalk) this.surface.lines([[x, y, middleX, middleY]], ink, 1.5);
    paintBadge(this.surface, text, middleX, middleY, ink);
  }

  /** Upright text on a link. */
  upon(route: Points, text: string, ink: Ink): void {
    const half = textWidth(text, 11) / 2;
    const length = lengthOf(route);
    if (length < 2 * half + 36) return;
    const box = this.claim(
      [0.5, 0.4, 0.6, 0.3, 0.68, 0.22].map((share): Box => {
        const [x, y] = pointAt(route, share * length);
        return [x - half - 4, y - 7, x + half + 4, y + 7];
      }),
      6,
    );
    if (box === undefined) return;
    const [x, y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
    const reach = Math.max(0.05, half - 3);
    this.surface.lines([[x - reach, y, x + reach, y]], 'ground', 16);
    this.surface.text(text, x, y, { size: 11, ink, anchor: 'middle' });
  }

  /** A street's name, beside a straight stretch of it. */
  along(route: Points, name: string, offset: number, prominent: boolean): void {
    const text = fitted(name, 11, 190);
    const width = textWidth(text, 11);
    const length = lengthOf(route);
    if (length < (prominent ? 0.35 : 0.75) * width) return;
    for (const share of [0.5, 0.3, 0.7]) {
      const [from, to] = [Math.max(0, share * length - width / 2), Math.min(length, share * length + width / 2)];
      const [[x1, y1], [x2, y2]] = [pointAt(route, from), pointAt(route, to)];
      const chord = Math.hypot(x2 - x1, y2 - y1);
      const [x, y] = [(x1 + x2) / 2, (y1 + y2) / 2];
      if (this.written.get(name)?.some(([u, v]) => Math.hypot(u - x, v - y) < 420)) return;
      if (chord < 0.97 * (to - from)) continue;
      const turn = x2 < x1 || (x2 === x1 && y2 > y1) ? -1 : 1;
      const [dx, dy] = [(turn * (x2 - x1)) / chord, (turn * (y2 - y1)) / chord];
      const sides = [offset, -offset].map((side) => {
        const [middleX, middleY] = [x + side * dy, y - side * dx];
        const boxes = Array.from({ length: Math.ceil(width / 8) + 1 }, (_, step): Box => {
          const [u, v] = [middleX + (8 * step - width / 2) * dx, middleY + (8 * step - width / 2) * dy];
          return [u - 4, v - 4, u + 4, v + 4];
        });
        return { middleX, middleY, boxes, cost: boxes.reduce((sum, box) => sum + this.cost(box), 0) };
      });
      const { middleX, middleY, boxes, cost } = sides[sides[1].cost < sides[0].cost ? 1 : 0];
      if (cost === Infinity) continue;
      for (const box of boxes) this.mark(box, TAKEN);
      this.written.set(name, [...(this.written.get(name) ?? []), [x, y]]);
      const ink = prominent ? 'text' : 'muted';
      this.surface.text(text, middleX, middleY, {
        size: 11,
        ink,
        anchor: 'middle',
        halo: 'ground',
        angle: Math.atan2(dy, dx),
      });
      return;
    }
  }

  /** Takes the free box that covers least. Each later one must be better by `reluctance` cells. */
  private claim(boxes: readonly Box[], reluctance: number = 0.5): Box | undefined {
    const costs = boxes.map((box, at) => this.cost(box) + at * reluctance);
    const least = Math.min(...costs);
    if (least === Infinity) return undefined;
    const box = boxes[costs.indexOf(least)];
    this.mark([box[0] - 2, box[1], box[2] + 2, box[3]], TAKEN);
    return box;
  }

  private cost(box: Box): number {
    if (box[0] < 0 || box[1] < 0 || box[2] > this.view.width || box[3] > this.view.height) return Infinity;
    let cost = 0;
    this.eachCell(box, (cell) => {
      cost += this.cells[cell] >= TAKEN ? Infinity : this.cells[cell];
    });
    return cost;
  }

  private mark(box: Box, value: number): void {
    this.eachCell(box, (cell) => {
      this.cells[cell] |= value;
    });
  }

  private eachCell([left, top, right, bottom]: Box, visit: (cell: number) => void): void {
    const [lastColumn, lastRow] = [Math.min(right, this.view.width) / CELL, Math.min(bottom, this.view.height) / CELL];
    for (let row = Math.max(0, Math.floor(top / CELL)); row <= lastRow; row++) {
      for (let column = Math.max(0, Math.floor(left / CELL)); column <= lastColumn; column++)
        visit(row * this.columns + column);
    }
  }
}

/** Boxes of one size on each side of a point. */
function around(x: number, y: number, gap: number, width: number, height: number): Box[] {
  return SIDES.map(([dx, dy]) => {
    const reach = dx !== 0 && dy !== 0 ? gap - 1 : gap;
    const [left, top] = [x + dx * reach + ((dx - 1) * width) / 2, y + dy * reach + ((dy - 1) * height) / 2];
    return [left, top, left + width, top + height];
  });
}
