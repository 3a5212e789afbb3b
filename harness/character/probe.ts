import type { Rgba, Texture } from '../../scene/scene.js';

/** In window coordinates. */
export type Point = [x: number, y: number];

/** A quadrilateral, and what the shared fragment shader draws in it. */
export interface Patch {
  corners: [Point, Point, Point, Point];
  /**
   * `white`; `lookup`: the level texture at s = `value`; `sum`: white if a mediump 1 + `value`
   * is more than 1, and black otherwise.
   */
  paint: 'white' | 'lookup' | 'sum';
  value?: (corner: Point) => number;
}

/** Measures one trait in a band of the picture, whose bottom row it takes for y = 0. */
export interface Probe<Trait> {
  height: number;
  patches: Patch[];
  /** Nothing, if the pixels make no sense. */
  read(pixelAt: (x: number, y: number) => Rgba): Trait | undefined;
}

/** A power of two, like the picture's height, so that window coordinates survive as NDC. */
export const PROBE_WIDTH = 64;

export function rectangle(x: number, y: number, width: number, height: number): Patch['corners'] {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

export const isWhite = ([red]: Rgba): boolean => red > 127;

export const numbersFrom = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** The last of `steps` before the first for which `holds` fails. */
export function lastThatHolds(
  steps: number[],
  holds: (step: number) => boolean,
): number | undefined {
  const firstFailure = steps.findIndex((step) => !holds(step));
  return firstFailure < 0 ? steps.at(-1) : steps[firstFailure - 1];
}

/** Level n is 255 in channel n alone, so a filtered colour is the weights of the levels. */
export const LEVEL_TEXTURE: Texture = {
  width: 8,
  height: 8,
  minFilter: 'LINEAR_MIPMAP_LINEAR',
  levels: [8, 4, 2, 1].map((side, level) =>
    Array.from({ length: side * side * 4 }, (_, at) => (at % 4 === level ? 255 : 0)),
  ),
};
