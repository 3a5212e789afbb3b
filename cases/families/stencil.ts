import { type Comparison, COMPARISONS, STENCIL_OPS, WINDINGS } from '../../scene/enums.js';
import type { Draw, State, StencilOps } from '../../scene/scene.js';
import { showStencil, STENCIL_COLUMNS, stencilColumns } from '../kit/buffers.js';
import { picture } from '../kit/drawing.js';
import { family, slug, times } from '../kit/family.js';
import { points } from '../kit/points.js';
import { at, colorOf, fill, flat, gradient, ring, scalene, WHITE } from '../kit/shapes.js';

/** For each state, a front-facing and a back-facing row across the columns of stencil values. */
function rows(states: State[]): Draw[] {
  const height = 16 / states.length;
  const draws = states.flatMap((state, i) =>
    WINDINGS.map((frontFace, side) =>
      fill(colorOf(i), { viewport: [0, height * (2 * i + side), 32, height], frontFace, ...state }),
    ),
  );
  return [...stencilColumns(), ...draws];
}

/** The stencil test fails, the depth test fails, both pass, and there is no depth test. */
const OUTCOMES: [Comparison, State][] = [
  ['NEVER', { depthFunc: 'LESS' }],
  ['ALWAYS', { depthFunc: 'GREATER' }],
  ['ALWAYS', { depthFunc: 'LESS' }],
  ['ALWAYS', {}],
];

const OPPOSITE_TESTS: State = {
  stencilFuncSeparate: { FRONT: ['LESS', 0x7f, 0xff], BACK: ['GEQUAL', 0x7f, 0xff] },
};

const twoSided = (state: State): Draw =>
  flat([at(0, 1), at(32, 2), at(30, 15), at(0, 30), at(32, 31), at(1, 16)], WHITE, state);

export const stencil = family('stencil', 'ES 4.1.4', [
  COMPARISONS.map((test) => ({
    id: slug('func', test),
    proves: `${test} compares the reference with the stored value, in that order and unsigned.`,
    drawing: () =>
      picture(rows(STENCIL_COLUMNS.map((reference) => ({ stencilFunc: [test, reference, 0xff] })))),
  })),
  STENCIL_OPS.map((op) => ({
    id: slug('op', op),
    proves: `${op} is right at both ends of the range, for each outcome of the stencil and depth tests.`,
    drawing: () => {
      const states = OUTCOMES.map<State>(([test, depth], outcome) => {
        const ops = times(3, (slot) =>
          slot === Math.min(outcome, 2) ? op : op === 'KEEP' ? 'INVERT' : 'KEEP',
        );
        return { ...depth, stencilFunc: [test, 0x9c, 0xff], stencilOp: ops as StencilOps };
      });
      return picture([...rows(states), ...showStencil()]);
    },
  })),
  (['EQUAL', 'LESS'] as const).map((test) => ({
    id: slug('value-mask', test),
    proves: `The mask applies to both the reference and the stored value before ${test} compares them.`,
    drawing: () =>
      picture(
        rows(
          [0, 1, 0x0f, 0xf0, 0x80, 0x7e, 0xaa, 0x55].map((mask) => ({
            stencilFunc: [test, 0x75, mask],
          })),
        ),
      ),
  })),
  (['REPLACE', 'INVERT', 'INCR', 'DECR_WRAP'] as const).map((op) => ({
    id: slug('write-mask', op),
    proves: `${op} works on the whole value, and then only the bits in the write mask are stored.`,
    spec: 'ES 4.2.2',
    drawing: () => {
      const states = [0, 0x0f, 0xf0, 0x96].map<State>((stencilMask) => ({
        stencilMask,
        stencilFunc: ['ALWAYS', 0x9c, 0x03],
        stencilOp: ['KEEP', 'KEEP', op],
      }));
      return picture([...rows(states), ...showStencil()]);
    },
  })),
  {
    id: 'reference-clamped',
    proves: 'A reference outside 0 to 255 is clamped, not masked.',
    drawing: () =>
      picture(
        rows(
          [-1, 256, 0x135, -0x81].map((reference) => ({ stencilFunc: ['EQUAL', reference, 0xff] })),
        ),
      ),
  },
  {
    id: 'two-sided-func',
    proves: 'Front and back faces each take their own comparison.',
    drawing: () => picture([...stencilColumns(), twoSided(OPPOSITE_TESTS)]),
  },
  WINDINGS.map((frontFace) => ({
    id: slug('two-sided-op', frontFace),
    proves: `Front and back faces each take their own operations, with ${frontFace} as the front.`,
    drawing: () => {
      const stencilOpSeparate: State['stencilOpSeparate'] = {
        FRONT: ['KEEP', 'KEEP', 'INCR_WRAP'],
        BACK: ['KEEP', 'KEEP', 'DECR'],
      };
      return picture([
        ...stencilColumns(),
        twoSided({ frontFace, stencilOpSeparate }),
        ...showStencil(),
      ]);
    },
  })),
  {
    id: 'concave-polygon',
    proves: 'Inverting under each triangle of a fan leaves a star marked by the even-odd rule.',
    drawing: () => {
      const points = ring(5, [16, 16], [15]);
      const star = flat(
        times(5, (i) => points[(2 * i) % 5]),
        WHITE,
        { stencilFunc: ['NEVER', 0, 0xff], stencilOp: ['INVERT', 'KEEP', 'KEEP'] },
      );
      return picture([
        { ...star, mode: 'TRIANGLE_FAN' },
        gradient({ stencilFunc: ['NOTEQUAL', 0, 0xff] }),
      ]);
    },
  },
  {
    id: 'failure-guards-depth',
    proves: 'A fragment that fails the stencil test writes no depth.',
    drawing: () =>
      picture([
        ...stencilColumns(),
        flat(scalene(), WHITE, { depthFunc: 'LESS', stencilFunc: ['EQUAL', 1, 1] }),
        gradient({ depthFunc: 'LESS' }, 0.95),
      ]),
  },
  {
    id: 'points-are-front',
    proves: 'Points take the stencil state of front faces.',
    drawing: () => {
      const position = times(32, (i) => at(i + 0.5, ((7 * i) % 32) + 0.5));
      return picture([...stencilColumns(), points(position, [1], 'vColor', OPPOSITE_TESTS)]);
    },
  },
]);
