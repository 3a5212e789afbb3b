import { FACES, WINDINGS } from '../../scene/enums.js';
import type { Draw, State } from '../../scene/scene.js';
import { picture } from '../kit/drawing.js';
import { eachPair, family, slug, times } from '../kit/family.js';
import { highp } from '../kit/shaders.js';
import { at, shaded, throughTexture } from '../kit/shapes.js';

const SHOW_FACING = highp`
  varying vec4 vColor;
  void main() { gl_FragColor = vec4(gl_FrontFacing, 0.5 * vColor.gb, 1.0); }`;

const facing = (position: number[][], state: State): Draw => ({
  ...shaded(position, state),
  fragment: SHOW_FACING,
});

/** A large and a very small triangle, counter-clockwise on the left and clockwise on the right. */
function bothWindings(state: State): Draw {
  const left = [
    [1, 1],
    [15, 3],
    [6, 25],
    [8.125, 28.125],
    [9, 28.25],
    [8.375, 29],
  ];
  const right = left.map(([x, y]) => [32 - x, y]);
  return facing(
    [...left, ...right].map(([x, y], i) => at(x, y, 0.5, 1 + (i % 3))),
    state,
  );
}

export const culling = family('culling', 'ES 3.5.1', [
  eachPair(FACES, WINDINGS, (cullFace, frontFace) => ({
    id: slug(cullFace, frontFace),
    proves: `With ${frontFace} as the front, culling ${cullFace} removes those triangles and no others.`,
    drawing: () =>
      picture([shaded([at(9, 12), at(23, 13), at(16, 31)]), bothWindings({ cullFace, frontFace })]),
  })),
  WINDINGS.map((frontFace) => ({
    id: slug('front-facing', frontFace),
    proves: `gl_FrontFacing is true for ${frontFace} triangles when they are the front.`,
    spec: 'ES 3.8.2',
    drawing: () => picture(bothWindings({ frontFace })),
  })),
  {
    id: 'strip-keeps-winding',
    proves: 'Every triangle of a strip faces the same way as the first.',
    spec: 'ES 2.6.1',
    drawing: () => {
      const strip = times(7, (i) => at(1.25 + 4.75 * i, i % 2 ? 3 : 28));
      return picture({ ...facing(strip, { cullFace: 'BACK' }), mode: 'TRIANGLE_STRIP' });
    },
  },
  {
    id: 'behind-the-eye',
    proves: 'A triangle with a vertex behind the eye faces the way that its visible part does.',
    drawing: () => {
      const front = [at(14, 26, 0.6), at(2, 28, 0.6), [-0.6, -2, -1, -0.5]];
      const back = front.map(([x, ...rest]) => [-x, ...rest]);
      return picture(facing([...front, ...back], { cullFace: 'BACK' }));
    },
  },
  {
    id: 'in-a-texture',
    proves: 'Winding means the same in a texture as in the picture.',
    drawing: () => throughTexture(bothWindings({ cullFace: 'BACK' })),
  },
]);
