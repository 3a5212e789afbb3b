import type { Character, Interval } from '../../reports/results.js';
import { isWhite, lastThatHolds, LEVEL_TEXTURE, numbersFrom, rectangle } from './probe.js';
import { PROBE_WIDTH, type Patch, type Probe } from './probe.js';

const VERNIER = { bits: numbersFrom(3, 16), height: 16, crossing: 4 };

/**
 * An edge from e left of a column's centre to 3e right of it crosses the centre a quarter of the
 * way up. With e off the subpixel grid, no snapping of its ends, up or down, keeps that ratio.
 */
const subpixelBits: Probe<number> = {
  height: VERNIER.height,
  patches: VERNIER.bits.map((bits): Patch => {
    const [centre, e] = [2 * bits + 0.5, 2 ** -bits];
    const corners: Patch['corners'] = [
      [centre - e, 0],
      [centre + 0.5, 0],
      [centre + 0.5, VERNIER.height],
      [centre + 3 * e, VERNIER.height],
    ];
    return { corners, paint: 'white' };
  }),
  read: (pixelAt) =>
    lastThatHolds(VERNIER.bits, (bits) =>
      numbersFrom(0, VERNIER.height - 1).every(
        (y) => isWhite(pixelAt(2 * bits, y)) === y < VERNIER.crossing,
      ),
    ),
};

/** A square whose four edges go through pixel centres. ES 3.5.1 leaves open which own them. */
const tieRule: Probe<string> = {
  height: 6,
  patches: [{ corners: rectangle(0.5, 0.5, 4, 4), paint: 'white' }],
  read(pixelAt) {
    const middles = { bottom: [2, 0], top: [2, 4], left: [0, 2], right: [4, 2] };
    const owners = Object.entries(middles).filter(([, [x, y]]) => isWhite(pixelAt(x, y)));
    if (!isWhite(pixelAt(2, 2)) || isWhite(pixelAt(6, 2))) return undefined;
    return owners.map(([edge]) => edge).join('-') || 'none';
  },
};

const SWEEP = numbersFrom(0, PROBE_WIDTH - 1).map((step) => ({
  x: (2 * step) % PROBE_WIDTH,
  y: 2 * Math.floor((2 * step) / PROBE_WIDTH),
  level: 0.25 + (2.5 * step) / (PROBE_WIDTH - 1),
}));

/** Only s varies, which is where ES 3.7.7 allows one level and no other. */
const mipLevelError: Probe<Interval> = {
  height: 4,
  patches: SWEEP.map(({ x, y, level }) => ({
    corners: rectangle(x, y, 2, 2),
    paint: 'lookup',
    value: ([cornerX]) => ((cornerX - x) * 2 ** level) / LEVEL_TEXTURE.width,
  })),
  read(pixelAt) {
    const weights = SWEEP.map(({ x, y }) => pixelAt(x, y));
    const totals = weights.map((color) => color.reduce((sum, weight) => sum + weight));
    if (totals.some((total) => Math.abs(total - 255) > 32)) return undefined;
    const errors = weights.map(([, first, second, third], at) => {
      const sampled = (first + 2 * second + 3 * third) / totals[at];
      // `+ 0` turns −0 into 0.
      return Number((sampled - SWEEP[at].level).toFixed(3)) + 0;
    });
    return [Math.min(...errors), Math.max(...errors)];
  },
};

const FRACTION_BITS = numbersFrom(1, 23);

/** 1 + 2⁻ⁿ is more than 1 for as many bits as the fraction has. */
const mediumpBits: Probe<number> = {
  height: 2,
  patches: FRACTION_BITS.map((bits) => ({
    corners: rectangle(2 * bits, 0, 2, 2),
    paint: 'sum',
    value: () => 2 ** -bits,
  })),
  read: (pixelAt) => lastThatHolds(FRACTION_BITS, (bits) => isWhite(pixelAt(2 * bits, 0))),
};

export const PROBES: { [Trait in keyof Character]-?: Probe<Character[Trait]> } = {
  subpixelBits,
  tieRule,
  mipLevelError,
  mediumpBits,
};
