/** The colours that a range of levels of detail may give (ES 3.7.7, 3.7.8). */
import { BOTH_WAYS, choose } from '../shader/forks.js';
import { filter, type Site } from './filtering.js';

let [lower, upper] = [new Float64Array(8), new Float64Array(8)];

function include(part: Float64Array, range: Float64Array): void {
  for (let c = 0; c < 4; c++) {
    if (part[c] < range[c]) range[c] = part[c];
    if (part[4 + c] > range[4 + c]) range[4 + c] = part[4 + c];
  }
}

/** Widens `range`. `lod` holds the least and the greatest level of detail. */
export function includeLevels(site: Site, lod: Float64Array, range: Float64Array): void {
  const { levelMatters, magFilter, minFilter, lastLevel, linearInLevel } = site.image;
  const magnifiesLinearly = magFilter === 'LINEAR';
  // ES 3.7.8 moves the switch to 0.5 for these filters. Later versions of GL, and drivers, do not.
  const latestSwitch = magnifiesLinearly && minFilter.startsWith('NEAREST_') ? 0.5 : 0;
  if (!levelMatters || lod[0] <= latestSwitch) {
    filter(site, 0, magnifiesLinearly, lower);
    include(lower, range);
  }
  if (!levelMatters || lod[1] <= 0) return;
  const least = Math.min(lastLevel, Math.max(0, lod[0]));
  const most = Math.min(lastLevel, lod[1]);

  if (!site.image.linearBetweenLevels) {
    let [first, last] = [Math.ceil(least - 0.5) | 0, Math.floor(most + 0.5) | 0];
    const way = last - first === 1 ? choose(site.gate, site.lane) : BOTH_WAYS;
    if (way !== BOTH_WAYS) first = last = first + way;
    for (let level = first; level <= last; level++) {
      filter(site, level, linearInLevel, lower);
      include(lower, range);
    }
    return;
  }
  const first = Math.max(0, Math.floor(least - site.slack)) | 0;
  filter(site, first, linearInLevel, lower);
  if (first === lastLevel) return include(lower, range);
  for (let level = first; level < lastLevel && level < most + site.slack; level++) {
    filter(site, level + 1, linearInLevel, upper);
    const from = Math.max(0, least - site.slack - level);
    const to = Math.min(1, most + site.slack - level);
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
    [lower, upper] = [upper, lower];
  }
}
