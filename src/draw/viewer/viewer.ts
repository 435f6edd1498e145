/** A picture with its legend and its table. Choosing a row goes to it, and shows the cuts that force it. */
import { counted } from '../../model/text.js';
import { MOST_REGIONS, type Region, Regions, shownRegions } from '../cuts.js';
import { chartHeight, paintChart, rowMiddle } from '../paint/chart.js';
import { paintSample, SAMPLE_WIDTH } from '../paint/marks.js';
import { SvgSurface } from '../paint/svg-surface.js';
import { type ChartPicture, legendOf, type NetworkPicture, type Picture, type Style } from '../picture.js';
import { amount } from '../text.js';
import { element, svgElement } from './dom.js';
import { MapView } from './map.js';
import { TableView } from './table.js';

const MOST_NAMES = 4;

export class Viewer {
  readonly root: HTMLElement;
  /** Is offered each click on a link, and says whether it has dealt with it. */
  onLink: ((link: number) => boolean) | undefined;
  private readonly map: MapView = new MapView((link) => this.picked(link));
  private readonly chart: HTMLElement = element('div', { class: 'chart', tabindex: '0' });
  private readonly legend: HTMLElement = element('ul', { class: 'legend', 'aria-label': 'Legend' });
  private readonly footnotes: HTMLElement = element('p', { class: 'footnotes' });
  private readonly detail: HTMLElement = element('div', { class: 'detail', 'aria-live': 'polite' });
  private readonly side: HTMLElement = element('div', { class: 'side' });
  private picture: Picture | undefined;
  private table: TableView | undefined;
  private regions: Regions | undefined;
  private row: number | undefined;

  constructor() {
    const figure = element('div', { class: 'figure' }, this.map.root, this.chart, this.legend, this.footnotes);
    this.root = element('div', { class: 'viewer' }, element('div', { class: 'panes' }, figure, this.side));
    new ResizeObserver(() => this.picture?.type === 'chart' && this.paintChart(this.picture)).observe(this.chart);
  }

  /** With `stay`, the picture is of the same place as the last, and the view does not move. */
  show(picture: Picture, stay: boolean = false): void {
    this.picture = picture;
    this.regions = undefined;
    this.row = undefined;
    this.table = new TableView(picture.table, (row) => this.choose(row === this.row ? undefined : row, true));
    this.side.replaceChildren(this.table.root, this.detail);
    this.legend.replaceChildren(...legendOf(picture).map(legendEntry));
    this.footnotes.textContent = picture.footnotes.join(' ');
    this.map.root.hidden = picture.type !== 'network';
    this.chart.hidden = picture.type !== 'chart';
    this.invite(picture);
    if (picture.type === 'chart') this.paintChart(picture);
    else this.map.show(picture, { regions: shownRegions(picture), links: [] }, stay);
  }

  private invite(picture: Picture): void {
    const { rows } = picture.table;
    const forced = picture.type === 'network' && picture.proof !== undefined && rows.some(({ enters }) => enters);
    const text = `Choose a row to see it in the picture${forced ? ', with the cuts that force it' : ''}.`;
    this.detail.replaceChildren(rows.some(({ marks }) => marks.length > 0) ? element('p', {}, text) : '');
  }

  private picked(link: number | undefined): void {
    if (link !== undefined && this.onLink?.(link)) return;
    const row =
      link === undefined ? -1 : (this.picture?.table.rows.findIndex(({ marks }) => marks.includes(link)) ?? -1);
    if (row >= 0 || this.row !== undefined) this.choose(row < 0 ? undefined : row, false);
  }

  private choose(row: number | undefined, go: boolean): void {
    const { picture } = this;
    if (picture === undefined) return;
    this.row = row;
    this.table?.mark(row);
    if (picture.type === 'chart') {
      this.paintChart(picture);
      const bar = row === undefined ? undefined : picture.table.rows[row].marks[0];
      if (bar !== undefined)
        this.chart.scrollTop = rowMiddle(picture, bar, picture.bars.length) - this.chart.clientHeight / 2;
    } else if (row === undefined) {
      this.invite(picture);
      this.map.emphasise({ regions: shownRegions(picture), links: [] }, false);
    } else {
      this.explain(picture, row, go);
      if (go) this.map.root.scrollIntoView({ block: 'nearest' });
    }
  }

  private explain(picture: NetworkPicture, row: number, go: boolean): void {
    const { cells, marks, enters } = picture.table.rows[row];
    const heading = element('h3', {}, cells[0]);
    if (picture.proof === undefined || enters === undefined) {
      this.detail.replaceChildren(heading);
      this.map.emphasise({ regions: shownRegions(picture), links: marks }, go);
      return;
    }
    this.regions ??= new Regions(picture, picture.proof);
    const all = this.regions;
    const cuts = all.entered(...enters);
    const regions = cuts.slice(0, MOST_REGIONS).map((cut) => all.region(cut));
    const lead =
      cuts.length === 0
        ? 'It serves no cut that has weight in the proof.'
        : `It serves ${counted(cuts.length, 'cut')} of the proof${cuts.length > regions.length ? `; the ${regions.length} heaviest are` : ','} shaded in the picture:`;
    const entries = regions.map((region) => element('li', {}, describeRegion(picture, region)));
    this.detail.replaceChildren(heading, element('p', {}, lead), element('ul', {}, ...entries));
    this.map.emphasise({ regions, links: marks }, go);
  }

  private paintChart(chart: ChartPicture): void {
    const width = this.chart.clientWidth;
    if (width === 0) return;
    const surface = new SvgSurface();
    paintChart(surface, chart, width, this.row === undefined ? undefined : chart.table.rows[this.row].marks[0]);
    const words = { title: chart.title, description: chart.subtitle };
    this.chart.replaceChildren(svgElement(surface.finish(width, chartHeight(chart), words)));
  }
}

function legendEntry(style: Style): HTMLElement {
  const surface = new SvgSurface();
  paintSample(surface, style, 0, 11);
  return element('li', {}, svgElement(surface.finish(SAMPLE_WIDTH, 22)), style.legend);
}

function describeRegion({ nodes: all, streets }: NetworkPicture, { nodes, claim, weight }: Region): string {
  const names = nodes.slice(0, MOST_NAMES).map((node) => all[node].label);
  const rest = nodes.length > MOST_NAMES ? ` and ${nodes.length - MOST_NAMES} more` : '';
  const set = streets ? `An area of ${counted(nodes.length, 'junction')}` : `{${names.join(', ')}${rest}}`;
  return `${set} ${claim}. Weight ${amount(weight)}.`;
}
