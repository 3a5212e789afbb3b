/** Interval versions of the operations between the lanes of a quad. `immediate` is the axis. */
import { isSurely } from './logic.js';
import { INTERVALS, magnitudeAt, put, type Kernel } from './registers.js';

const I = INTERVALS;

/** From a lane to its neighbour along an axis, in numbers of a register. */
const stepAlong = (axis: number): number => 2 << axis;

export const neighbour: Kernel = ({ to, a, immediate }, end) => {
  const step = stepAlong(immediate);
  for (let i = 0; i < end; i++) I[to + i] = I[a + (i ^ step)];
};

export const difference: Kernel = ({ to, a, immediate }, end) => {
  const step = stepAlong(immediate);
  for (let i = 0; i < end; i += 2) {
    const before = a + (i & ~step);
    put(to + i, I[before + step] - I[before + 1], I[before + step + 1] - I[before]);
  }
};

/** A GPU may take the difference in either row, or either column, of the quad. */
export const derivative: Kernel = (operands, end) => {
  difference(operands, end);
  const { to, b: estimate, immediate } = operands;
  for (let i = 0; i < end; i += 2) {
    if (I[estimate + i] > I[to + i + 1] || I[estimate + i + 1] < I[to + i]) continue;
    if (I[estimate + i] > I[to + i]) I[to + i] = I[estimate + i];
    if (I[estimate + i + 1] < I[to + i + 1]) I[to + i + 1] = I[estimate + i + 1];
  }
  const across = stepAlong(1 - immediate);
  for (let i = 0; i < end; i += 2) {
    const other = to + (i ^ across);
    put(to + i, Math.min(I[to + i], I[other]), Math.max(I[to + i + 1], I[other + 1]));
  }
};

/** `ulps` is the error of the operation whose results, in `b`, are being differenced. */
export function roundedDifference(ulps: number): Kernel {
  return ({ to, a, all, immediate, rounding }, end) => {
    const step = stepAlong(immediate);
    for (let i = 0; i < end; i += 2) {
      let size = 0;
      for (let term = 1; term < all.length; term++) {
        size = Math.max(size, magnitudeAt(all[term] + i), magnitudeAt(all[term] + (i ^ step)));
      }
      const underflow = Math.max(rounding.absolute, rounding.smallest);
      const error =
        size < rounding.saturation ? 2 * ulps * (size * rounding.relative + underflow) : NaN;
      put(to + i, I[a + i] - error, I[a + i + 1] + error);
    }
  };
}

export const steady: Kernel = ({ to, a }, end) => {
  for (let i = 0; i < end; i += 8) {
    const all =
      isSurely(a + i) && isSurely(a + i + 2) && isSurely(a + i + 4) && isSurely(a + i + 6);
    for (let k = 0; k < 8; k++) I[to + i + k] = all ? 1 : 0;
  }
};
