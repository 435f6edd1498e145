/** The little that a picture asks of SVG or of a canvas. Coordinates are pixels, as x, y, x, y and so on. */
import type { Ink } from '../palette.js';

export type Points = readonly number[];

export interface Lettering {
  readonly size: number;
  readonly ink: Ink;
  readonly anchor?: 'middle' | 'end';
  readonly bold?: boolean;
  /** Clockwise, in radians. */
  readonly angle?: number;
  /** An outline that keeps the text clear of what lies beneath. */
  readonly halo?: Ink;
}

export interface Surface {
  /** With round ends and joins. */
  lines(lines: readonly Points[], ink: Ink, width: number, dashed?: boolean): void;
  polygons(polygons: readonly Points[], ink: Ink): void;
  /** `y` is the middle of the line of text. */
  text(text: string, x: number, y: number, lettering: Lettering): void;
}

/** The lengths of a dash and of a gap, allowing for the round ends. */
export function dashes(width: number): [number, number] {
  return [1.2 * width + 2, 2 * width + 2.5];
}

/** From the middle of a line of text down to its baseline, in ems. */
export const BASELINE = 0.35;

/** A line so short that its round ends make a disc. */
export function dot(x: number, y: number): Points {
  return [x, y, x + 0.1, y];
}

export function rectangle(left: number, top: number, right: number, bottom: number): Points {
  return [left, top, right, top, right, bottom, left, bottom];
}
