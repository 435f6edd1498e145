/** The small shapes: arrowheads, nodes, pins, the samples of a legend, and a map's scale. */
import type { Ink } from '../palette.js';
import type { Style } from '../picture.js';
import { textWidth } from '../text.js';
import { pointAt } from './scene.js';
import { dot, type Points, rectangle, type Surface } from './surface.js';

/** The length of the arrowhead on a line of this width. */
export function headLength(width: number): number {
  return 7 + 1.7 * width;
}

/** A head on a route, with its base and its tip at these distances along it. */
export function arrowhead(route: Points, base: number, tip: number): Points {
  const [[x, y], [tipX, tipY]] = [pointAt(route, base), pointAt(route, tip)];
  const [dx, dy] = [tipX - x, tipY - y];
  return [tipX, tipY, x - 0.42 * dy, y + 0.42 * dx, x + 0.15 * dx, y + 0.15 * dy, x + 0.42 * dy, y - 0.42 * dx];
}

/** Marks of one style, each set off by a rim. */
export function paintMarks(surface: Surface, { mark, ink }: Style, centres: readonly Points[], radius: number): void {
  const paint = (size: number, colour: Ink): void => {
    const far = 1.35 * size;
    if (mark === 'square') {
      surface.polygons(
        centres.map(([x, y]) => rectangle(x - size, y - size, x + size, y + size)),
        colour,
      );
    } else if (mark === 'diamond') {
      surface.polygons(
        centres.map(([x, y]) => [x, y - far, x + far, y, x, y + far, x - far, y]),
        colour,
      );
    } else {
      surface.lines(
        centres.map(([x, y]) => dot(x, y)),
        colour,
        2 * size,
      );
    }
  };
  if (radius >= 3) paint(radius + 1.5, 'ground');
  paint(radius, ink);
  if (mark === 'ring' && radius >= 3) paint(0.62 * radius, 'paper');
}

/** Text on a lozenge. */
export function paintBadge(surface: Surface, text: string, x: number, y: number, ink: Ink): void {
  const half = Math.max(0.05, textWidth(text, 11) / 2 - 4);
  const line = [[x - half, y, x + half, y]];
  surface.lines(line, 'paper', 21);
  surface.lines(line, ink, 18);
  surface.text(text, x, y, { size: 11, ink: 'paper', anchor: 'middle', bold: true });
}

export const SAMPLE_WIDTH = 28;

/** The legend's sample of a style, with its left end at x. */
export function paintSample(surface: Surface, style: Style, x: number, y: number): void {
  const { mark, ink, size, band, dashed } = style;
  const line = (inset: number): Points[] => [[x + inset, y, x + SAMPLE_WIDTH - inset, y]];
  if (mark === 'pin') {
    paintBadge(surface, '1', x + SAMPLE_WIDTH / 2, y, ink);
  } else if (mark === 'bar') {
    surface.polygons([rectangle(x + 2, y - size / 2, x + SAMPLE_WIDTH - 2, y + size / 2)], ink);
  } else if (mark === 'region') {
    surface.lines(line(9), ink, 18);
    surface.lines(line(9), band ?? 'ground', 15);
  } else if (mark !== undefined) {
    paintMarks(surface, style, [[x + SAMPLE_WIDTH / 2, y]], size);
  } else {
    if (band !== undefined) surface.lines(line(6), band, 12);
    surface.lines(line(band ? 6 : 1 + size / 2), ink, size, dashed);
  }
}

/** A bar of a round length, with its left end at x. */
export function paintScale(surface: Surface, metresInAPixel: number, x: number, y: number): void {
  const most = 90 * metresInAPixel;
  // Across a continent, no one scale is true.
  if (most > 200_000 || most < 1) return;
  const decade = 10 ** Math.floor(Math.log10(most));
  const metres = decade * ([5, 2].find((factor) => factor * decade <= most) ?? 1);
  const end = x + metres / metresInAPixel;
  const bar = [[x, y - 4, x, y, end, y, end, y - 4]];
  surface.lines(bar, 'ground', 4);
  surface.lines(bar, 'muted', 1.2);
  const text = metres >= 1000 ? `${metres / 1000} km` : `${metres} m`;
  surface.text(text, end + 6, y - 2, { size: 11, ink: 'muted', halo: 'ground' });
}
