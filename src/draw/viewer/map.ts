/**
 * A network on a canvas that pans and zooms. While it moves, a view that was slow to paint is not painted again: the
 * last painting is slid and scaled over the first one, which shows everything, until the movement rests.
 */
import { type Emphasis, paintNetwork } from '../paint/network.js';
import { Scene, type View } from '../paint/scene.js';
import type { Box, NetworkPicture } from '../picture.js';
import { CanvasSurface } from './canvas-surface.js';
import { button, element } from './dom.js';
import { listenForMoves, type Moves } from './gestures.js';

/** Up to this many links in view, each frame is painted afresh. */
const QUICK_LINKS = 1500;
const REST_MS = 120;
const REACH = 12;

interface Painting {
  readonly image: HTMLCanvasElement;
  readonly view: View;
}

export class MapView implements Moves {
  private readonly canvas: HTMLCanvasElement = element('canvas', { tabindex: '0', role: 'application' });
  private readonly tip: HTMLElement = element('div', { class: 'tip', hidden: '' });
  private readonly darkness: MediaQueryList = matchMedia('(prefers-color-scheme: dark)');
  readonly root: HTMLElement;
  private scene: Scene | undefined;
  private view: View = { scale: 1, left: 0, top: 0, width: 0, height: 0 };
  /** The box that is kept in view as the window changes size, until the user moves the map. */
  private target: Box | undefined;
  private emphasis: Emphasis = { regions: [], links: [] };
  private widest: Painting | undefined;
  private latest: Painting | undefined;
  private frame: number = 0;
  private rest: number = 0;

  /** `onPick` is given the link that was clicked, if any. */
  constructor(private readonly onPick: (link: number | undefined) => void) {
    const controls = element(
      'div',
      { class: 'zoom' },
      button('+', () => this.zoom(2), { 'aria-label': 'Zoom in' }),
      button('−', () => this.zoom(0.5), { 'aria-label': 'Zoom out' }),
      button('Fit', () => this.home(), { 'aria-label': 'Fit the whole picture', class: 'fit' }),
    );
    this.root = element(
      'div',
      { class: 'map' },
      this.canvas,
      element('div', { class: 'crosshair' }),
      this.tip,
      controls,
    );
    listenForMoves(this.canvas, this);
    this.canvas.addEventListener('pointerleave', () => this.tip.toggleAttribute('hidden', true));
    new ResizeObserver(() => this.refresh()).observe(this.canvas);
    this.darkness.addEventListener('change', () => this.refresh());
  }

  /** With `stay`, the new picture is of the same place, and the view does not move. */
  show(picture: NetworkPicture, emphasis: Emphasis, stay: boolean): void {
    this.scene = new Scene(picture);
    this.emphasis = emphasis;
    if (!stay) this.target = picture.home;
    const keys = 'Arrow keys pan, plus and minus zoom, and Enter picks what is at the middle.';
    this.canvas.setAttribute('aria-label', `${picture.title}. ${keys}`);
    this.refresh();
  }

  /** With `go`, a network that is too dense to read whole closes in on the emphasis. */
  emphasise(emphasis: Emphasis, go: boolean): void {
    const { scene, view } = this;
    this.emphasis = emphasis;
    if (scene !== undefined && go) {
      const dense =
        scene.picture.streets || scene.typical * scene.fit(scene.picture.home, view.width, view.height).scale < 50;
      const near = emphasis.regions.flatMap(({ nodes }) => (nodes.length <= 300 ? nodes : []));
      this.target = dense ? scene.around(emphasis.links, near) : scene.picture.home;
    }
    this.paint();
  }

  pan(dx: number, dy: number): void {
    this.move({ ...this.view, left: this.view.left + dx, top: this.view.top + dy });
  }

  zoom(wanted: number, x: number = this.view.width / 2, y: number = this.view.height / 2): void {
    const { scene, view } = this;
    if (scene === undefined) return;
    const whole = scene.fit([0, 0, 2 ** 20, 2 ** 20], view.width, view.height).scale;
    const scale = Math.max(whole / 3, Math.min(6000 / scene.typical, view.scale * wanted));
    const factor = scale / view.scale;
    this.move({ ...view, scale, left: x + (view.left - x) * factor, top: y + (view.top - y) * factor });
  }

  home(): void {
    this.target = this.scene?.picture.home;
    this.paint();
  }

  pick(x: number = this.view.width / 2, y: number = this.view.height / 2): void {
    this.onPick(this.scene?.linkAt(this.view, x, y, REACH));
  }

  hover(x: number, y: number): void {
    const { scene, tip } = this;
    const link = scene?.linkAt(this.view, x, y, REACH / 2);
    tip.hidden = link === undefined;
    this.canvas.classList.toggle('over', link !== undefined);
    if (scene === undefined || link === undefined) return;
    const { nodes, links, styles, streets } = scene.picture;
    const { from, to, name, label, style, arrows } = links[link];
    const ends = `${nodes[from].label} ${arrows === 'forward' ? '→' : '–'} ${nodes[to].label}`;
    tip.textContent = [streets ? name : ends, label ?? styles[style].legend].filter(Boolean).join(' · ');
  }

  private move(view: View): void {
    this.view = view;
    this.target = undefined;
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if ((this.scene?.linksIn(this.view).length ?? 0) <= QUICK_LINKS) return this.paint();
      this.compose();
      clearTimeout(this.rest);
      this.rest = window.setTimeout(() => this.paint(), REST_MS);
    });
  }

  private refresh(): void {
    this.widest = undefined;
    this.paint();
  }

  private paint(): void {
    const { canvas, scene, view: old } = this;
    const { clientWidth: width, clientHeight: height } = canvas;
    clearTimeout(this.rest);
    if (scene === undefined || width === 0 || height === 0) return;
    const view = this.target
      ? scene.fit(this.target, width, height)
      : { ...old, width, height, left: old.left + (width - old.width) / 2, top: old.top + (height - old.height) / 2 };
    const image = this.latest !== undefined && this.latest !== this.widest ? this.latest.image : element('canvas');
    paintNetwork(this.prepare(image, view).surface, scene, view, this.emphasis);
    this.view = view;
    this.latest = { image, view };
    if (view.scale <= (this.widest?.view.scale ?? Infinity)) this.widest = this.latest;
    this.compose();
  }

  private compose(): void {
    const { view } = this;
    const { context, surface } = this.prepare(this.canvas, view);
    context.fillStyle = surface.colour('ground');
    context.fillRect(0, 0, view.width, view.height);
    for (const painting of new Set([this.latest?.view === view ? undefined : this.widest, this.latest])) {
      if (painting === undefined) continue;
      const { scale, left, top, width, height } = painting.view;
      const factor = view.scale / scale;
      context.drawImage(
        painting.image,
        view.left - left * factor,
        view.top - top * factor,
        width * factor,
        height * factor,
      );
    }
  }

  private prepare(
    canvas: HTMLCanvasElement,
    { width, height }: View,
  ): { context: CanvasRenderingContext2D; surface: CanvasSurface } {
    const [across, down] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
    if (canvas.width !== across || canvas.height !== down) [canvas.width, canvas.height] = [across, down];
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.setTransform(across / width, 0, 0, down / height, 0, 0);
    return { context, surface: new CanvasSurface(context, this.darkness.matches) };
  }
}
