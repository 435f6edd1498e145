/** The rows of an answer, a page at a time, with a filter once they are many. */
import { counted } from '../../model/text.js';
import type { Table } from '../picture.js';
import { button, element } from './dom.js';

const PAGE = 100;
const FILTER_FROM = 12;

export class TableView {
  readonly root: HTMLElement;
  private readonly body: HTMLElement = element('tbody');
  private readonly more: HTMLButtonElement = button('', () => this.showMore(), { class: 'more' });
  private readonly shown: Map<number, HTMLElement> = new Map();
  private matching: number[] = [];

  constructor(
    private readonly table: Table,
    private readonly onChoose: (row: number) => void,
  ) {
    const { title, columns, rows } = table;
    const filter = element('input', { type: 'search', placeholder: 'Filter', 'aria-label': 'Filter the rows' });
    filter.addEventListener('input', () => this.filter(filter.value));
    const heads = columns.map((text, at) => element('th', { scope: 'col', ...this.alignment(at) }, text));
    const grid = element('table', {}, element('thead', {}, element('tr', {}, ...heads)), this.body);
    const heading = element('h2', {}, title, element('span', {}, counted(rows.length, 'row')));
    this.root = element(
      'section',
      { class: 'rows' },
      element('header', {}, heading, rows.length >= FILTER_FROM && filter),
      rows.length === 0
        ? element('p', { class: 'none' }, 'None.')
        : element('div', { class: 'scroll' }, grid, this.more),
    );
    this.filter('');
  }

  mark(row: number | undefined): void {
    for (const [each, line] of this.shown) line.setAttribute('aria-current', String(each === row));
  }

  private alignment(column: number): Record<string, string> {
    return column >= this.table.firstNumber ? { class: 'number' } : {};
  }

  private filter(text: string): void {
    const { rows } = this.table;
    const wanted = text.trim().toLowerCase();
    this.matching = Array.from(rows.keys()).filter(
      (row) => wanted === '' || rows[row].cells.join(' ').toLowerCase().includes(wanted),
    );
    this.shown.clear();
    this.body.replaceChildren();
    this.showMore();
  }

  private showMore(): void {
    for (const row of this.matching.slice(this.shown.size, this.shown.size + PAGE)) {
      // The button lets the keyboard reach the row. Its click rises to the row's.
      const cells = this.table.rows[row].cells.map((text, at) =>
        element(
          'td',
          this.alignment(at),
          at === 0
            ? element('button', { type: 'button' }, text)
            : element('span', text.length < 15 ? { class: 'short' } : {}, text),
        ),
      );
      const line = element('tr', {}, ...cells);
      line.addEventListener('click', () => this.onChoose(row));
      this.shown.set(row, line);
      this.body.append(line);
    }
    const left = this.matching.length - this.shown.size;
    this.more.hidden = left === 0;
    this.more.textContent = `Show more (${counted(left, 'row')} left)`;
  }
}
