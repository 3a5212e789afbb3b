/** White triangles on black, whose antialiased picture is their area in each pixel. */
import type { Draw } from '../../scene/scene.js';
import type { Triangle } from './coverage.js';
import { flat, WHITE } from './shapes.js';

export const SILHOUETTE_SIZE = 16;

/** Every vertex is on the grid of sixteenths that all devices can hold exactly. */
// prettier-ignore
export const SILHOUETTES: Record<string, Triangle[]> = {
  edges: [[[0.8125, 1.3125], [15.1875, 4.5625], [5.4375, 15.0625]]],
  'shallow-edges': [
    [[0.5625, 1.0625], [15.4375, 2.1875], [14.3125, 14.9375]],
    [[0.6875, 3.4375], [11.9375, 15.3125], [1.5625, 14.6875]],
  ],
  slivers: [
    [[0.4375, 1.1875], [15.5625, 3.3125], [15.3125, 4.0625]],
    [[1.0625, 4.4375], [14.8125, 14.5625], [14.4375, 14.9375]],
    [[2.3125, 7.5625], [3.9375, 15.4375], [2.8125, 15.1875]],
  ],
};

// prettier-ignore
export const SLIVERS_AND_SOLID: Triangle[] = [
  SILHOUETTES.slivers[0],
  [[0, 6], [16, 6], [16, 16]],
  [[0, 6], [16, 16], [0, 16]],
];

export function silhouette(triangles: Triangle[]): Draw {
  const toNdc = (pixels: number): number => (2 * pixels) / SILHOUETTE_SIZE - 1;
  const position = triangles.flat().map((vertex) => vertex.map(toNdc));
  return flat(position, WHITE);
}
