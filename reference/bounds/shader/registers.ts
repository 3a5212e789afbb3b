/** Registers that hold intervals. NaN at both ends means that the value is unconstrained. */
import { LANES, MAX_REGISTERS, type Value } from '../../shader/schedule.js';
import type { Rounding } from './rounding.js';

export const REGISTER_SIZE = 2 * LANES;

/** A register's lanes follow each other, each as low and high. */
const I = new Float64Array(MAX_REGISTERS * REGISTER_SIZE);
/** Hot loops read it through a constant of their own module: V8 reloads an import at each use. */
export const INTERVALS = I;

/** Where a register starts, or −1 for none. */
export function startOf(value: Value | undefined): number {
  return value ? value.register * REGISTER_SIZE : -1;
}

/** An instruction, with the starts of its registers. */
export interface Operands {
  to: number;
  a: number;
  b: number;
  c: number;
  all: number[];
  /** Where the instruction may fork: see `choose`. */
  gate: number;
  immediate: number;
  rounding: Rounding;
}

/** Works on the numbers from 0 up to `end` of each register: two for each lane. */
export type Kernel = (operands: Operands, end: number) => void;

export function put(at: number, low: number, high: number): void {
  const isKnown = low <= high;
  I[at] = isKnown ? low : NaN;
  I[at + 1] = isKnown ? high : NaN;
}

export function magnitudeAt(at: number): number {
  const below = -I[at];
  const above = I[at + 1];
  return below > above ? below : above;
}

/** The least absolute value. */
export function clearanceAt(at: number): number {
  const low = I[at];
  const high = I[at + 1];
  return high < 0 ? -high : low < 0 ? 0 : low;
}
