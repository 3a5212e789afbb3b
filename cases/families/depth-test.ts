import { COMPARISONS, DEPTH_FORMATS } from '../../scene/enums.js';
import type { Draw, Rectangle, State } from '../../scene/scene.js';
import { showDepth } from '../kit/buffers.js';
import { picture, withState } from '../kit/drawing.js';
import { eachPair, family, slug, times } from '../kit/family.js';
import { at, fill, gradient, PALETTE, patches, scalene, shaded } from '../kit/shapes.js';

const DEPTHS = [0.125, 0.5, 0.5078125, 0.875];

/** Four bars at four depths. Crossing them with four more gives every order of two depths. */
function bars(upright: boolean, state: State): Draw {
  const areas = times(4, (i): Rectangle => (upright ? [8 * i, 0, 8, 32] : [1, 8 * i + 1, 30, 6]));
  const draw = patches(
    areas,
    (i) => PALETTE[upright ? i % 2 : 2 + i],
    (i) => DEPTHS[i],
  );
  return withState(draw, state);
}

export const depthTest = family('depth-test', 'ES 4.1.5', [
  eachPair(COMPARISONS, DEPTH_FORMATS, (depthFunc, depthFormat) => ({
    id: slug(depthFunc, depthFormat),
    proves: `${depthFunc} decides rightly for nearer, equal and further fragments in a ${depthFormat} buffer.`,
    drawing: () =>
      picture([bars(true, { depthFunc: 'ALWAYS' }), bars(false, { depthFunc })], { depthFormat }),
  })),
  (['LESS', 'GREATER', 'ALWAYS'] as const).map((depthFunc) => ({
    id: slug('writes', depthFunc),
    proves: `Under ${depthFunc}, a fragment writes its depth when it passes, and only then.`,
    drawing: () =>
      picture([shaded(scalene([1, 3, 2]), { depthFunc }), showDepth()], { clear: { depth: 0.5 } }),
  })),
  {
    id: 'mask',
    proves: 'With depthMask off, a fragment is tested and drawn but leaves the depth as it was.',
    spec: 'ES 4.2.2',
    drawing: () =>
      picture(
        [
          shaded(scalene(), { depthFunc: 'LESS', depthMask: false }),
          fill(PALETTE[4], { depthFunc: 'LESS', scissor: [0, 0, 14, 32] }, 0.65),
        ],
        { clear: { depth: 0.7 } },
      ),
  },
  {
    id: 'disabled',
    proves: 'With the test disabled, depth is neither tested nor written.',
    drawing: () =>
      picture([
        shaded(scalene(), { depthFunc: 'LESS' }),
        gradient({}, 0.95),
        gradient({}, 0.05),
        fill(PALETTE[3], { depthFunc: 'LESS' }),
      ]),
  },
  {
    id: 'second-pass-equal',
    proves: 'The same triangle, drawn again with EQUAL, passes everywhere.',
    spec: 'ES A.3',
    drawing: () => {
      const triangle = shaded(scalene([1, 3, 2]));
      const hidden = withState(triangle, {
        depthFunc: 'LESS',
        colorMask: [false, false, false, false],
      });
      return picture([hidden, withState(triangle, { depthFunc: 'EQUAL' })]);
    },
  },
  {
    id: 'cyclic-overlap',
    proves:
      'Three triangles that each hide the next, which no drawing order could show, are resolved.',
    drawing: () =>
      picture(
        shaded(
          [
            [at(1, 3, 0.2), at(31, 5, 0.8), at(1, 11, 0.2)],
            [at(29, 1, 0.2), at(13, 31, 0.8), at(21, 1, 0.2)],
            [at(21, 28, 0.2), at(3, 1, 0.8), at(14, 31, 0.2)],
          ].flat(),
          { depthFunc: 'LESS' },
        ),
      ),
  },
]);
