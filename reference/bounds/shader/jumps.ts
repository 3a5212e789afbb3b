/** Interval versions of the operations that jump. Near a jump they fork, or give both sides. */
import { putQuotient } from './arithmetic.js';
import { BOTH_WAYS, choose } from './forks.js';
import { INTERVALS, magnitudeAt, put, type Kernel } from './registers.js';
import { holdsExactly, putRounded, putWithErrors } from './rounding.js';

const I = INTERVALS;

/** Stores one of the whole numbers from `low` to `high` if there are just two, or else all. */
function putEither(at: number, low: number, high: number, gate: number, lane: number): void {
  const way = high - low === 1 ? choose(gate, lane) : BOTH_WAYS;
  put(at, way === 1 ? high : low, way === 0 ? low : high);
}

function stepwise(round: (value: number) => number): Kernel {
  return ({ to, a, gate, rounding }, end) => {
    for (let i = 0; i < end; i += 2) {
      const isInRange = magnitudeAt(a + i) <= rounding.largest;
      putEither(to + i, isInRange ? round(I[a + i]) : NaN, round(I[a + i + 1]), gate, i >> 1);
    }
  };
}

export const floor = stepwise(Math.floor);
export const ceil = stepwise(Math.ceil);
export const trunc = stepwise(Math.trunc);
export const sign = stepwise(Math.sign);

export const fract: Kernel = ({ to, a, gate, rounding }, end) => {
  for (let i = 0; i < end; i += 2) {
    const [low, high] = [I[a + i], I[a + i + 1]];
    putEither(to + i, Math.floor(low), Math.floor(high), gate, i >> 1);
    const least = Math.max(0, low - I[to + i + 1]);
    putRounded(to + i, least, Math.min(1, high - I[to + i]), rounding);
  }
};

/** x − y × floor(x / y), where rounding may put the quotient on the wrong side of a whole number. */
export const mod: Kernel = ({ to, a, b, gate, rounding }, end) => {
  for (let i = 0; i < end; i += 2) {
    const at = to + i;
    putQuotient(at, a + i, b + i, rounding);
    putEither(at, Math.floor(I[at]), Math.floor(I[at + 1]), gate, i >> 1);
    const [y0, y1] = [I[b + i], I[b + i + 1]];
    const [p, q, r, s] = [y0 * I[at], y0 * I[at + 1], y1 * I[at], y1 * I[at + 1]];
    const low = I[a + i] - Math.max(p, q, r, s);
    const high = I[a + i + 1] - Math.min(p, q, r, s);
    const isExact = low === high && holdsExactly(p, rounding) && holdsExactly(low, rounding);
    const ulp = (magnitudeAt(a + i) + magnitudeAt(b + i)) * rounding.relative + rounding.absolute;
    const error = isExact ? 0 : 2 * ulp;
    const overshoot = isExact ? Infinity : 5 * ulp;
    const least = Math.max(low - error, Math.min(0, y0) - overshoot);
    putWithErrors(at, least, Math.min(high + error, Math.max(0, y1) + overshoot), 0, 0, rounding);
  }
};

function putTruth(at: number, isSure: boolean, isNever: boolean, gate: number, lane: number): void {
  putEither(at, isSure ? 1 : 0, isNever ? 0 : 1, gate, lane);
}

export const less: Kernel = ({ to, a, b, gate }, end) => {
  for (let i = 0; i < end; i += 2) {
    putTruth(to + i, I[a + i + 1] < I[b + i], I[a + i] >= I[b + i + 1], gate, i >> 1);
  }
};

export const lessEqual: Kernel = ({ to, a, b, gate }, end) => {
  for (let i = 0; i < end; i += 2) {
    putTruth(to + i, I[a + i + 1] <= I[b + i], I[a + i] > I[b + i + 1], gate, i >> 1);
  }
};

export const equal: Kernel = ({ to, a, b, gate }, end) => {
  for (let i = 0; i < end; i += 2) {
    const isSure = I[a + i] === I[b + i + 1] && I[a + i + 1] === I[b + i];
    putTruth(to + i, isSure, I[a + i] > I[b + i + 1] || I[b + i] > I[a + i + 1], gate, i >> 1);
  }
};
