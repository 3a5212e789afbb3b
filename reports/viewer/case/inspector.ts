/** One pixel's actual, nominal and allowed values. */
import type { Rgba } from '../../../scene/scene.js';
import { colorAt, rangesAt } from '../../evidence/pictures.js';
import { MARKS, type Pictures } from '../../evidence/unpack.js';
import type { ColorRange } from '../../results.js';
import { h, type Child } from '../dom.js';
import { swatch } from '../widgets.js';

const CHANNELS = ['R', 'G', 'B', 'A'];

/** For each channel, how far above the range (positive) or below it (negative) the colour is. */
const excess = (color: Rgba, { low, high }: ColorRange): number[] =>
  color.map((value, at) => Math.max(0, value - high[at]) - Math.max(0, low[at] - value));

const largest = (values: number[]): number => Math.max(...values.map(Math.abs));

function line(name: string, sample: Child, cells: Child[], isWrong: boolean[] = []): Child {
  const values = cells.map((cell, at) => h('td', { class: isWrong[at] && 'wrong' }, cell));
  return h('tr', {}, h('th', { scope: 'row' }, name), h('td', 'sample', sample), values);
}

export function colorTable(colors: {
  actual?: Rgba;
  nominal?: Rgba;
  allowed?: ColorRange[];
}): Child {
  const { actual, nominal, allowed = [] } = colors;
  const misses = actual ? allowed.map((range) => excess(actual, range)) : [];
  const [miss = []] = misses.sort((a, b) => largest(a) - largest(b));
  const isWrong = miss.map((by) => by !== 0);
  const offBy = miss.map((by) => by !== 0 && (by > 0 ? `+${by}` : `−${-by}`));
  const ranges = allowed.map(({ low, high }, at) => {
    const ends = low.map((end, channel) => (end < high[channel] ? `${end}–${high[channel]}` : end));
    return line(at === 0 ? 'Allowed' : 'or', [swatch(low), swatch(high)], ends);
  });
  return h(
    'table',
    'colors',
    h(
      'tr',
      {},
      h('td', { colspan: 2 }),
      CHANNELS.map((name) => h('th', { scope: 'col' }, name)),
    ),
    actual && line('Actual', swatch(actual), actual, isWrong),
    nominal && line('Nominal', swatch(nominal), nominal),
    ranges,
    isWrong.includes(true) && line('Off by', false, offBy, isWrong),
  );
}

function standing({ actual, marks, bounds, spread }: Pictures, pixel: number): Child {
  if (spread) return h('p', {}, `May vary by ${spread[pixel]}/255 between conforming GPUs.`);
  if (!actual || !marks) return false;
  if (!(marks[pixel] & MARKS.outside))
    return h('p', {}, h('span', 'badge pass', '✓ within bounds'));
  const color = colorAt(actual.data, pixel);
  const fits = bounds && rangesAt(bounds, pixel).some((range) => !largest(excess(color, range)));
  const why = fits && ' The colour is allowed by itself, but breaks a rule about the whole line.';
  return h('p', {}, h('span', 'badge alarm', '✕ outside bounds'), why);
}

export function inspect(pictures: Pictures, pixel: number): Child {
  const { actual, nominal, bounds } = pictures;
  return [
    standing(pictures, pixel),
    colorTable({
      actual: actual && colorAt(actual.data, pixel),
      nominal: nominal && colorAt(nominal.data, pixel),
      allowed: bounds && rangesAt(bounds, pixel),
    }),
  ];
}
