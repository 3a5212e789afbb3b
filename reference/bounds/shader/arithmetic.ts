/** Interval versions of the continuous algebraic operations. */
import {
  clearanceAt,
  INTERVALS,
  magnitudeAt,
  put,
  type Kernel,
  type Operands,
} from './registers.js';
import {
  holdsExactly,
  ordinaryRange,
  roundAll,
  putRounded,
  putWithErrors,
  putWithin,
  type Rounding,
} from './rounding.js';

const I = INTERVALS;

/** Convention: GLSL ES 3.00 section 4.5.1. */
export const DIVISION_ULPS = 2.5;

const least = (a: number, b: number): number => (b < a ? b : a);
const greatest = (a: number, b: number): number => (b > a ? b : a);

/** Terms may be added in any order (GLSL 5.13), so the error goes by the largest of them. */
function sum({ to, a, b, rounding }: Operands, end: number, isDifference: boolean): void {
  const { relative, absolute } = rounding;
  const [smallest, largest] = ordinaryRange(rounding, 1);
  for (let i = 0; i < end; i += 2) {
    const a0 = I[a + i];
    const a1 = I[a + i + 1];
    const b0 = isDifference ? -I[b + i + 1] : I[b + i];
    const b1 = isDifference ? -I[b + i] : I[b + i + 1];
    const low = a0 + b0;
    const high = a1 + b1;
    const size = greatest(greatest(greatest(-a0, a1), greatest(-b0, b1)), greatest(-low, high));
    const error = size * relative + absolute;
    if (low < high && size < largest && (low - error > smallest || high + error < -smallest)) {
      I[to + i] = low - error;
      I[to + i + 1] = high + error;
    } else {
      const own = low === high && holdsExactly(low, rounding) ? 0 : error;
      putWithErrors(to + i, low, high, own, own, rounding);
    }
  }
}

export const add: Kernel = (operands, end) => sum(operands, end, false);
export const sub: Kernel = (operands, end) => sum(operands, end, true);

export const mul: Kernel = ({ to, a, b, rounding }, end) => {
  for (let i = 0; i < end; i += 2) {
    const a0 = I[a + i];
    const a1 = I[a + i + 1];
    const b0 = I[b + i];
    const b1 = I[b + i + 1];
    if (b0 >= 0) {
      I[to + i] = a0 * (a0 < 0 ? b1 : b0);
      I[to + i + 1] = a1 * (a1 < 0 ? b0 : b1);
    } else {
      I[to + i] = least(least(a0 * b0, a0 * b1), least(a1 * b0, a1 * b1));
      I[to + i + 1] = greatest(greatest(a0 * b0, a0 * b1), greatest(a1 * b0, a1 * b1));
    }
  }
  roundAll(to, end, 1, rounding);
};

/** The error of normalize: the sum of squares, a square root and a division. */
const NORMALIZE_ULPS = 10;

/** x × (1/length) counts the error of x twice. x/√(x² + rest) rises with x, and counts it once. */
export const unit: Kernel = (operands, end) => {
  mul(operands, end);
  const { to, a, b, c, rounding } = operands;
  const error = NORMALIZE_ULPS * rounding.relative;
  // A square that underflows is off by more than its last place.
  const largestScale = Math.sqrt(rounding.relative / (rounding.smallest + 4 * rounding.absolute));
  for (let i = 0; i < end; i += 2) {
    if (!(I[b + i + 1] < largestScale) || rounding.saturation < Infinity) continue;
    const x0 = I[a + i];
    const x1 = I[a + i + 1];
    const low = x0 / Math.sqrt(x0 * x0 + I[c + i + (x0 < 0 ? 0 : 1)]) - error;
    const high = x1 / Math.sqrt(x1 * x1 + I[c + i + (x1 < 0 ? 1 : 0)]) + error;
    if (low > I[to + i]) I[to + i] = low;
    if (high < I[to + i + 1]) I[to + i + 1] = high;
  }
};

export const square: Kernel = ({ to, a, rounding }, end) => {
  for (let i = 0; i < end; i += 2) {
    const low = I[a + i];
    const high = I[a + i + 1];
    I[to + i] = high < 0 ? high * high : low < 0 ? 0 : low * low;
    I[to + i + 1] = greatest(low * low, high * high);
  }
  roundAll(to, end, 1, rounding);
};

/** Holds the last result of `divide`. */
const QUOTIENT = new Float64Array(2);

