/** What changed against the earlier results. */
import { isFailure } from '../../tally.js';
import type { CaseResult } from '../../results.js';
import { h, type Child } from '../dom.js';
import type { Model } from '../model.js';
import { linkTo } from '../route.js';
import { badge, disclosure, paged, section, whole } from '../widgets.js';

const TITLES = ['Newly failing', 'Fixed', 'Another verdict', 'New cases', 'No longer run'] as const;
const OPEN_UP_TO = 8;

function titleOf({ verdict, previous }: CaseResult): (typeof TITLES)[number] | undefined {
  if (previous === undefined) return undefined;
  if (previous === 'absent') return 'New cases';
  if (isFailure(verdict) && !isFailure(previous)) return 'Newly failing';
  return isFailure(previous) && verdict === 'pass' ? 'Fixed' : 'Another verdict';
}

export function changes({ baseline, rows, runs, labels }: Model): Child {
  const onDevice = (run: number): Child => runs.length > 1 && h('span', 'tag', labels[run]);
  const changed = rows.flatMap(({ key, id, results }) =>
    results.flatMap((result, run) => {
      if (!result?.previous) return [];
      const link = (): Child => h('a', { href: linkTo({ case: key, on: `${run}` }) }, id);
      return {
        title: titleOf(result),
        show: () => [badge(result), ' ', link(), ' ', onDevice(run)],
      };
    }),
  );
  const removed = runs.flatMap(({ removed = [] }, run) =>
    removed.map((id) => ({ title: 'No longer run', show: () => [id, ' ', onDevice(run)] })),
  );
  const all: { title?: string; show: () => Child }[] = [...changed, ...removed];
  if (baseline === undefined && all.length === 0) return false;
  const groups = TITLES.map((title) => {
    const items = all.filter((item) => item.title === title);
    const lines = (): Child => paged(items, 200, ({ show }) => h('div', 'line', show()));
    const summary = [title, ' ', h('span', 'count', whole(items.length))];
    return items.length > 0 && disclosure(summary, lines, items.length <= OPEN_UP_TO);
  });
  return section(
    `Changes against ${baseline ?? 'earlier results'}`,
    all.length > 0 ? groups : h('p', 'muted', 'Every verdict is the same.'),
  );
}
