import { BASELINE, dashes, type Lettering, type Points, type Surface } from '../paint/surface.js';
import { FONT, type Ink, PALETTE } from '../palette.js';

/** A canvas takes far longer over one huge path than over many small ones. */
const LINES_IN_A_PATH = 64;

export class CanvasSurface implements Surface {
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly dark: boolean,
  ) {
    context.lineCap = 'round';
    context.lineJoin = 'round';
  }

  lines(lines: readonly Points[], ink: Ink, width: number, dashed?: boolean): void {
    const { context } = this;
    context.strokeStyle = this.colour(ink);
    context.lineWidth = width;
    context.setLineDash(dashed ? dashes(width) : []);
    this.trace(lines, () => context.stroke());
  }

  polygons(polygons: readonly Points[], ink: Ink): void {
    this.context.fillStyle = this.colour(ink);
    this.trace(polygons, () => this.context.fill());
  }

  text(text: string, x: number, y: number, { size, ink, anchor, bold, angle = 0, halo }: Lettering): void {
    const { context } = this;
    context.save();
    context.translate(x, y);
    context.rotate(angle);
    context.font = `${bold ? 700 : 400} ${size}px ${FONT}`;
    context.textAlign = anchor === 'middle' ? 'center' : (anchor ?? 'start');
    if (halo !== undefined) {
      context.setLineDash([]);
      context.lineWidth = 3.5;
      context.strokeStyle = this.colour(halo);
      context.strokeText(text, 0, BASELINE * size);
    }
    context.fillStyle = this.colour(ink);
    context.fillText(text, 0, BASELINE * size);
    context.restore();
  }

  colour(ink: Ink): string {
    return PALETTE[ink][this.dark ? 1 : 0];
  }

  private trace(shapes: readonly Points[], finish: () => void): void {
    const { context } = this;
    for (let start = 0; start < shapes.length; start += LINES_IN_A_PATH) {
      context.beginPath();
      for (const points of shapes.slice(start, start + LINES_IN_A_PATH)) {
        context.moveTo(points[0], points[1]);
        for (let at = 2; at < points.length; at += 2) context.lineTo(points[at], points[at + 1]);
      }
      finish();
    }
  }
}
