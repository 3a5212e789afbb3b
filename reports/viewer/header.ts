/** The bar on top: the outcome, the drivers, the theme and the keys. */
import { counted, settingsOf } from '../wording.js';
import { h, type Child } from './dom.js';
import type { Model } from './model.js';
import { linkToSummary } from './route.js';
import { countBadges, facts } from './widgets.js';

const KEYS: [keys: string[], action: string][] = [
  [['/'], 'Search. Put a minus before a word to leave it out, and quotes round a phrase'],
  [['j', 'k'], 'The next case, or the one before'],
  [['s'], 'The summary'],
  [['d'], 'The same case on the next device'],
  [['1', '…', '9'], 'Choose a picture'],
  [['f'], "Flip between the device's picture and the nominal one"],
  [['+', '-', '0'], 'Zoom in, out, or to fit. Ctrl and the wheel zoom too; drag to pan'],
  [['←', '↑', '↓', '→'], 'On the picture, move the inspector; with Shift, by ten pixels'],
  [['w', 'n'], 'The worst pixel; the next pixel outside its bounds'],
  [['t'], 'Light or dark'],
  [['?'], 'This list'],
];

export function toggleTheme(): void {
  const { dataset } = document.documentElement;
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  dataset.theme = (dataset.theme ?? system) === 'dark' ? 'light' : 'dark';
}

export function showKeys(): void {
  const rows = KEYS.map(([keys, action]): [string, Child] => [keys.join('  '), action]);
  const dialog = h(
    'dialog',
    { 'aria-label': 'Keys', close: () => dialog.remove() },
    h('h2', {}, 'Keys'),
    facts(rows),
    h('button', { click: () => dialog.close() }, 'Close'),
  );
  document.body.append(dialog);
  dialog.showModal();
}

export function showSummary(): void {
  location.hash = linkToSummary();
}

function drivers({ runs }: Model): Child {
  const software = runs.filter(({ device }) => device.software).length;
  const only = runs.length === 1 ? runs[0] : undefined;
  const name = only ? only.device.renderer : counted(runs.length, 'run');
  const warning = only ? 'software driver' : `${software} on software drivers`;
  return [
    h('span', { class: 'renderer', title: name }, name),
    software > 0 && h('span', 'tag', warning),
    only && settingsOf(only).map((setting) => h('span', 'tag', setting)),
  ];
}

export function header(model: Model): HTMLElement {
  const { runs, partial, problems = [] } = model;
  return h(
    'header',
    {},
    h('a', { class: 'brand', href: '#summary=1' }, 'Rasterproof'),
    h(
      'span',
      'outcome',
      countBadges(runs.flatMap(({ cases }) => cases)),
      partial && [h('span', 'badge alarm', 'partial'), ' '],
      problems.length > 0 && h('span', 'badge alarm', counted(problems.length, 'problem')),
    ),
    h('span', 'drivers', drivers(model)),
    h('button', { click: showSummary }, 'Summary'),
    h('button', { click: toggleTheme, title: 'Light or dark' }, 'Theme'),
    h('button', { click: showKeys }, 'Keys'),
  );
}
