/**
 * The scenes for which the relations are theorems. A driver has latitude in snapping, clipping and
 * division, and may use it differently for two scenes. Here it has none to use: every vertex is
 * in view, on the coarsest subpixel grid, with a power of two for w.
 */
import { isDeepStrictEqual } from 'node:util';
import type { Vec2 } from '../../scene/builders/matrices.js';
import { vertices } from '../../scene/builders/meshes.js';
import type { Attribute, Rectangle, Scene } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { COLORED } from './programs.js';

/** ES 2.0 table 6.17 asks for at least four subpixel bits. */
export const SUBPIXELS = 16;

export interface ExactVertex {
  /** In pixels, from the viewport's corner. */
  at: Vec2;
  w: number;
  color: number[];
}
export type ExactTriangle = ExactVertex[];

/** The triangles are added onto black, so that a pixel drawn twice shows. */
export interface ExactScene {
  /** Of the square viewport. */
  side: number;
  triangles: ExactTriangle[];
}

/** Room for the viewport to move in. */
const MARGIN = 8;

export function exactDrawing({ side, triangles }: ExactScene, [x, y]: Vec2 = [0, 0]): Drawing {
  const all = triangles.flat();
  const position = all.map(({ at, w }) => [
    ...at.map((pixels) => ((2 * pixels) / side - 1) * w),
    0,
    w,
  ]);
  const viewport: Rectangle = [x, y, side, side];
  const mesh = vertices({ position, value: all.map((vertex) => vertex.color) });
  const draws = [
    { ...COLORED, ...mesh, state: { viewport, blendFunc: ['ONE', 'ONE'] as ['ONE', 'ONE'] } },
  ];
  return { width: side + MARGIN, height: side + MARGIN, passes: [{ draws }] };
}

/** Twice the signed area: positive when `c` is to the left of the line from `a` to `b`. */
export function cross(a: Vec2, b: Vec2, c: Vec2): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

export function edgesOf(triangle: ExactTriangle): [Vec2, Vec2][] {
  return triangle.map(({ at }, index) => [at, triangle[(index + 1) % 3].at]);
}

/** Counter-clockwise and a pixel high at least, which keeps gradients and their errors small. */
export function isSound(triangle: ExactTriangle): boolean {
  const longest = Math.max(
    ...edgesOf(triangle).map(([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1])),
  );
  return longest > 0 && cross(triangle[0].at, triangle[1].at, triangle[2].at) >= longest;
}

const isPowerOfTwo = (value: number): boolean => Number.isInteger(Math.log2(value));
const row = (attribute: Attribute, index: number): number[] =>
  attribute.data.slice(4 * index, 4 * index + 4);

/** Undefined unless the scene is just what `exactDrawing` would write. */
export function readExactScene(scene: Scene): ExactScene | undefined {
  const side = scene.width - MARGIN;
  const { position, value } = scene.passes[0]?.draws[0]?.attributes ?? {};
  if (!position || !value || !isPowerOfTwo(side) || side > 64) return undefined;
  const triangles = Array.from({ length: Math.floor(position.data.length / 12) }, (_, triangle) =>
    [0, 1, 2].map((corner): ExactVertex => {
      const [x, y, , w] = row(position, 3 * triangle + corner);
      return {
        at: [((x / w + 1) * side) / 2, ((y / w + 1) * side) / 2],
        w,
        color: row(value, 3 * triangle + corner),
      };
    }),
  );
  const isExact = ({ at, w, color }: ExactVertex): boolean =>
    isPowerOfTwo(w) &&
    Math.abs(Math.log2(w)) <= 2 &&
    at.every((pixels) => pixels >= 0 && pixels <= side && Number.isInteger(pixels * SUBPIXELS)) &&
    color.every((channel) => channel >= 0 && channel <= 1);
  if (triangles.length === 0 || !triangles.every(isSound) || !triangles.flat().every(isExact))
    return undefined;
  const { width, height, passes } = scene;
  const unchanged = isDeepStrictEqual(
    structuredClone({ width, height, passes }),
    exactDrawing({ side, triangles }),
  );
  return unchanged && !scene.antialias ? { side, triangles } : undefined;
}
