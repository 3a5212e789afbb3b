/** The viewer that index.html holds. */
import { describeTally, tallyOf } from '../tally.js';
import { CaseView } from './case/case-view.js';
import { fill, h } from './dom.js';
import { header, showKeys, showSummary, toggleTheme } from './header.js';
import { readModel, type Model, type Row } from './model.js';
import { overview } from './overview/overview.js';
import { currentRoute, type Route } from './route.js';
import { Sidebar } from './sidebar.js';

function rowFor({ rows, rowsByKey, tables, problems }: Model, route: Route): Row | undefined {
  if (route.case !== undefined) return rowsByKey.get(route.case);
  const isAllThereIs = rows.length === 1 && !tables && !problems;
  return isAllThereIs && !route.summary ? rows[0] : undefined;
}

function runFor(row: Row, { on, device }: Route): number {
  const run = Number(on ?? device);
  return row.results[run] ? run : row.worstRun;
}

function start(): void {
  const model = readModel();
  const sidebar = new Sidebar(model);
  const main = h('main', { tabindex: -1 });
  document.body.prepend(header(model), sidebar.element, main);
  let summary: HTMLElement | undefined;
  let caseView: CaseView | undefined;
  let shown: string | undefined;

  function update(): void {
    const route = currentRoute();
    const row = rowFor(model, route);
    sidebar.update(route, row);
    const view = JSON.stringify(row ? [row.key, runFor(row, route)] : [route.case]);
    if (view === shown) return;
    shown = view;
    const hadFocus = main.contains(document.activeElement);
    caseView = row && new CaseView(model, row, runFor(row, route), caseView);
    const lost = !row && route.case && h('p', 'callout alarm', `There is no case ${route.case}.`);
    fill(main, lost, caseView?.element ?? (summary ??= overview(model)));
    main.scrollTop = 0;
    if (hadFocus) main.focus({ preventScroll: true });
    document.title = `${row?.id ?? describeTally(tallyOf(model.runs))} · Rasterproof`;
  }

  function actionFor(key: string, target: Element): (() => void) | undefined {
    const inList = sidebar.element.contains(target) && target.matches('a');
    const actions: Record<string, (() => void) | undefined> = {
      '/': () => sidebar.search.focus(),
      '?': showKeys,
      j: () => sidebar.step(1),
      k: () => sidebar.step(-1),
      s: showSummary,
      t: toggleTheme,
      ...(inList && { ArrowDown: () => sidebar.step(1), ArrowUp: () => sidebar.step(-1) }),
    };
    if (target === sidebar.search && key === 'Enter') {
      return () => {
        sidebar.search.blur();
        sidebar.step(1);
      };
    }
    const isTyping = target.matches('select, dialog *, input:not([type="range"])');
    return isTyping ? undefined : (actions[key] ?? caseView?.actionFor(key));
  }

  addEventListener('hashchange', update);
  addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const action = actionFor(event.key, event.target as Element);
    if (action) event.preventDefault();
    action?.();
  });
  update();
}

document.addEventListener('DOMContentLoaded', start);
