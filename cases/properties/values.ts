/** Small arbitraries that the other generators share. */
import fc from 'fast-check';
import type { Rgba } from '../../scene/scene.js';

export type Size = [width: number, height: number];

/** Nine digits hold any 32-bit float. Adding zero turns -0, which JSON cannot hold, into 0. */
export function tidy(value: number): number {
  return Number(value.toPrecision(9)) + 0;
}

export function whole(min: number, max: number): fc.Arbitrary<number> {
  return fc.integer({ min, max });
}

/** Spread evenly, in thousandths. `fc.double` spreads over exponents, so is nearly always tiny. */
export function real(min: number, max: number): fc.Arbitrary<number> {
  return whole(Math.round(min * 1000), Math.round(max * 1000)).map((steps) => steps / 1000);
}

/** From 2^min to 2^max, each octave as likely as any other. */
export function magnitude(min: number, max: number): fc.Arbitrary<number> {
  return real(min, max).map((exponent) => Number((2 ** exponent).toPrecision(4)));
}

export function among<const T>(values: readonly T[]): fc.Arbitrary<T> {
  return fc.constantFrom(...(values as T[]));
}

export function several<T>(item: fc.Arbitrary<T>, min: number, max = min): fc.Arbitrary<T[]> {
  return fc.array(item, { minLength: min, maxLength: max, size: 'max' });
}

export function weighted<T>(...options: [number, fc.Arbitrary<T>][]): fc.Arbitrary<T> {
  return fc.oneof(...options.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

/** An object with the given fields one time in `oneIn`, and otherwise with none. */
export function sometimes<T extends object>(
  oneIn: number,
  fields: fc.Arbitrary<T>,
): fc.Arbitrary<Partial<T>> {
  return weighted<Partial<T>>([oneIn - 1, fc.constant({})], [1, fields]);
}

/** A plain object, which `fc.record` does not always give. */
export function fields<T extends object>(model: {
  [K in keyof T]: fc.Arbitrary<T[K]>;
}): fc.Arbitrary<T> {
  return fc.record(model, { noNullPrototype: true }) as fc.Arbitrary<T>;
}

export function merged<T extends object>(
  ...parts: fc.Arbitrary<Partial<T>>[]
): fc.Arbitrary<Partial<T>> {
  return fc.tuple(...parts).map((values) => Object.assign({}, ...values));
}

const unit = real(0, 1);
export const colors: fc.Arbitrary<Rgba> = fc.tuple(unit, unit, unit, unit);

/** Powers of two keep pixel centres exact in clip coordinates; other sizes do not. */
export const pictureSizes: fc.Arbitrary<Size> = weighted<Size>(
  [3, fc.constant([32, 32])],
  [1, fc.tuple(among([16, 32, 64]), among([16, 32, 64]))],
  [3, fc.tuple(whole(9, 56), whole(9, 56))],
);
