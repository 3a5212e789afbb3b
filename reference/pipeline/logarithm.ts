/** A base-2 logarithm for levels of detail: within 2⁻²², and several times as fast as Math.log2. */

const TABLE_BITS = 10;
const TABLE = Float64Array.from({ length: 2 ** TABLE_BITS + 1 }, (_, i) =>
  Math.log2(1 + i / 2 ** TABLE_BITS),
);
const REST_BITS = 23 - TABLE_BITS;

const SINGLE = new Float32Array(1);
const BITS = new Int32Array(SINGLE.buffer);

/** Zero gives about −127, and Infinity 128, which are past any level. NaN stays NaN. */
export function quickLog2(value: number): number {
  SINGLE[0] = value;
  const bits = BITS[0];
  const entry = (bits >> REST_BITS) & ((1 << TABLE_BITS) - 1);
  const rest = (bits & ((1 << REST_BITS) - 1)) / (1 << REST_BITS);
  const logarithm =
    ((bits >> 23) & 0xff) - 127 + TABLE[entry] + rest * (TABLE[entry + 1] - TABLE[entry]);
  return value >= 0 ? logarithm : NaN;
}
