/** The stencil and depth tests' settings and operations (ES 4.1.4, 4.1.5). */
import { stencilSettings } from '../../scene/defaults.js';
import { COMPARISONS, type Comparison, type StencilOp } from '../../scene/enums.js';
import type { ColorMask, State } from '../../scene/scene.js';

/** How two numbers compare. A comparison is the set of these that pass it. */
export const LESS = 1;
export const EQUAL = 2;
export const GREATER = 4;

export const ALL_CHANNELS: ColorMask = [true, true, true, true];

export function passingOrders(comparison: Comparison): number {
  return COMPARISONS.indexOf(comparison);
}

export function orderOf(a: number, b: number): number {
  return a < b ? LESS : a > b ? GREATER : EQUAL;
}

/** The stencil test of one face, as tables over the 256 stored values. */
export interface StencilTables {
  passes: Uint8Array;
  afterFail: Uint8Array;
  afterDepthFail: Uint8Array;
  afterPass: Uint8Array;
}

const OPERATIONS: Record<StencilOp, (stored: number, reference: number) => number> = {
  KEEP: (stored) => stored,
  ZERO: () => 0,
  REPLACE: (_, reference) => reference,
  INCR: (stored) => Math.min(255, stored + 1),
  DECR: (stored) => Math.max(0, stored - 1),
  INVERT: (stored) => ~stored,
  INCR_WRAP: (stored) => stored + 1,
  DECR_WRAP: (stored) => stored - 1,
};

const STORED = Uint8Array.from({ length: 256 }, (_, value) => value);

/** For back faces, then front faces. Undefined when the test is off. */
export function stencilTables(state: State): StencilTables[] | undefined {
  const faces = (['BACK', 'FRONT'] as const).flatMap((face) => stencilSettings(state, face) ?? []);
  if (faces.length === 0) return undefined;
  return faces.map(({ func: [test, given, mask], ops, writeMask }) => {
    const reference = Math.min(255, Math.max(0, given));
    const passing = passingOrders(test);
    const [afterFail, afterDepthFail, afterPass] = ops.map((op) =>
      STORED.map((stored) => masked(stored, OPERATIONS[op](stored, reference), writeMask)),
    );
    const passes = STORED.map((stored) => passing & orderOf(reference & mask, stored & mask));
    return { passes, afterFail, afterDepthFail, afterPass };
  });
}

export function masked(stored: number, value: number, writeMask: number): number {
  return ((value & writeMask) | (stored & ~writeMask)) & 0xff;
}

/** NaN becomes 0. */
export function saturate(value: number): number {
  return value > 0 ? (value < 1 ? value : 1) : 0;
}
