import type { Vec4 } from '../../scene/builders/matrices.js';
import type { Drawing } from '../case.js';
import { picture } from '../kit/drawing.js';
import { each, family } from '../kit/family.js';
import { at, depthOf, shaded } from '../kit/shapes.js';

type Ndc = [x: number, y: number, z: number];

/** The viewport is smaller than the picture, so that only clipping can stop a triangle. */
const INSET = { viewport: [6, 5, 32, 32] as Vec4 };

function clipped(ndc: number[][], draw = shaded): Drawing {
  const position = ndc.map((point, index) => [...point, 1].map((value) => value * (1 + index)));
  return picture(draw(position, INSET), { size: 44 });
}

const PLANES = {
  left: [0, -1],
  right: [0, 1],
  bottom: [1, -1],
  top: [1, 1],
  near: [2, -1],
  far: [2, 1],
};

/** A triangle with its first `outside` vertices beyond a plane. */
function crossing([axis, side]: number[], outside: number): number[][] {
  // prettier-ignore
  const inside: Ndc[] = [[-0.8, -0.7, 0.3], [0.85, -0.5, -0.4], [0.1, 0.8, 0.1]];
  const ordered = inside.sort((p, q) => side * (q[axis] - p[axis]));
  return ordered.map((point, index) =>
    point.map((value, i) => (i === axis && index < outside ? side * (1.9 - 0.6 * index) : value)),
  );
}

// prettier-ignore
const CORNERS: Record<string, [does: string, Ndc[]]> = {
  'top-right-corner': ['covers a corner of the viewport', [[2.4, 0.3, 0], [0.2, 2.2, 0], [-0.6, -0.5, 0]]],
  'bottom-left-corner': ['cuts a corner off, with every vertex outside', [[-2, 0.9, 0], [0.8, -1.7, 0], [-1.9, -2, 0]]],
  'near-corner': ['meets the near plane and two sides at once', [[-1.9, 1.8, -1.7], [0.7, 0.6, 0.2], [-0.5, -0.8, 0.4]]],
  'far-corner': ['meets the far plane and two sides at once', [[1.7, -2, 1.6], [0.6, 0.7, -0.3], [-0.8, -0.4, 0]]],
  'all-six-planes': ['is cut by all six planes', [[-1.7, -1.3, -1.8], [1.8, -0.6, 0.1], [-0.1, 1.9, 1.7]]],
  'beyond-guard-band': ['reaches 200 viewports away', [[-0.7, -0.6, 0], [400, 90, 0], [-30, 300, 0]]],
};

// prettier-ignore
const BEHIND: Record<string, Vec4[]> = {
  'w-zero': [at(3, 5, 0.4, 2), at(29, 3, 0.6, 1), [0.3, 2, 0, 0]],
  'w-negative': [at(3, 27, 0.4, 2), at(29, 22, 0.6, 1), [0.2, -2.5, -1, -0.6]],
  'two-w-negative': [at(18, 28, 0.7, 2), [-3, -2, -1, -0.5], [2, -3, -1.5, -1]],
};

export const clipping = family('clipping', 'ES 2.13', [
  each(PLANES, (name, plane) =>
    [1, 2].map((outside) => ({
      id: `${name}-${outside}-outside`,
      proves: `A triangle with ${outside} of its vertices beyond the ${name} plane ends there, with its colours unchanged.`,
      drawing: () => clipped(crossing(plane, outside)),
    })),
  ),
  each(CORNERS, (id, [does, ndc]) => ({
    id,
    proves: `A triangle that ${does} keeps exactly its part inside the clip volume.`,
    drawing: () => clipped(ndc),
  })),
  {
    id: 'depth-of-clipped',
    proves: 'What is left between the near and far planes has depths from 0 to 1.',
    drawing: () => clipped(CORNERS['all-six-planes'][1], depthOf),
  },
  each(BEHIND, (id, position) => ({
    id,
    proves:
      'A triangle that reaches the plane of the eye, or passes it, is clipped before dividing.',
    drawing: () => picture(shaded(position, INSET), { size: 44 }),
  })),
  {
    id: 'wholly-outside',
    proves: 'Triangles beyond one plane, or behind the eye, draw nothing over one that is inside.',
    drawing: () => {
      const at3 = (depth: number, w: number): Vec4[] => [
        at(2, 2, depth, w),
        at(30, 5, depth, w),
        at(9, 30, depth, w),
      ];
      const beside = [at(33, 2), at(40, 9), at(34, 30)];
      const position = [
        ...at3(0.5, 1),
        ...at3(-0.01, 1),
        ...at3(1.01, 1),
        ...at3(0.5, -1),
        ...beside,
      ];
      return picture(shaded(position, INSET), { size: 44 });
    },
  },
  {
    id: 'within-depth-range',
    proves: 'The near and far planes clip in clip space, however narrow the depth range is.',
    drawing: () =>
      clipped(CORNERS['all-six-planes'][1], (position, state) =>
        shaded(position, { ...state, depthRange: [0.4, 0.6] }),
      ),
  },
  {
    id: 'just-inside',
    proves: 'Triangles a thousandth inside the near and far planes are not clipped.',
    drawing: () =>
      picture(
        [0.001, 0.999].map((z, i) =>
          shaded([at(1 + 15 * i, 2, z), at(15 + 15 * i, 6, z), at(6 + 15 * i, 30, z)]),
        ),
      ),
  },
]);
