import type { CaseResult, Verdict } from '../results.js';
import { isFailure, isUnexpected } from '../tally.js';
import { describeVerdict, remarksOn } from '../wording.js';
import { h, type Child } from './dom.js';

/** Every verdict has a sign and a word, so that none is told by its colour alone. */
const SIGNS: Record<Verdict, string> = {
  crash: '!',
  timeout: '…',
  fail: '✕',
  inconclusive: '?',
  skip: '–',
  pass: '✓',
};

export function toneOf(result: CaseResult): string {
  if (isUnexpected(result)) return 'alarm';
  return isFailure(result.verdict) ? 'known' : result.verdict;
}

export function sign(result: CaseResult | undefined, device?: string): HTMLElement {
  const label = `${device ? `${device}: ` : ''}${result ? describeVerdict(result) : 'not run'}`;
  const tone = result ? toneOf(result) : 'absent';
  const attributes = { class: `sign ${tone}`, role: 'img', title: label, 'aria-label': label };
  return h('span', attributes, result ? SIGNS[result.verdict] : '');
}

export function badge(result: CaseResult): Child {
  return [
    h('span', `badge ${toneOf(result)}`, `${SIGNS[result.verdict]} ${result.verdict}`),
    remarksOn(result).map((remark) => [' ', h('span', 'tag', remark)]),
  ];
}

/** Counts by verdict, with known failures apart from those that need a look. */
export function countBadges(results: CaseResult[]): Child {
  const groups = new Map<string, CaseResult[]>();
  for (const result of results) {
    const key = `${toneOf(result)} ${result.verdict}`;
    if (!groups.get(key)?.push(result)) groups.set(key, [result]);
  }
  const order = ['alarm', 'known', 'inconclusive', 'skip', 'pass'];
  return [...groups.values()]
    .sort(([a], [b]) => order.indexOf(toneOf(a)) - order.indexOf(toneOf(b)))
    .map(({ 0: first, length }) => {
      const [tone, { verdict }] = [toneOf(first), first];
      const prefix = tone === 'known' ? 'known ' : '';
      const word = tone === 'alarm' && !isFailure(verdict) ? `unexpected ${verdict}` : verdict;
      return [
        h('span', `badge ${tone}`, `${SIGNS[verdict]} ${whole(length)} ${prefix}${word}`),
        ' ',
      ];
    });
}

export const whole = (count: number): string => count.toLocaleString('en-US');

/** Never rounds to none or to all what is not. */
export function percent(part: number, total: number): string {
  const share = total === 0 ? 0 : (100 * part) / total;
  if (part > 0 && share < 0.1) return '<0.1%';
  return part < total && share > 99.9 ? '>99.9%' : `${Number(share.toFixed(1))}%`;
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return h('section', {}, h('h2', {}, title), children);
}

/** Rows without a value are left out. */
export function facts(rows: [name: string, value?: Child][]): HTMLElement | false {
  const known = rows.filter(([, value]) => value !== undefined && value !== false && value !== '');
  const items = known.map(([name, value]) => [h('dt', {}, name), h('dd', {}, value)]);
  return known.length > 0 && h('dl', 'facts', items);
}

export function tableRow(cells: Child[]): HTMLElement {
  const cell = (value: Child): Child =>
    typeof value === 'number'
      ? h('td', 'number', value.toLocaleString('en-US', { maximumFractionDigits: 6 }))
      : h('td', {}, value);
  return h('tr', {}, cells.map(cell));
}

export function table(columns: Child[], rows: Child[][]): HTMLElement {
  const heads = columns.map((column, at) => {
    const isNumeric = rows.some((row) => typeof row[at] === 'number');
    return h('th', { scope: 'col', class: isNumeric && 'number' }, column);
  });
  const parts = [h('thead', {}, h('tr', {}, heads)), h('tbody', {}, rows.map(tableRow))];
  return h('div', 'table', h('table', {}, parts));
}

/** Its content is built when it is first opened. */
export function disclosure(summary: Child, content: () => Child, isOpen = false): HTMLElement {
  const details = h('details', { open: isOpen }, h('summary', {}, summary));
  const build = (): void => details.append(h('div', 'disclosed', content()));
  if (isOpen) build();
  else details.addEventListener('toggle', build, { once: true });
  return details;
}

/** The first `step` items, and a button that adds twice as many. */
export function paged<Item>(items: Item[], step: number, show: (item: Item) => Node): Node[] {
  const rest = items.slice(step);
  function click(): void {
    const added = paged(rest, 2 * step, show);
    more.replaceWith(...added);
    if (added[0] instanceof HTMLElement) added[0].focus();
  }
  const more = h('button', { class: 'more', click }, `Show more (${whole(rest.length)} left)`);
  return [...items.slice(0, step).map(show), ...(rest.length > 0 ? [more] : [])];
}

export function copyButton(label: string, text: () => string): HTMLElement {
  async function click(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text());
      button.textContent = 'Copied';
      setTimeout(() => (button.textContent = label), 1200);
    } catch {
      // Pages served over plain HTTP have no clipboard.
      prompt('Copy this:', text());
    }
  }
  const button = h('button', { click }, label);
  return button;
}

export function choice(
  label: string,
  options: [value: string, text: string][],
  change: (value: string) => void,
): HTMLSelectElement {
  const select = h(
    'select',
    { 'aria-label': label, change: () => change(select.value) },
    options.map(([value, text]) => h('option', { value }, text)),
  );
  return select;
}

export function swatch([red, green, blue]: readonly number[]): HTMLElement {
  return h('span', { class: 'swatch', style: `background: rgb(${red} ${green} ${blue})` });
}
