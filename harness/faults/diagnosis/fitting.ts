/** Finds the amount of a fault that best fits a picture. */
import type { Fault } from '../fault.js';
import { type Amount, type Dial, setTo } from '../shader/dial.js';
import { GAIN } from '../stages/fragments.js';
import { SHIFT } from '../stages/geometry.js';
import { LEVEL_BIAS, TEXEL_OFFSET } from '../stages/lookups.js';
import type { Inquiry } from './inquiry.js';

export type Suspect = Omit<Fault, 'stage'>;

export const DIALS = [GAIN, SHIFT, LEVEL_BIAS, TEXEL_OFFSET];

const MOST_STRIDES = 3;
/** A finer amount must fit this much better, or it is only fitting the device's rounding. */
const IMPROVEMENT = 0.9;

function neighbours([x, y]: Amount, step: number, axes: number): Amount[] {
  const moves = [step, -step].flatMap((move): Amount[] => [
    [x + move, y],
    [x, y + move],
    [x + move, y + move],
  ]);
  return axes === 2 ? moves : moves.filter(([, movedY]) => movedY === y);
}

/** A compass search from no fault at all. Undefined if no amount fits better than none. */
export function fit(dial: Dial, inquiry: Inquiry, outOfTime: () => boolean): Suspect | undefined {
  const none: Amount = [0, 0];
  let best = { amount: none, misfit: inquiry.misfit.everywhere };
  const tried = new Set([String(none)]);
  for (const step of dial.steps) {
    for (let stride = 0; stride < MOST_STRIDES; stride++) {
      const start = best;
      for (const amount of neighbours(start.amount, step, dial.axes)) {
        if (tried.has(String(amount)) || outOfTime()) continue;
        tried.add(String(amount));
        const misfit = inquiry.misfitUnder(setTo(dial, amount)[1])?.everywhere;
        if (misfit === undefined) return undefined;
        if (misfit < Math.min(best.misfit, start.misfit * IMPROVEMENT)) best = { amount, misfit };
      }
      if (best === start) break;
    }
  }
  if (best.amount === none) return undefined;
  const [description, apply] = setTo(dial, best.amount);
  return { name: dial.name, description, apply };
}
