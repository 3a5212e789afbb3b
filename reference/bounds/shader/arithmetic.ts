/** Interval versions of the continuous algebraic operations. */
import { clearanceAt, INTERVALS as I, magnitudeAt, put, type Kernel } from './registers.js';
import { holdsExactly, putRounded, putWithErrors, putWithin, type Rounding } from './rounding.js';

/** Convention: GLSL ES 3.00 section 4.5.1. */
export const DIVISION_ULPS = 2.5;

const least = (a: number, b: number): number => (b < a ? b : a);
const greatest = (a: number, b: number): number => (b > a ? b : a);

/** Terms may be added in any order (GLSL 5.13), so the error goes by the largest of them. */
function putSum(at: number, low: number, high: number, term: number, rounding: Rounding): void {
  const isExact = low === high && holdsExactly(low, rounding);
  const size = greatest(term, greatest(-low, high));
  const error = isExact ? 0 : size * rounding.relative + rounding.absolute;
  putWithErrors(at, low, high, error, error, rounding);
}

export const add: Kernel = ({ to, a, b, rounding }, end) => {
  for (let i = 0; i < end; i += 2) {
    const term = greatest(magnitudeAt(a + i), magnitudeAt(b + i));
    putSum(to + i, I[a + i] + I[b + i], I[a + i + 1] + I[b + i + 1], term, rounding);
  }
};

export const sub: Kernel = ({ to, a, b, rounding }, end) => {
  for (let i = 0; i < end; i += 2) {
    const term = greatest(magnitudeAt(a + i), magnitudeAt(b + i));
    putSum(to + i, I[a + i] - I[b + i + 1], I[a + i + 1] - I[b + i], term, rounding);
  }
};

export const mul: Kernel = ({ to, a, b, rounding }, end) => {
  for (let i = 0; i < end; i += 2) {
    const p = I[a + i] * I[b + i];
    const q = I[a + i] * I[b + i + 1];
    const r = I[a + i + 1] * I[b + i];
    const s = I[a + i + 1] * I[b + i + 1];
    const low = least(least(p, q), least(r, s));
    putRounded(to + i, low, greatest(greatest(p, q), greatest(r, s)), rounding);
  }
};

export const square: Kernel = ({ to, a, rounding }, end) => {
  for (let i = 0; i < end; i += 2) {
    const low = clearanceAt(a + i);
    const high = magnitudeAt(a + i);
    putRounded(to + i, low * low, high * high, rounding);
  }
};

/** Holds the last result of `divide`. */
export const QUOTIENT = new Float64Array(2);

/** Exact division. A divisor that may be zero gives NaN. */
export function divide(dividend: number, divisor: number): void {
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

export const quotient: Kernel = ({ to, a, b, rounding }, end) => {
  for (let i = 0; i < end; i += 2) {
    divide(a + i, b + i);
    putRounded(to + i, Math.trunc(QUOTIENT[0]), Math.trunc(QUOTIENT[1]), rounding);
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
  for (let i = 0; i < end; i += 2) putRounded(to + i, I[a + i], I[a + i + 1], rounding);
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
