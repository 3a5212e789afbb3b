import {
  frustum,
  lookAt,
  type Matrix,
  orthographic,
  perspective,
  product,
  rotation,
  scaling,
  translation,
} from '../../scene/builders/matrices.js';
import { cube } from '../../scene/builders/meshes.js';
import type { Drawing } from '../case.js';
import { picture } from '../kit/drawing.js';
import { each, family, times } from '../kit/family.js';
import { SHOW_DEPTH } from '../kit/shaders.js';
import { solid } from '../kit/solids.js';

const PROJECTIONS: Record<string, [does: string, Matrix]> = {
  orthographic: ['keeps sizes at any distance', orthographic(-2.4, 2.4, -1.6, 1.6, 1, 9)],
  'orthographic-off-centre': [
    'maps any box to the clip volume',
    orthographic(-1.6, 2.9, -1.1, 2.4, -2, 8),
  ],
  perspective: ['shrinks things with distance', perspective(50, 1.5, 1, 9)],
  'wide-angle': ['spans 80° from bottom to top', perspective(80, 1.5, 1, 9)],
  'off-centre': ['looks through a window beside its axis', frustum(-0.9, 0.5, -0.6, 0.35, 1, 9)],
  'infinite-far': ['has no far plane', perspective(50, 1.5, 1, Infinity)],
};

/** Three blocks, each further away. */
function row(projection: Matrix, shaders = {}): Drawing {
  const view = lookAt([0.2, 1.1, 3]);
  const blocks = times(3, (i) => {
    const place = translation(1.3 * i - 0.9, 0.1 * i - 0.4, 0.7 - 1.5 * i);
    const model = product(place, rotation(30 + 20 * i, [0, 1, 0.2]), scaling(0.65));
    return { ...solid(cube(), { model, view, projection }), ...shaders };
  });
  return picture(blocks, { width: 60, height: 40 });
}

export const projection = family('projection', 'ES 2.12', [
  each(PROJECTIONS, (name, [does, matrix]) => ({
    id: name,
    proves: `The ${name} projection ${does}.`,
    drawing: () => row(matrix),
  })),
  ['orthographic', 'perspective', 'infinite-far'].map((name) => ({
    id: `${name}-depth`,
    proves: `Window depth follows the ${name} projection's law of distance.`,
    drawing: () => row(PROJECTIONS[name][1], { fragment: SHOW_DEPTH }),
  })),
  {
    id: 'infinite-far-distant',
    proves: 'With no far plane, a block a thousand times further than the near plane is drawn.',
    spec: 'ES 2.13',
    drawing: () => {
      const pose = { model: scaling(400), view: lookAt([700, 900, 1300]) };
      const draw = solid(cube(), { ...pose, projection: PROJECTIONS['infinite-far'][1] });
      return picture({ ...draw, state: { cullFace: 'BACK' } }, { width: 60, height: 40 });
    },
  },
]);
