/** The colours that a range of levels of detail may give (ES 3.7.7, 3.7.8). */
import { saturate } from '../../pipeline/fragment-tests.js';
import { BOTH_WAYS, choose } from '../shader/forks.js';
import { emptyRange, filter, include, type Site } from './filtering.js';

/** What the even levels give, and the odd ones. */
const BY_LEVEL = [new Float64Array(8), new Float64Array(8)];

/** Widens `range`. `lod` holds the least and the greatest level of detail. */
export function includeLevels(site: Site, lod: Float64Array, range: Float64Array): void {
  const { levelMatters, magFilter, lastLevel, linearInLevel, linearBetweenLevels } = site.image;
  if (!levelMatters || lod[0] <= site.latestSwitch) filter(site, 0, magFilter === 'LINEAR', range);
  if (!levelMatters || lod[1] <= 0) return;
  const least = lod[0] > 0 ? (lod[0] < lastLevel ? lod[0] : lastLevel) : 0;
  const most = lod[1] < lastLevel ? lod[1] : lastLevel;

  if (!linearBetweenLevels) {
    let [first, last] = [Math.ceil(least - 0.5) | 0, Math.floor(most + 0.5) | 0];
    const way = last - first === 1 ? choose(site.gate, site.lane) : BOTH_WAYS;
    if (way !== BOTH_WAYS) first = last = first + way;
    for (let level = first; level <= last; level++) filter(site, level, linearInLevel, range);
    return;
  }
  const first = (least - site.slack) | 0;
  let lower = filtered(site, first);
  if (first === lastLevel) return include(lower, range);
  for (let level = first; level < lastLevel && level < most + site.slack; level++) {
    const upper = filtered(site, level + 1);
    const from = saturate(least - site.slack - level);
    const to = saturate(most + site.slack - level);
    // This filter has one sum where a bilinear one has two.
    const rounding = site.rounding / 2;
    for (let c = 0; c < 4; c++) {
      const [a, b, p, q] = [lower[c], upper[c], lower[4 + c], upper[4 + c]];
      const low =
        b > a
          ? Math.max(a, a + (b - a) * from - rounding)
          : Math.max(b, a + (b - a) * to - rounding);
      const high =
        q > p
          ? Math.min(q, p + (q - p) * to + rounding)
          : Math.min(p, p + (q - p) * from + rounding);
      if (low < range[c]) range[c] = low;
      if (high > range[4 + c]) range[4 + c] = high;
    }
    lower = upper;
  }
}

function filtered(site: Site, level: number): Float64Array {
  const range = BY_LEVEL[level & 1];
  emptyRange(range);
  filter(site, level, site.image.linearInLevel, range);
  return range;
}
