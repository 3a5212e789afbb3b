/** The figures of `faults` and `fuzz`. */
import type { Table } from '../../results.js';
import { fill, h, type Child } from '../dom.js';
import type { Model } from '../model.js';
import { linkTo } from '../route.js';
import { badge, section, table, tableRow } from '../widgets.js';

type Cell = string | number;

function compare(a: Cell = '', b: Cell = ''): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return String(a).localeCompare(String(b), 'en', { numeric: true });
}

function sortable({ columns, rows }: Table, { rowsByKey }: Model): HTMLElement {
  const linked = (cell: Cell): Child =>
    typeof cell === 'string' && rowsByKey.has(cell)
      ? h('a', { href: linkTo({ case: cell }) }, cell)
      : cell;
  function sortBy(column: number): void {
    const heads = element.querySelectorAll('th');
    const direction = heads[column].ariaSort === 'ascending' ? -1 : 1;
    heads.forEach((head) => (head.ariaSort = null));
    heads[column].ariaSort = direction > 0 ? 'ascending' : 'descending';
    const sorted = rows.toSorted((a, b) => direction * compare(a[column], b[column]));
    fill(
      element.querySelectorAll('tbody')[0],
      sorted.map((row) => tableRow(row.map(linked))),
    );
  }
  const element = table(
    columns.map((name, at) => h('button', { title: 'Sort', click: () => sortBy(at) }, name)),
    rows.map((row) => row.map(linked)),
  );
  element.classList.add('long');
  return element;
}

export function commandTables(model: Model): Child {
  return model.tables?.map((figures) =>
    section(figures.title, figures.note && h('p', 'muted', figures.note), sortable(figures, model)),
  );
}

export function fuzzing({ rows, labels }: Model): Child {
  const lines = rows.flatMap(({ key, id, results }) =>
    results.flatMap((result, run) => {
      if (!result?.fuzz) return [];
      const { seed, runs, inconclusive, skipped, shrinks, saved } = result.fuzz;
      const link = h('a', { href: linkTo({ case: key, on: `${run}` }) }, id);
      return [
        [link, labels[run], badge(result), `${seed}`, runs, inconclusive, skipped, shrinks, saved],
      ];
    }),
  );
  const columns = ['Property or finding', 'Device', 'Verdict', 'Seed', 'Scenes', 'Inconclusive'];
  return (
    lines.length > 0 &&
    section('Fuzzing', table([...columns, 'Skipped', 'Shrinks', 'Saved as'], lines))
  );
}
