/** The search, the filters and the list of cases. */
import { fill, h } from './dom.js';
import { filterRows, KINDS } from './filters.js';
import type { Model, Row } from './model.js';
import { changeFilters, FILTER_KEYS, linkToCase, type Route } from './route.js';
import { choice, paged, sign, whole } from './widgets.js';

const PAGE_ROWS = 2000;

export class Sidebar {
  readonly element: HTMLElement;
  readonly search: HTMLInputElement;
  private readonly chips = h('div', { class: 'chips', role: 'group', 'aria-label': 'Show' });
  private readonly list = h('div', 'list');
  private readonly selects: Record<'family' | 'device', HTMLSelectElement>;
  private readonly links = new Map<Row, HTMLElement>();
  private rows: Row[] = [];
  private filters?: string;
  private current?: Row;

  constructor(private readonly model: Model) {
    this.search = h('input', {
      type: 'search',
      placeholder: 'Search ids, notes, spec, diagnoses',
      'aria-label': 'Search',
      input: () => changeFilters({ q: this.search.value }),
    });
    const families = [...new Set(model.rows.map(({ family }) => family))].sort();
    const select = (key: string, all: string, options: [string, string][]): HTMLSelectElement => {
      const element = choice(key, [['', all], ...options], (value) =>
        changeFilters({ [key]: value }),
      );
      element.hidden = options.length < 2;
      return element;
    };
    this.selects = {
      family: select(
        'family',
        'All families',
        families.map((name) => [name, name]),
      ),
      device: select(
        'device',
        'All devices',
        model.labels.map((name, run) => [`${run}`, name]),
      ),
    };
    const selects = h('div', 'selects', Object.values(this.selects));
    const controls = h('div', 'controls', this.search, selects, this.chips);
    this.element = h('nav', { 'aria-label': 'Cases' }, controls, this.list);
  }

  update(route: Route, current?: Row): void {
    const filters = JSON.stringify(FILTER_KEYS.map((key) => route[key]));
    if (filters !== this.filters) this.applyFilters(route);
    this.filters = filters;
    this.current = current;
    const before = this.list.querySelector('[aria-current]');
    const link = current && this.links.get(current);
    before?.removeAttribute('aria-current');
    link?.setAttribute('aria-current', 'page');
    // Tab leaves the list at once; the arrow keys move within it.
    this.list.querySelector('[tabindex="0"]')?.setAttribute('tabindex', '-1');
    (link ?? this.list.querySelector('a'))?.setAttribute('tabindex', '0');
    if (link && this.list.contains(document.activeElement)) link.focus();
    if (link !== before) link?.scrollIntoView({ block: 'nearest' });
  }

  /** Opens the next case in the list, or the one before. */
  step(by: 1 | -1): void {
    const row = this.rows[this.current ? this.rows.indexOf(this.current) + by : 0];
    if (row) location.hash = linkToCase(row.key);
  }

  private applyFilters(route: Route): void {
    if (this.search.value !== (route.q ?? '')) this.search.value = route.q ?? '';
    this.selects.family.value = route.family ?? '';
    this.selects.device.value = route.device ?? '';
    this.showChips(route);
    this.rows = filterRows(this.model.rows, route);
    this.links.clear();
    const links = paged(this.rows, PAGE_ROWS, (row) => this.linkOf(row));
    fill(this.list, links.length > 0 ? links : h('p', 'empty', 'No case matches.'));
    this.list.scrollTop = 0;
  }

  private showChips(route: Route): void {
    const hadFocus = this.chips.contains(document.activeElement);
    const rows = filterRows(this.model.rows, { ...route, show: '' });
    const chips = ['', ...KINDS.keys()].map((show) => {
      const { length } = filterRows(rows, { ...route, show });
      const isChosen = show === (route.show ?? '');
      const attributes = { 'aria-pressed': `${isChosen}`, click: () => changeFilters({ show }) };
      return (
        (length > 0 || isChosen || show === '') &&
        h('button', attributes, show || 'all', ' ', h('span', 'count', whole(length)))
      );
    });
    fill(this.chips, chips);
    if (hadFocus) this.chips.querySelector<HTMLElement>('[aria-pressed="true"]')?.focus();
  }

  private linkOf(row: Row): HTMLElement {
    const { labels } = this.model;
    const prefix = row.id.startsWith(`${row.family}/`) ? `${row.family}/` : '';
    const signs = row.results.map((result, run) => sign(result, labels[run]));
    const link = h(
      'a',
      { href: linkToCase(row.key), title: row.worst.note, tabindex: -1 },
      h('span', 'signs', signs),
      h('span', 'id', h('span', 'muted', prefix), row.id.slice(prefix.length)),
    );
    this.links.set(row, link);
    return link;
  }
}
