/** Interval versions of booleans and choices. An unconstrained boolean may be either. */
import { INTERVALS, put, type Kernel } from './registers.js';

const I = INTERVALS;

export const isSurely = (at: number): boolean => I[at] > 0;
export const isNever = (at: number): boolean => I[at + 1] <= 0;

function putTruth(at: number, sure: boolean, never: boolean): void {
  I[at] = sure ? 1 : 0;
  I[at + 1] = never ? 0 : 1;
}

// Where the first operand decides, the second may be left over from code that was skipped.
export const and: Kernel = ({ to, a, b }, end) => {
  for (let i = 0; i < end; i += 2) {
    const never = isNever(a + i) || isNever(b + i);
    putTruth(to + i, !never && isSurely(a + i) && isSurely(b + i), never);
  }
};

export const or: Kernel = ({ to, a, b }, end) => {
  for (let i = 0; i < end; i += 2) {
    const sure = isSurely(a + i) || isSurely(b + i);
    putTruth(to + i, sure, !sure && isNever(a + i) && isNever(b + i));
  }
};

export const not: Kernel = ({ to, a }, end) => {
  for (let i = 0; i < end; i += 2) putTruth(to + i, isNever(a + i), isSurely(a + i));
};

export const select: Kernel = ({ to, a, b, c }, end) => {
  for (let i = 0; i < end; i += 2) {
    const first = isNever(a + i) ? c + i : b + i;
    const second = isSurely(a + i) ? b + i : c + i;
    put(to + i, Math.min(I[first], I[second]), Math.max(I[first + 1], I[second + 1]));
  }
};

export const require: Kernel = ({ to, a, b }, end) => {
  for (let i = 0; i < end; i += 2) put(to + i, isSurely(b + i) ? I[a + i] : NaN, I[a + i + 1]);
};

/** An index out of range may give any element, or zero (WebGL 4.5). */
export const pick: Kernel = ({ to, a, all }, end) => {
  const last = all.length - 2;
  for (let i = 0; i < end; i += 2) {
    const isInRange = I[a + i] >= 0 && I[a + i + 1] <= last;
    let [low, high] = isInRange ? [Infinity, -Infinity] : [0, 0];
    const until = isInRange ? I[a + i + 1] : last;
    for (let option = isInRange ? I[a + i] | 0 : 0; option <= until; option++) {
      low = Math.min(low, I[all[option + 1] + i]);
      high = Math.max(high, I[all[option + 1] + i + 1]);
    }
    put(to + i, low, high);
  }
};