/** Exact division. A divisor that may be zero gives NaN. */
function divide(dividend: number, divisor: number): void {
  const isSafe = I[divisor] > 0 || I[divisor + 1] < 0;
  const p = I[dividend] / I[divisor];
  const q = I[dividend] / I[divisor + 1];
  const r = I[dividend + 1] / I[divisor];
  const s = I[dividend + 1] / I[divisor + 1];
  QUOTIENT[0] = isSafe ? least(least(p, q), least(r, s)) : NaN;
  QUOTIENT[1] = isSafe ? greatest(greatest(p, q), greatest(r, s)) : NaN;
}

/** A GPU may multiply by the reciprocal (GLSL 5.13), which only a power of two has exactly. */
export function putQuotient(
  to: number,
  dividend: number,
  divisor: number,
  rounding: Rounding,
): void {
  divide(dividend, divisor);
  const scaled = I[divisor] * (2 ** 52 + 1);
  const isPowerOfTwo =
    scaled - (scaled - I[divisor]) === I[divisor + 1] && I[divisor] === I[divisor + 1];
  if (isPowerOfTwo) return putRounded(to, QUOTIENT[0], QUOTIENT[1], rounding);
  // In fixed point, the reciprocal's absolute error is multiplied by the dividend.
  const ulps =
    rounding.saturation < Infinity ? DIVISION_ULPS + magnitudeAt(dividend) : DIVISION_ULPS;
  putWithin(to, QUOTIENT[0], QUOTIENT[1], ulps, rounding);
}

export const div: Kernel = ({ to, a, b, rounding }, end) => {
  for (let i = 0; i < end; i += 2) putQuotient(to + i, a + i, b + i, rounding);
};

/** A negative quotient may be rounded either way (GLSL 10.28). */
export const quotient: Kernel = ({ to, a, b, rounding }, end) => {
  for (let i = 0; i < end; i += 2) {
    divide(a + i, b + i);
    putRounded(to + i, Math.floor(QUOTIENT[0]), Math.trunc(QUOTIENT[1]), rounding);
  }
};

export const neg: Kernel = ({ to, a }, end) => {
  for (let i = 0; i < end; i += 2) put(to + i, -I[a + i + 1], -I[a + i]);
};

export const abs: Kernel = ({ to, a }, end) => {
  for (let i = 0; i < end; i += 2) put(to + i, clearanceAt(a + i), magnitudeAt(a + i));
};

export const min: Kernel = ({ to, a, b }, end) => {
  for (let i = 0; i < end; i++) I[to + i] = Math.min(I[a + i], I[b + i]);
};

export const max: Kernel = ({ to, a, b }, end) => {
  for (let i = 0; i < end; i++) I[to + i] = Math.max(I[a + i], I[b + i]);
};

export const narrow: Kernel = ({ to, a, rounding }, end) => {
  I.copyWithin(to, a, a + end);
  roundAll(to, end, 1, rounding);
};

/** Either x(1 − t) + yt or x + (y − x)t. It is linear in t, so its extremes are at t's ends. */
export const mix: Kernel = ({ to, a, b, c, rounding }, end) => {
  for (let i = 0; i < end; i += 2) {
    let [low, high] = [Infinity, -Infinity];
    for (let side = 0; side < 2; side++) {
      const t = I[c + i + side];
      const [x, y] = [t > 1 ? 1 : 0, t < 0 ? 1 : 0];
      low = Math.min(low, I[a + i + x] * (1 - t) + I[b + i + y] * t);
      high = Math.max(high, I[a + i + 1 - x] * (1 - t) + I[b + i + 1 - y] * t);
    }
    const [x, y, t] = [magnitudeAt(a + i), magnitudeAt(b + i), magnitudeAt(c + i)];
    const largestTerms = greatest(-low, high) + 2 * (x + y) * t + x;
    const isExact = t === 0 || (low === high && isBit(a + i) && isBit(b + i) && isBit(c + i));
    const error = isExact ? 0 : largestTerms * rounding.relative + 3 * rounding.absolute;
    putWithErrors(to + i, low, high, error, error, rounding);
  }
};

const isBit = (at: number): boolean => I[at] === I[at + 1] && (I[at] === 0 || I[at] === 1);

/** t²(3 − 2t), which rises over the range from 0 to 1 that smoothstep gives it. */
export const hermite: Kernel = ({ to, a, rounding }, end) => {
  for (let i = 0; i < end; i += 2) {
    const [low, high] = [I[a + i], I[a + i + 1]];
    const ulps = isBit(a + i) ? 0 : 5;
    putWithin(to + i, low * low * (3 - 2 * low), high * high * (3 - 2 * high), ulps, rounding);
  }
};
