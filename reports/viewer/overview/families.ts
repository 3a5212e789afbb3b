/** Each family on each device, with the sections of the spec that it tests. */
import { h, type Child } from '../dom.js';
import type { Model, Row } from '../model.js';
import { linkTo } from '../route.js';
import { countBadges, percent, table } from '../widgets.js';

function specLinks(family: string, rows: Row[]): Child {
  const specs = [...new Set(rows.flatMap(({ worst }) => worst.spec ?? []))];
  specs.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  return specs.map((spec, at) => [
    at > 0 && ', ',
    h('a', { class: 'spec', href: linkTo({ summary: '1', family, q: `"${spec}"` }) }, spec),
  ]);
}

function pinnedShare(rows: Row[]): Child {
  let [pinned, drawn] = [0, 0];
  for (const result of rows.flatMap(({ results }) => results)) {
    pinned += result?.tightness?.pinned ?? 0;
    drawn += result?.tightness?.drawn ?? 0;
  }
  return drawn > 0 && percent(pinned, drawn);
}

export function families({ rows, labels }: Model): Child {
  // The rows come most urgent first, and so do the families.
  const byFamily = new Map<string, Row[]>();
  for (const row of rows) {
    if (!byFamily.get(row.family)?.push(row)) byFamily.set(row.family, [row]);
  }
  const lines = [...byFamily].map(([family, members]) => {
    const link = (device: string | undefined, kind: string, content: Child): Child =>
      h('a', { class: kind, href: linkTo({ summary: '1', family, device }) }, content);
    const cells = labels.map((_, run) =>
      link(`${run}`, 'plain', countBadges(members.flatMap(({ results }) => results[run] ?? []))),
    );
    const name = link(undefined, 'family', family);
    return [name, ...cells, pinnedShare(members), specLinks(family, members)];
  });
  const pinned = h('abbr', { title: 'Drawn pixels that the bounds pin within 4/255' }, 'Pinned');
  return table(['Family', ...labels, pinned, 'Spec'], lines);
}
