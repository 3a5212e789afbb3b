/** The figures of `faults` and `fuzz`. */
import type { Table } from '../../results.js';
import { counted } from '../../wording.js';
import { fill, h, type Child } from '../dom.js';
import type { Model } from '../model.js';
import { linkTo } from '../route.js';
import { badge, paged, section, table, tableRow } from '../widgets.js';

type Cell = string | number;

const PAGE_ROWS = 200;
const UNFILTERED_ROWS = 20;

function compare(a: Cell = '', b: Cell = ''): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return String(a).localeCompare(String(b), 'en', { numeric: true });
}

/** A cell may name a case, or list several. */
function linked(cell: Cell, { rowsByKey }: Model): Child {
  if (typeof cell === 'number') return cell;
  return (rowsByKey.has(cell) ? [cell] : cell.split(/(, )/)).map((part) =>
    rowsByKey.has(part) ? h('a', { href: linkTo({ case: part }) }, part) : part,
  );
}

function sortable({ title, columns, rows }: Table, model: Model): Child {
  let sorted = rows;
  function show(): void {
    const wanted = filter.value.toLowerCase();
    const matching = sorted.filter((row) => row.join('\n').toLowerCase().includes(wanted));
    const lines = paged(matching, PAGE_ROWS, (row) =>
      tableRow(row.map((cell) => linked(cell, model))),
    );
    fill(element.querySelectorAll('tbody')[0], lines);
  }
  function sortBy(column: number): void {
    const heads = element.querySelectorAll('th');
    const direction = heads[column].ariaSort === 'ascending' ? -1 : 1;
    heads.forEach((head) => (head.ariaSort = null));
    heads[column].ariaSort = direction > 0 ? 'ascending' : 'descending';
    sorted = rows.toSorted((a, b) => direction * compare(a[column], b[column]));
    show();
  }
  const placeholder = `Filter ${counted(rows.length, 'row')}`;
  const filter = h('input', { placeholder, 'aria-label': `Filter ${title}`, input: show });
  const heads = columns.map((name, at) =>
    h('button', { title: 'Sort', click: () => sortBy(at) }, name),
  );
  const element = table(heads, rows.slice(0, UNFILTERED_ROWS));
  element.classList.add('long');
  show();
  return [rows.length > UNFILTERED_ROWS && filter, element];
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
