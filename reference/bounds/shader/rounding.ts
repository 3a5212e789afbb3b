/** What a format may do to a result (GLSL 4.5.2). It may also be more precise. */
import type { Precision } from '../../../scene/capabilities.js';
import type { Stage } from '../../../scene/errors.js';
import type { Profile } from '../../profile.js';
import { isInteger } from '../../shader/formats.js';
import type { Format } from '../../shader/ir.js';
import { INTERVALS } from './registers.js';

const I = INTERVALS;

export interface Rounding {
  /** One unit in the last place is at most relative × |x| + absolute. */
  relative: number;
  absolute: number;
  /** Anything nearer to zero may be flushed to it. */
  smallest: number;
  /** Anything beyond it is unconstrained. */
  largest: number;
  /** Where a fixed-point format saturates; Infinity for the others. */
  saturation: number;
  /** Rounds a double to the format's significant bits, by Veltkamp's splitting. */
  splitter: number;
}

export const EXACT: Rounding = {
  relative: 0,
  absolute: 0,
  smallest: 0,
  largest: Number.MAX_VALUE,
  saturation: Infinity,
  splitter: 1,
};

export function roundingOf(profile: Profile, stage: Stage, format: Format): Rounding {
  if (format === 'exact') return EXACT;
  const precision = format.split(' ')[0] as Precision;
  if (isInteger(format)) return { ...EXACT, largest: 2 ** profile.int[stage][precision].rangeMax };
  const { rangeMin, rangeMax, precision: bits } = profile.float[stage][precision];
  if (rangeMax <= 1) {
    // Fixed point. The same GPU may as well compute it in mediump.
    const { relative, largest } = roundingOf(
      profile,
      stage,
      precision === 'lowp' ? 'mediump' : 'exact',
    );
    const step = 2 ** -bits;
    return { ...EXACT, relative, largest, absolute: step, saturation: 2 ** rangeMax - step };
  }
  // IEEE formats report 15 and 127, and their least normal numbers are 2⁻¹⁴ and 2⁻¹²⁶.
  const smallest = 2 ** -(rangeMin - (rangeMin % 2));
  return {
    relative: 2 ** -bits,
    absolute: smallest * 2 ** -bits,
    smallest,
    largest: 2 ** rangeMax,
    saturation: Infinity,
    splitter: 2 ** (52 - bits) + 1,
  };
}

/** Whether rounding to `wanted` leaves any result in `held` as it is. */
export function isWithin(held: Rounding, wanted: Rounding): boolean {
  return (
    held.relative >= wanted.relative &&
    held.absolute >= wanted.absolute &&
    held.largest <= wanted.largest &&
    held.saturation <= wanted.saturation
  );
}

export function holdsExactly(value: number, rounding: Rounding): boolean {
  if (rounding.saturation < Infinity) {
    return Math.abs(value) <= rounding.saturation && Number.isInteger(value / rounding.absolute);
  }
  const scaled = value * rounding.splitter;
  const size = Math.abs(value);
  const isInRange = size <= rounding.largest && (size >= rounding.smallest || size === 0);
  return scaled - (scaled - value) === value && isInRange;
}

/** Stores a result that is off by up to the given errors. Rounding never changes a sign. */
export function putWithErrors(
  at: number,
  low: number,
  high: number,
  lowError: number,
  highError: number,
  rounding: Rounding,
): void {
  let least = low - lowError;
  let most = high + highError;
  if (least < rounding.smallest && low >= 0) least = 0;
  if (most > -rounding.smallest && high <= 0) most = 0;
  const isKnown = low >= -rounding.largest && high <= rounding.largest && least <= most;
  if (least > rounding.saturation) least = rounding.saturation;
  if (most < -rounding.saturation) most = -rounding.saturation;
  I[at] = isKnown ? least : NaN;
  I[at + 1] = isKnown ? most : NaN;
}

/** Stores a result that is good to so many units in the last place. */
export function putWithin(
  at: number,
  low: number,
  high: number,
  ulps: number,
  rounding: Rounding,
): void {
  const { relative, absolute } = rounding;
  const lowError = ulps * (Math.abs(low) * relative + absolute);
  putWithErrors(at, low, high, lowError, ulps * (Math.abs(high) * relative + absolute), rounding);
}

/** Stores a result that is rounded up or down, and so is exact where the format holds it. */
export function putRounded(at: number, low: number, high: number, rounding: Rounding): void {
  putWithin(at, low, high, low === high && holdsExactly(low, rounding) ? 0 : 1, rounding);
}

/** Rounds a register that holds exact results. With `ulps` 1, each goes up or down if it must. */
export function roundAll(to: number, end: number, ulps: number, rounding: Rounding): void {
  const [grow, shrink] = [1 + ulps * rounding.relative, 1 - ulps * rounding.relative];
  const absolute = ulps * rounding.absolute;
  const [least, most] = ordinaryRange(rounding, ulps);
  for (let at = to; at < to + end; at += 2) {
    const low = I[at];
    const high = I[at + 1];
    if (low > least && low < high && high < most) {
      I[at] = low * shrink - absolute;
      I[at + 1] = high * grow + absolute;
    } else if (high < -least && low < high && low > -most) {
      I[at] = low * grow - absolute;
      I[at + 1] = high * shrink + absolute;
    } else roundUnusual(at, ulps, rounding);
  }
}

/** The sizes that rounding takes neither to zero nor out of range. */
export function ordinaryRange(
  { smallest, absolute, largest, saturation }: Rounding,
  ulps: number,
): [number, number] {
  return [2 * (smallest + ulps * absolute), Math.min(largest, saturation)];
}

function roundUnusual(at: number, ulps: number, rounding: Rounding): void {
  if (ulps === 1) putRounded(at, I[at], I[at + 1], rounding);
  else putWithin(at, I[at], I[at + 1], ulps, rounding);
}
