import { type Mesh, surface, vertices } from '../../scene/builders/meshes.js';
import { scatter } from '../../scene/builders/scatter.js';
import type { Drawing } from '../case.js';
import { picture } from '../kit/drawing.js';
import { each, family, times } from '../kit/family.js';
import { FLAT } from '../kit/shaders.js';
import { ADDITIVE, at, BLACK, ring } from '../kit/shapes.js';

/** A pixel that is missed stays black, and one that is drawn twice is twice as bright. */
function counted(mesh: Mesh): Drawing {
  const draw = { ...FLAT, ...mesh, uniforms: { color: [0.45, 0.35, 0.2, 0] }, state: ADDITIVE };
  return picture(draw, { clear: { color: BLACK } });
}

function grid(cells: number, place: (column: number, row: number) => number[]): Mesh {
  const { indices } = surface(cells, cells, () => ({ position: [0, 0, 0], normal: [0, 0, 1] }));
  const position = times((cells + 1) ** 2, (i) =>
    place(i % (cells + 1), Math.floor(i / (cells + 1))),
  );
  return { ...vertices({ position }), indices };
}

function fan(count: number, x: number, y: number): Mesh {
  const rim = ring(count, [x, y], [14], 0);
  return { ...vertices({ position: [at(x, y), ...rim, rim[0]] }), mode: 'TRIANGLE_FAN' };
}

const jitter = (...keys: number[]): number => 2 * scatter(...keys) - 1;

const MESHES: Record<string, [edges: string, () => Mesh]> = {
  'through-centers': [
    'that are level, upright or diagonal and run through pixel centres',
    () => grid(7, (i, j) => at(1.5 + 4 * i, 2.5 + 4 * j)),
  ],
  'oblique-through-centers': [
    'that run obliquely through pixel centres',
    () => grid(4, (i, j) => at(8.5 + 6 * i - 2 * j, 0.5 + 3 * i + 4 * j)),
  ],
  'fan-on-center': ['that all meet on one pixel centre', () => fan(8, 16.5, 15.5)],
  'fan-of-slivers': ['of slivers thinner than a pixel', () => fan(96, 15.5, 16.5)],
  jittered: [
    'between vertices off the subpixel grid',
    () => grid(6, (i, j) => at(2 + 4.7 * i + jitter(i, j), 2 + 4.7 * j + jitter(j, i, 1))),
  ],
  'smaller-than-pixels': [
    'of triangles smaller than a pixel',
    () => grid(20, (i, j) => at(8.125 + 0.75 * i, 7.25 + 0.625 * j + 0.125 * i)),
  ],
  'varying-w': [
    'between vertices of very different w',
    () => grid(4, (i, j) => at(1.5 + 7 * i, 2.5 + 7 * j, 0.5, 4 ** ((i + 2 * j) % 4))),
  ],
  clipped: [
    'that the sides of the clip volume cut',
    () => grid(3, (i, j) => at(-20.5 + 26 * i + 3 * j, -19.5 + 16 * j - 2 * i)),
  ],
};

export const sharedEdge = family(
  'shared-edge',
  'ES 3.5.1',
  each(MESHES, (id, [edges, mesh]) => ({
    id,
    proves: `Along shared edges ${edges}, each pixel is drawn exactly once.`,
    drawing: () => counted(mesh()),
  })),
);
