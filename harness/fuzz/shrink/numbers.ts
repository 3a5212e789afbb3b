/** Shorter numbers. */
import type { Edits } from './edits.js';

/** Longer lists are only changed as a whole: nobody reads them number by number. */
const MOST_READ = 36;

export type Rounding = (value: number) => number;

/** Adding zero turns -0 into 0. */
const toDecimals =
  (digits: number): Rounding =>
  (value) =>
    Number(value.toFixed(digits)) + 0;
const toDigits =
  (digits: number): Rounding =>
  (value) =>
    Number(value.toPrecision(digits));

/** Coarsest first. */
export const ROUNDINGS: Rounding[] = [
  () => 0,
  Math.sign,
  toDecimals(0),
  toDecimals(1),
  toDecimals(2),
  toDigits(3),
  toDigits(5),
];

export const roundOne: Edits<number> = (value) =>
  [...new Set(ROUNDINGS.map((round) => round(value)))]
    .filter((rounded) => rounded !== value)
    .map((rounded) => () => rounded);

export const roundAll: Edits<number[]> = (list) => ROUNDINGS.map((round) => () => list.map(round));

/** The same number of edits for each place, so that the shrinker keeps its place in the list. */
export const roundEach: Edits<number[]> = (list) =>
  list.length > MOST_READ
    ? []
    : list.flatMap((value, index) =>
        ROUNDINGS.map((round) => () => list.with(index, round(value))),
      );

/** Each component over all rows, such as every z. */
export function roundColumns(size: number): Edits<number[]> {
  return (list) =>
    Array.from({ length: size }, (_, column) =>
      ROUNDINGS.map(
        (round) => () =>
          list.map((value, index) => (index % size === column ? round(value) : value)),
      ),
    ).flat();
}
