/** Geometry that sweeps the level of detail, for every family that selects mip levels. */
import { lookAt, perspective, product } from '../../scene/builders/matrices.js';
import { corners, joined, type Mesh, quad } from '../../scene/builders/meshes.js';
import type { Texture } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { picture, SIZE, tile } from './drawing.js';
import { times } from './family.js';
import { PLACED } from './shaders.js';
import { box } from './shapes.js';

/** Texels a pixel at level of detail 0. */
export type Slopes = [dudx: number, dudy: number, dvdx: number, dvdy: number];

/** With one coordinate varying, both limits of ES 3.7.7 on the scale factor are the same. */
export const U_ALONG_X: Slopes = [1, 0, 0, 0];
export const V_ALONG_Y: Slopes = [0, 0, 0, 1];

const COLUMNS = 8;

/** 64 tiles, each mapped at one scale, from level of detail `first` to `last`. */
export function scaleChart(
  { width, height }: Pick<Texture, 'width' | 'height'>,
  [dudx, dudy, dvdx, dvdy]: Slopes,
  first: number,
  last: number,
): Mesh {
  const side = SIZE / COLUMNS;
  const tiles = times(COLUMNS ** 2, (index) => {
    const scale = 2 ** (first + ((last - first) * index) / (COLUMNS ** 2 - 1));
    // Each tile starts elsewhere in the texture, and off the boundaries between texels.
    const uv = corners(0, 0, side * scale, side * scale).map(([x, y]) => [
      ((0.07 + 0.137 * index) % 1) + (dudx * x + dudy * y) / width,
      ((0.31 + 0.219 * index) % 1) + (dvdx * x + dvdy * y) / height,
    ]);
    return quad({ position: box(tile(index, COLUMNS)), uv });
  });
  return joined(tiles);
}

/** A floor that recedes from the eye. With `across` 0, only v varies. */
export function recedingFloor(image: Texture, across: number): Drawing {
  const matrix = product(perspective(60, 1, 0.5, 40), lookAt([0, 1, 0], [0, 0, -2.2]));
  const position = corners(-3, 0.8, 3, 14).map(([x, distance]) => [x, 0, -distance]);
  const mesh = quad({ position, uv: corners(0.3, 0, 0.3 + across, 10) });
  const draw = { ...PLACED, ...mesh, uniforms: { matrix, image: 'image' } };
  return picture(draw, { size: 64, textures: { image } });
}
