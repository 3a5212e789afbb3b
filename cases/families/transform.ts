import {
  lookAt,
  type Matrix,
  product,
  rotation,
  scaling,
  translation,
} from '../../scene/builders/matrices.js';
import { cube } from '../../scene/builders/meshes.js';
import type { Drawing } from '../case.js';
import { picture } from '../kit/drawing.js';
import { each, family } from '../kit/family.js';
import { glsl } from '../kit/shaders.js';
import { type Pose, solid, solidVertexShader } from '../kit/solids.js';

const BLOCK = scaling(0.8, 0.55, 0.65);

const MODELS: Record<string, [does: string, Matrix]> = {
  translation: ['moves a block', translation(0.5, -0.3, -0.8)],
  mirror: ['mirrors a block, and its normals', scaling(-1.2, 1, 1)],
  shear: ['shears a block', [1, 0, 0, 0, 0.6, 1, -0.3, 0, 0, 0, 1, 0, 0, 0, 0, 1]],
  'rotation-x': ['turns a block about x', rotation(35, [1, 0, 0])],
  'rotation-y': ['turns a block about y', rotation(-115, [0, 1, 0])],
  'rotation-z': ['turns a block about z', rotation(200, [0, 0, 1])],
  'rotation-any-line': [
    'turns a block about a line off the origin',
    rotation(70, [1, 2, -1], [0.4, 0, 0.3]),
  ],
  'turn-then-move': [
    'turns a block, then moves it',
    product(translation(0.6, 0, 0), rotation(80, [0, 0, 1])),
  ],
  'move-then-turn': [
    'moves a block, then turns it',
    product(rotation(80, [0, 0, 1]), translation(0.6, 0, 0)),
  ],
};

const VIEWS = {
  'from-below': lookAt([-2.1, -2.4, 2]),
  'off-target': lookAt([3, 0.9, -2.2], [0.2, 0.4, 0.3]),
  rolled: lookAt([0.8, 3.4, 1.3], [0, 0, 0], [1, 0.2, -0.3]),
};

function block(pose: Pose): Drawing {
  return picture(solid(cube(), { model: BLOCK, ...pose }), { size: 48 });
}

const RODRIGUES = glsl`
  vec3 turned(vec3 v) {
    vec3 axis = normalize(vec3(1.0, 2.0, -1.0));
    float c = cos(angle), s = sin(angle);
    return v * c + cross(axis, v) * s + axis * dot(axis, v) * (1.0 - c);
  }`;

export const transform = family('transform', 'ES 2.12', [
  each(MODELS, (name, [does, matrix]) => ({
    id: `model-${name}`,
    proves: `A model matrix ${does}.`,
    drawing: () => block({ model: product(matrix, BLOCK) }),
  })),
  each(VIEWS, (name, view) => ({
    id: `look-at-${name}`,
    proves: 'A look-at matrix puts the eye at the origin, facing its target, with up upwards.',
    drawing: () => block({ view }),
  })),
  {
    id: 'hierarchy',
    proves: 'Each link of an arm is placed by the product of the joints before it.',
    drawing: () => {
      const joint = product(
        translation(0.45, 0, 0),
        rotation(50, [0.2, 0.3, 1]),
        translation(0.45, 0, 0),
      );
      const links = [[], [joint], [joint, joint]].map((joints) =>
        solid(cube(), {
          model: product(translation(-0.7, -0.6, 0), ...joints, scaling(0.4, 0.2, 0.25)),
        }),
      );
      return picture(links, { size: 48 });
    },
  },
  {
    id: 'rotation-in-shader',
    proves: "Rodrigues' formula, in the vertex shader, turns a block about any axis.",
    drawing: () => {
      const draw = solid(cube(), { model: scaling(0.7) });
      const vertex = solidVertexShader(
        `uniform float angle;\n${RODRIGUES}`,
        'point.xyz = turned(point.xyz);\nvNormal = turned(normal);',
      );
      return picture({ ...draw, vertex, uniforms: { ...draw.uniforms, angle: 1.2 } }, { size: 48 });
    },
  },
]);
