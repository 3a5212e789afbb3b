/**
 * Interval versions of the trigonometric and exponential functions. GLSL 5.12 leaves their
 * accuracy open, so the figures are conventions: see docs/bounds.md.
 */
import { BOTH_WAYS, choose } from './forks.js';
import { clearanceAt, INTERVALS, magnitudeAt, put, type Kernel } from './registers.js';
import { putWithErrors, roundAll, type Rounding } from './rounding.js';

const I = INTERVALS;

const SINE_ERROR = 2 ** -11;
/** Relative, as dEQP allows in single precision: 4096 units in the last place. */
const ARCTANGENT_ERROR = 2 ** -11;
const LOG_ULPS = 3;
/** Absolute, in units in the last place of 1, for arguments from 0.5 to 2. */
const LOG_ULPS_NEAR_ONE = 4;
const INVERSE_ROOT_ULPS = 2;
/** A square root may be the reciprocal of an inverse square root. */
export const ROOT_ULPS = 4.5;

const ulpOfOne = ({ relative, absolute }: Rounding): number => relative + absolute;

/** `peak` is where the wave is 1, in turns. */
function wave(evaluate: (angle: number) => number, peak: number): Kernel {
  return ({ to, a, rounding }, end) => {
    for (let i = 0; i < end; i += 2) {
      const [from, until] = [I[a + i], I[a + i + 1]];
      const [first, last] = [evaluate(from), evaluate(until)];
      const [start, stop] = [from / (2 * Math.PI) - peak, until / (2 * Math.PI) - peak];
      const high = Math.ceil(start) <= stop ? 1 : Math.max(first, last);
      const low = Math.ceil(start - 0.5) <= stop - 0.5 ? -1 : Math.min(first, last);
      const size = magnitudeAt(a + i);
      // Reducing the argument to one turn rounds it once more.
      const error = SINE_ERROR * (size > Math.PI ? size / 2 : 1) + (2 + size) * ulpOfOne(rounding);
      const limit = 1 + SINE_ERROR + ulpOfOne(rounding);
      put(to + i, Math.max(-limit, low - error), Math.min(limit, high + error));
    }
  };
}

export const sin = wave(Math.sin, 0.25);
export const cos = wave(Math.cos, 0);

/** An inverse function is as good as the sine that it undoes, and no better. */
function putAngle(at: number, low: number, high: number, rounding: Rounding): void {
  const size = Math.max(1, -low, high);
  const error = size * (ARCTANGENT_ERROR + 5 * ulpOfOne(rounding));
  putWithErrors(at, low - error, high + error, 0, 0, rounding);
}

export const asin: Kernel = ({ to, a, rounding }, end) => {
  for (let i = 0; i < end; i += 2)
    putAngle(to + i, Math.asin(I[a + i]), Math.asin(I[a + i + 1]), rounding);
};

export const acos: Kernel = ({ to, a, rounding }, end) => {
  for (let i = 0; i < end; i += 2)
    putAngle(to + i, Math.acos(I[a + i + 1]), Math.acos(I[a + i]), rounding);
};

export const atan: Kernel = ({ to, a, rounding }, end) => {
  for (let i = 0; i < end; i += 2)
    putAngle(to + i, Math.atan(I[a + i]), Math.atan(I[a + i + 1]), rounding);
};

export const atan2: Kernel = ({ to, a, b, gate, rounding }, end) => {
  for (let i = 0; i < end; i += 2) {
    let [y0, y1] = [I[a + i], I[a + i + 1]];
    const [x0, x1] = [I[b + i], I[b + i + 1]];
    if (!(clearanceAt(a + i) + clearanceAt(b + i) > 0)) {
      put(to + i, NaN, NaN);
      continue;
    }
    if (x1 < 0 && y0 <= 0 && y1 >= 0) {
      // The angle jumps from π to −π on the negative x axis.
      const way = choose(gate, i / 2);
      if (way === BOTH_WAYS) {
        putAngle(to + i, -Math.PI, Math.PI, rounding);
        continue;
      }
      [y0, y1] = way ? [-Math.abs(y0), -0] : [0, Math.abs(y1)];
    }
    const [p, q, r, s] = [
      Math.atan2(y0, x0),
      Math.atan2(y0, x1),
      Math.atan2(y1, x0),
      Math.atan2(y1, x1),
    ];
    putAngle(to + i, Math.min(p, q, r, s), Math.max(p, q, r, s), rounding);
  }
};

