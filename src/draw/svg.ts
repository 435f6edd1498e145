/** A picture as a sheet: its heading, the drawing, the legend, close-ups of a large map, and footnotes. */
import { shownRegions } from './cuts.js';
import { chartHeight, paintChart } from './paint/chart.js';
import { paintBadge, paintSample, SAMPLE_WIDTH } from './paint/marks.js';
import { paintNetwork } from './paint/network.js';
import { Scene } from './paint/scene.js';
import { type Lettering, rectangle } from './paint/surface.js';
import { SvgSurface } from './paint/svg-surface.js';
import { legendOf, type NetworkPicture, type Picture } from './picture.js';
import { fitted, textWidth, wrapped } from './text.js';

const MARGIN = 28;
const NARROWEST = 760;
const WIDEST = 1344;
const MOST_CLOSE_UPS = 6;
/** Taller than any sheet. The document's own edge cuts it off. */
const BACKDROP_HEIGHT = 20_000;

export function pictureSvg(picture: Picture): string {
  const { title, subtitle, footnotes } = picture;
  const [width, height] = picture.type === 'chart' ? [NARROWEST, chartHeight(picture)] : frameOf(picture);
  const sheet = new Sheet(width);
  sheet.paragraph(title, { size: 20, ink: 'text', bold: true });
  sheet.paragraph(subtitle, { size: 13, ink: 'muted' });
  sheet.y += 12;
  if (picture.type === 'chart') {
    sheet.frame(height, () => paintChart(sheet.surface, picture, width));
    sheet.legend(picture);
  } else {
    const scene = new Scene(picture);
    const view = scene.fit(picture.home, width, height);
    sheet.frame(height, () => paintNetwork(sheet.surface, scene, view, { regions: shownRegions(picture), links: [] }));
    sheet.legend(picture);
    if (scene.typical * view.scale < 25) sheet.closeUps(scene);
  }
  for (const footnote of footnotes) sheet.paragraph(footnote, { size: 11, ink: 'muted' });
  return sheet.surface.finish(width + 2 * MARGIN, Math.ceil(sheet.y + MARGIN - 8), { title, description: subtitle });
}

/** A layout gets the room that it was made for, and a map more room the more it holds. */
function frameOf({ home: [left, top, right, bottom], pixels, links, streets }: NetworkPicture): [number, number] {
  const wanted =
    pixels === undefined ? (streets ? 800 : 500) + 35 * Math.sqrt(links.length) : (right - left) * pixels + 180;
  const width = Math.round(Math.max(NARROWEST, Math.min(WIDEST, wanted)));
  const [marginX, marginY] = streets ? [40, 72] : [180, 112];
  const scale = Math.min((width - marginX) / (right - left || 1), pixels === undefined ? Infinity : 1.3 * pixels);
  return [width, Math.round(Math.max(200, Math.min(0.85 * width, (bottom - top) * scale + marginY)))];
}

/** Fills a column from the top. */
class Sheet {
  readonly surface: SvgSurface = new SvgSurface();
  y: number = MARGIN - 6;

  constructor(private readonly width: number) {
    this.surface.polygons([rectangle(0, 0, width + 2 * MARGIN, BACKDROP_HEIGHT)], 'paper');
  }

  paragraph(text: string, lettering: Lettering): void {
    const { size, bold } = lettering;
    for (const line of wrapped(text, bold ? 1.08 * size : size, this.width).slice(0, 4)) {
      this.surface.text(line, MARGIN, this.y + 0.75 * size, lettering);
      this.y += 1.5 * size;
    }
  }

  frame(height: number, paint: () => void): void {
    this.boxed(MARGIN, this.width, height, paint);
    this.y += height + 10;
  }

  legend(picture: Picture): void {
    let x = 0;
    for (const style of legendOf(picture)) {
      const text = style.legend as string;
      const width = SAMPLE_WIDTH + 7 + textWidth(text, 12);
      if (x > 0 && x + width > this.width) [x, this.y] = [0, this.y + 24];
      paintSample(this.surface, style, MARGIN + x, this.y + 12);
      this.surface.text(text, MARGIN + x + SAMPLE_WIDTH + 7, this.y + 12, { size: 12, ink: 'text' });
      x += width + 18;
    }
    if (x > 0) this.y += 30;
  }

  closeUps(scene: Scene): void {
    const { pins, styles } = scene.picture;
    const shown = pins.slice(0, MOST_CLOSE_UPS);
    const emphasis = { regions: shownRegions(scene.picture), links: [] };
    const columns = shown.length === 4 ? 4 : 3;
    const width = Math.floor((this.width + 16) / columns) - 16;
    const height = Math.round(0.23 * this.width);
    shown.forEach(({ text, title, links, node }, at) => {
      const x = MARGIN + (at % columns) * (width + 16);
      paintBadge(this.surface, text, x + 9, this.y + 16, styles.pin.ink);
      this.surface.text(fitted(title, 12, width - 26), x + 25, this.y + 16, { size: 12, ink: 'text' });
      this.y += 32;
      const view = scene.fit(scene.around(links, [node]), width, height);
      this.boxed(x, width, height, () => paintNetwork(this.surface, scene, view, emphasis));
      this.y += at % columns === columns - 1 || at === shown.length - 1 ? height + 10 : -32;
    });
  }

  private boxed(x: number, width: number, height: number, paint: () => void): void {
    const { surface, y } = this;
    surface.window(x, y, width, height, paint);
    surface.lines([[...rectangle(x, y, x + width, y + height), x, y]], 'rule', 1);
  }
}
