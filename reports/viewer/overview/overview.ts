/** The summary: what needs a look, then the devices, the families and the command's own tables. */
import type { CaseResult } from '../../results.js';
import { isUnexpected } from '../../tally.js';
import { counted } from '../../wording.js';
import { thumbnailsOf } from '../canvas.js';
import { h, type Child } from '../dom.js';
import type { Model, Row } from '../model.js';
import { linkTo } from '../route.js';
import { badge, paged, section } from '../widgets.js';
import { changes } from './changes.js';
import { devices } from './devices.js';
import { families } from './families.js';
import { commandTables, fuzzing } from './tables.js';

const CARDS = 6;
const CAPTIONS = {
  actual: 'device',
  nominal: 'nominal',
  outside: 'outside',
  'heat-map': 'heat map',
};

function headline({ runs, rows, partial, created }: Model): Child {
  const unexpected = rows.filter(({ worst }) => isUnexpected(worst)).length;
  const isDecided = rows.some(({ worst }) => !['skip', 'inconclusive'].includes(worst.verdict));
  const calm = isDecided ? `Nothing unexpected${partial ? ' so far' : ''}` : 'Nothing was decided';
  const details = [
    counted(rows.length, 'case'),
    runs.length > 1 && counted(runs.length, 'run'),
    created &&
      new Date(created).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' }),
  ];
  const alarm = `${counted(unexpected, 'case')} ${unexpected === 1 ? 'needs' : 'need'} a look`;
  return [
    h('h1', {}, unexpected > 0 ? alarm : calm),
    h('p', 'muted', details.filter(Boolean).join(' · ')),
  ];
}

function warnings({ partial, problems = [] }: Model): Child {
  const note = 'These results are partial: a run was cut short, is under way, or lacks a shard.';
  return [
    partial && h('p', 'callout alarm', note),
    paged(problems, 20, ({ file, message }) =>
      h('p', 'callout alarm', file && !message.includes(file) && `${file}: `, message),
    ),
  ];
}

function card({ key, id, worst, worstRun }: Row, { labels }: Model): HTMLElement {
  const best = worst.diagnosis?.at(0);
  const pictures = thumbnailsOf(worst, CAPTIONS);
  const device = labels.length > 1 && [' ', h('span', 'tag', labels[worstRun])];
  const text = [
    h('span', {}, badge(worst), ' ', h('strong', {}, id), device),
    h('span', 'muted', worst.message),
    best && h('span', {}, 'Diagnosis: ', best.description),
  ];
  return h('a', { class: 'card', href: linkTo({ case: key }) }, pictures, h('span', 'text', text));
}

/** One bug fails many cases, so their best diagnoses are counted. */
function commonDiagnoses(results: CaseResult[]): Child {
  const counts = new Map<string, number>();
  for (const { diagnosis } of results) {
    const best = diagnosis?.at(0)?.description;
    if (best) counts.set(best, (counts.get(best) ?? 0) + 1);
  }
  const links = [...counts]
    .sort(([, a], [, b]) => b - a)
    .slice(0, 4)
    .map(([text, count]) => {
      const href = linkTo({ summary: '1', q: `"${text}"` });
      return h(
        'a',
        { class: 'chip', href },
        text,
        ' ',
        h('span', 'count', `· ${counted(count, 'case')}`),
      );
    });
  return results.length > 1 && links.length > 0 && h('p', 'chips', 'Best diagnoses:', links);
}

function unexpected(model: Model): Child {
  const rows = model.rows.filter(({ worst }) => isUnexpected(worst));
  return (
    rows.length > 0 && [
      commonDiagnoses(rows.map(({ worst }) => worst)),
      h(
        'div',
        'cards',
        paged(rows, CARDS, (row) => card(row, model)),
      ),
    ]
  );
}

export function overview(model: Model): HTMLElement {
  return h(
    'article',
    {},
    headline(model),
    warnings(model),
    unexpected(model),
    changes(model),
    commandTables(model),
    fuzzing(model),
    model.runs.length > 0 && section(model.runs.length > 1 ? 'Devices' : 'Device', devices(model)),
    model.rows.length > 0 && section('Families', families(model)),
  );
}