/** `low` and `high` are exponents of `base`. */
function putPower(
  at: number,
  low: number,
  high: number,
  logOfBase: number,
  rounding: Rounding,
): void {
  const { relative, absolute } = rounding;
  const [least, most] = [Math.exp(low * logOfBase), Math.exp(high * logOfBase)];
  // Past the format's range the result is zero, however large the exponent.
  const lowError = (3 + 2 * Math.min(256, Math.abs(low))) * relative * least + 3 * absolute;
  const highError = (3 + 2 * Math.min(256, Math.abs(high))) * relative * most + 3 * absolute;
  putWithErrors(at, least, most, lowError, highError, rounding);
}

function exponential(logOfBase: number): Kernel {
  return ({ to, a, rounding }, end) => {
    for (let i = 0; i < end; i += 2) putPower(to + i, I[a + i], I[a + i + 1], logOfBase, rounding);
  };
}

export const exp = exponential(1);
export const exp2 = exponential(Math.LN2);

function logError(logarithm: number, rounding: Rounding): number {
  const size = Math.abs(logarithm);
  return (size <= 1 ? LOG_ULPS_NEAR_ONE : LOG_ULPS * size) * ulpOfOne(rounding);
}

function logarithm(scale: number): Kernel {
  return ({ to, a, rounding }, end) => {
    for (let i = 0; i < end; i += 2) {
      const [low, high] = [scale * Math.log(I[a + i]), scale * Math.log(I[a + i + 1])];
      putWithErrors(
        to + i,
        low - logError(low, rounding),
        high + logError(high, rounding),
        0,
        0,
        rounding,
      );
    }
  };
}

export const log = logarithm(1);
export const log2 = logarithm(Math.LOG2E);

/** exp2(y × log2(x)), with the errors of its parts. */
export const pow: Kernel = ({ to, a, b, rounding }, end) => {
  for (let i = 0; i < end; i += 2) {
    const [x0, x1, y0, y1] = [I[a + i], I[a + i + 1], I[b + i], I[b + i + 1]];
    if (!(x0 > 0 ? y0 <= y1 : x0 === 0 && y0 > 0)) {
      put(to + i, NaN, NaN);
      continue;
    }
    // A finite stand-in for log2(0) keeps the products below from being NaN.
    let low = x0 > 0 ? Math.LOG2E * Math.log(x0) : -1e30;
    let high = x1 > 0 ? Math.LOG2E * Math.log(x1) : -1e30;
    low -= logError(low, rounding);
    high += logError(high, rounding);
    const least = Math.min(low * y0, low * y1, high * y0, high * y1);
    const most = Math.max(low * y0, low * y1, high * y0, high * y1);
    const { relative } = rounding;
    putPower(
      to + i,
      least - Math.abs(least) * relative,
      most + Math.abs(most) * relative,
      Math.LN2,
      rounding,
    );
  }
};

export const sqrt: Kernel = ({ to, a, rounding }, end) => {
  for (let i = 0; i < end; i++) I[to + i] = Math.sqrt(I[a + i]);
  roundAll(to, end, ROOT_ULPS, rounding);
};

export const inversesqrt: Kernel = ({ to, a, rounding }, end) => {
  for (let i = 0; i < end; i++) I[to + i] = 1 / Math.sqrt(I[a + (i ^ 1)]);
  roundAll(to, end, INVERSE_ROOT_ULPS, rounding);
};
