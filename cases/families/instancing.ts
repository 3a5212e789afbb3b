import { attribute } from '../../scene/builders/meshes.js';
import { product, rotation, scaling, translation } from '../../scene/builders/matrices.js';
import type { Attribute, Draw } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { picture, withState } from '../kit/drawing.js';
import { family, times } from '../kit/family.js';
import { COLORED, glsl } from '../kit/shaders.js';
import { colorOf } from '../kit/shapes.js';

const COUNT = 9;

function perInstance(divisor: number, row: (index: number) => number[]): Attribute {
  return { ...attribute(times(Math.ceil(COUNT / divisor), row)), divisor };
}

const inGrid = (i: number): number[] =>
  product(
    translation(0.625 * ((i % 3) - 1), 0.625 * (Math.floor(i / 3) - 1), 0),
    rotation(25 * i, [0, 0, 1]),
    scaling(0.3),
  );

function flock(rest: Partial<Draw> = {}, colorDivisor = 1, place = inGrid): Draw {
  return {
    vertex: glsl`
      attribute vec4 position, color;
      attribute mat4 place;
      varying vec4 vColor;
      void main() {
        gl_Position = place * position;
        vColor = color * (0.8 + 0.2 * position.x);
      }`,
    fragment: COLORED.fragment,
    attributes: {
      position: attribute([
        [-1, -0.9],
        [1, -0.6],
        [-0.7, 0.5],
        [0.8, 1],
      ]),
      color: perInstance(colorDivisor, colorOf),
      place: perInstance(1, place),
    },
    mode: 'TRIANGLE_STRIP',
    instances: COUNT,
    ...rest,
  };
}

const instanced = (...draws: Draw[]): Drawing =>
  picture(draws, { size: 48, extensions: ['ANGLE_instanced_arrays'] });

export const instancing = family('instancing', 'ANGLE_instanced_arrays', [
  [1, 2, 4, 100].map((divisor) => ({
    id: `divisor-${divisor}`,
    proves: `An attribute with divisor ${divisor} advances once in ${divisor} instances, and each instance starts a new strip.`,
    drawing: () => instanced(flock({}, divisor)),
  })),
  {
    id: 'indexed',
    proves: 'Indices select vertices, and leave the attributes of an instance alone.',
    drawing: () =>
      instanced(flock({ mode: 'TRIANGLES', indices: [0, 1, 2, 3, 2, 0], first: 3 }, 2)),
  },
  {
    id: 'first-vertex',
    proves: 'The first vertex does not offset the attributes of an instance.',
    drawing: () => instanced(flock({ first: 1 })),
  },
  {
    id: 'counts',
    proves: 'Exactly as many instances are drawn as are asked for, even none.',
    drawing: () => instanced(flock({ instances: 5 }), flock({ instances: 0 }, 3)),
  },
  {
    id: 'in-order',
    proves: 'Instances that overlap are blended in order.',
    drawing: () => {
      const stacked = (i: number): number[] =>
        product(rotation(40 * i, [0, 0, 1]), scaling(0.75 - 0.06 * i));
      return instanced(
        withState(flock({}, 1, stacked), { blendFunc: ['SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA'] }),
      );
    },
  },
]);
