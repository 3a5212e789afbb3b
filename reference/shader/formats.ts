/** Facts about formats that hold on every GPU (GLSL 4.5.2). */
import type { Format } from './ir.js';

const FINENESS: Record<Format, number> = {
  'lowp int': 0,
  'mediump int': 1,
  'highp int': 2,
  lowp: 0,
  mediump: 1,
  highp: 2,
  exact: 3,
};

export function isInteger(format: Format): boolean {
  return format.endsWith('int');
}

/** Whether every value of `held` is also one of `wanted`. */
export function fitsIn(held: Format, wanted: Format): boolean {
  if (wanted === 'exact') return true;
  return isInteger(held) === isInteger(wanted) && FINENESS[held] <= FINENESS[wanted];
}

/** Whether every GPU holds this number unchanged. */
export function alwaysHolds(format: Format, value: number): boolean {
  const size = Math.abs(value);
  if (value === 0 || format === 'exact') return true;
  if (isInteger(format)) return size <= 2 ** [8, 10, 16][FINENESS[format]];
  if (format === 'lowp') return size < 2 && Number.isInteger(value * 256);
  const [bits, range] = format === 'highp' ? [16, 62] : [10, 14];
  const exponent = Math.floor(Math.log2(size));
  return Math.abs(exponent) < range && Number.isInteger(value * 2 ** (bits - exponent));
}
