import { darkRules, FONT, type Ink, PALETTE } from '../palette.js';
import { markup } from '../text.js';
import { BASELINE, dashes, type Lettering, type Points, type Surface } from './surface.js';

/** Some readers of SVG refuse very long attributes. */
const LINES_IN_A_PATH = 2000;

function short(value: number): number {
  return Math.round(value * 10) / 10 + 0;
}

/** Steps between rounded points, which are shorter than the points and gather no error. */
function pathOf(points: Points): string {
  let path = `M${short(points[0])} ${short(points[1])}l`;
  for (let at = 2; at < points.length; at++) {
    const step = short(short(points[at]) - short(points[at - 2]));
    path += at === 2 || step < 0 ? step : ` ${step}`;
  }
  return path;
}

/** Colours are attributes, which every program reads. A style sheet swaps them in the dark. */
export class SvgSurface implements Surface {
  private readonly parts: string[] = [];
  private readonly inks: Set<Ink> = new Set();

  lines(lines: readonly Points[], ink: Ink, width: number, dashed?: boolean): void {
    const dash = dashed ? ` stroke-dasharray="${dashes(width).map(short).join(' ')}"` : '';
    for (let start = 0; start < lines.length; start += LINES_IN_A_PATH) {
      const path = lines.slice(start, start + LINES_IN_A_PATH).map(pathOf);
      this.parts.push(
        `<path ${this.colours(undefined, ink)} stroke-width="${short(width)}"${dash} d="${path.join('')}"/>`,
      );
    }
  }

  polygons(polygons: readonly Points[], ink: Ink): void {
    for (let start = 0; start < polygons.length; start += LINES_IN_A_PATH) {
      const path = polygons.slice(start, start + LINES_IN_A_PATH).map(pathOf);
      this.parts.push(`<path ${this.colours(ink, undefined)} d="${path.join('z')}z"/>`);
    }
  }

  text(text: string, x: number, y: number, { size, ink, anchor, bold, angle, halo }: Lettering): void {
    const attributes = [
      `x="${short(x)}" y="${short(y + BASELINE * size)}" font-size="${size}" ${this.colours(ink, halo)}`,
      halo && 'stroke-width="3.5" paint-order="stroke"',
      anchor && `text-anchor="${anchor}"`,
      bold && 'font-weight="700"',
      angle && `transform="rotate(${short((angle * 180) / Math.PI)} ${short(x)} ${short(y)})"`,
    ];
    this.parts.push(`<text ${attributes.filter(Boolean).join(' ')}>${markup(text)}</text>`);
  }

  /** Paints in a window, with its own origin, that nothing spills out of. */
  window(x: number, y: number, width: number, height: number, paint: () => void): void {
    this.parts.push(`<svg x="${short(x)}" y="${short(y)}" width="${short(width)}" height="${short(height)}">`);
    paint();
    this.parts.push('</svg>');
  }

  /** The whole document. With no title, it is decoration, and hidden from screen readers. */
  finish(width: number, height: number, words?: { title: string; description: string }): string {
    const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
    const defaults = `fill="none" stroke-linecap="round" stroke-linejoin="round" font-family="${FONT}"`;
    const role = words === undefined ? 'aria-hidden="true"' : 'role="img"';
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" class="subflow" ${role} ${size} ${defaults}>`,
      ...(words ? [`<title>${markup(words.title)}</title>`, `<desc>${markup(words.description)}</desc>`] : []),
      `<style>${darkRules(this.inks)}</style>`,
      ...this.parts,
      '</svg>\n',
    ].join('\n');
  }

  private colours(fill: Ink | undefined, stroke: Ink | undefined): string {
    for (const ink of [fill, stroke]) if (ink !== undefined) this.inks.add(ink);
    const classes = [fill && `f-${fill}`, stroke && `s-${stroke}`].filter(Boolean).join(' ');
    return `class="${classes}"${fill ? ` fill="${PALETTE[fill][0]}"` : ''}${stroke ? ` stroke="${PALETTE[stroke][0]}"` : ''}`;
  }
}
