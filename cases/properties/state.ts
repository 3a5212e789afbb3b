/** Random fixed-function state. Every combination is one that WebGL accepts. */
import fc from 'fast-check';
import {
  BLEND_EQUATIONS,
  BLEND_FACTORS,
  COMPARISONS,
  STENCIL_OPS,
  WINDINGS,
  type BlendFactor,
} from '../../scene/enums.js';
import type { Clear, Rectangle, State } from '../../scene/scene.js';
import {
  among,
  colors,
  fields,
  merged,
  real,
  sometimes,
  weighted,
  whole,
  type Size,
} from './values.js';

export type States = fc.Arbitrary<State>;

/** Offset, odd, tiny or partly off the picture, but always overlapping it. */
export function rectangles([width, height]: Size): fc.Arbitrary<Rectangle> {
  const span = (side: number): fc.Arbitrary<[number, number]> =>
    weighted(
      [8, fc.tuple(whole(-(side >> 2), side >> 2), whole(side >> 1, side + (side >> 1)))],
      [2, fc.tuple(whole(0, side - 4), whole(4, 12))],
      [1, fc.tuple(whole(-side, 0), whole(2 * side, 4 * side))],
    );
  return fc.tuple(span(width), span(height)).map(([[x, w], [y, h]]) => [x, y, w, h]);
}

const colorMasks = fc.tuple(fc.boolean(), fc.boolean(), fc.boolean(), fc.boolean());
export const colorMasking: States = sometimes(6, fields({ colorMask: colorMasks }));

export const culling: States = merged<State>(
  sometimes(4, fields({ cullFace: among(['FRONT', 'BACK', 'BACK', 'FRONT_AND_BACK']) })),
  sometimes(4, fields({ frontFace: among(WINDINGS) })),
);

export const scissoring = (size: Size): States =>
  sometimes(4, fields({ scissor: rectangles(size) }));

export const depthRanges: States = sometimes(
  3,
  fields({ depthRange: fc.tuple(real(0, 0.5), real(0.5, 1)) }),
);

export const depthTesting: States = merged<State>(
  fields({ depthFunc: weighted([1, among(['LESS', 'LEQUAL'])], [1, among(COMPARISONS)]) }),
  sometimes(4, fields({ depthMask: fc.boolean() })),
  depthRanges,
  sometimes(4, fields({ polygonOffset: fc.tuple(real(-4, 4), whole(-2000, 2000)) })),
);

/** WebGL 6.15 forbids a constant colour beside a constant alpha; ES 4.1.6 saturates sources only. */
const factorPairs = fc
  .tuple(among(BLEND_FACTORS), among(BLEND_FACTORS.filter((name) => name !== 'SRC_ALPHA_SATURATE')))
  .filter(
    (pair: BlendFactor[]) =>
      !['CONSTANT_COLOR', 'CONSTANT_ALPHA'].every((kind) =>
        pair.some((name) => name.endsWith(kind)),
      ),
  );
const equations = weighted([1, among(['FUNC_ADD'])], [1, among(BLEND_EQUATIONS)]);

export const blending: States = merged<State>(
  weighted<State>(
    [1, fc.constant({ blendFunc: ['SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA'] })],
    [2, fields({ blendFunc: factorPairs })],
    [
      2,
      fc
        .tuple(factorPairs, factorPairs)
        .map(([rgb, alpha]) => ({ blendFuncSeparate: [...rgb, ...alpha] })),
    ],
  ),
  weighted<State>(
    [2, fields({ blendEquation: equations })],
    [1, fields({ blendEquationSeparate: fc.tuple(equations, equations) })],
  ),
  fields({ blendColor: colors }),
);

const stencilValues = weighted([4, whole(0, 3)], [1, among([127, 128, 254, 255])]);
const stencilMasks = weighted([2, fc.constant(255)], [1, whole(0, 255)]);
const stencilOps = fc.tuple(among(STENCIL_OPS), among(STENCIL_OPS), among(STENCIL_OPS));
const tests = among(COMPARISONS);

export const stenciling: States = merged<State>(
  weighted<State>(
    [3, fields({ stencilFunc: fc.tuple(tests, stencilValues, stencilMasks) })],
    // WebGL 6.11 wants one reference and one mask for both faces.
    [
      1,
      fc.tuple(tests, tests, stencilValues, stencilMasks).map(([front, back, ...rest]) => ({
        stencilFuncSeparate: { FRONT: [front, ...rest], BACK: [back, ...rest] },
      })),
    ],
  ),
  weighted<State>(
    [3, fields({ stencilOp: stencilOps })],
    [1, fields({ stencilOpSeparate: fields({ FRONT: stencilOps, BACK: stencilOps }) })],
  ),
  sometimes(4, fields({ stencilMask: stencilMasks })),
);

export function anyState(size: Size): States {
  return merged<State>(
    sometimes(4, fields({ viewport: rectangles(size) })),
    scissoring(size),
    culling,
    sometimes(2, depthTesting),
    sometimes(3, blending),
    sometimes(4, stenciling),
    colorMasking,
    sometimes(10, fields({ dither: fc.boolean() })),
  );
}

export const clears: fc.Arbitrary<Clear> = merged<Clear>(
  fields({ color: colors }),
  sometimes(3, fields({ depth: real(0.3, 1) })),
  sometimes(3, fields({ stencil: stencilValues })),
);

export function partialClears(size: Size): fc.Arbitrary<Clear> {
  return merged<Clear>(
    clears,
    fields({ scissor: rectangles(size) }),
    sometimes(3, fields({ colorMask: colorMasks })),
    sometimes(3, fields({ stencilMask: stencilMasks })),
  );
}
