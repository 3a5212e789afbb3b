/** Faults of the per-fragment operations (ES 4.1) and of the framebuffer (ES 4.2). */
import { blendSettings, type BlendSettings, stencilSettings } from '../../../scene/defaults.js';
import type { StencilSettings } from '../../../scene/defaults.js';
import type { BlendEquation, BlendFactor, Comparison, StencilOp } from '../../../scene/enums.js';
import type { StencilOps } from '../../../scene/scene.js';
import { mistaking, onClears, onState, type Rewrite, stageFaults } from '../fault.js';
import { type Dial, setTo } from '../shader/dial.js';
import { wrongColor } from '../shader/edits.js';

const differs = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

/** `change` is given one face's settings, and the front face's. */
function onStencil(
  change: (face: StencilSettings, front: StencilSettings) => Partial<StencilSettings>,
): Rewrite {
  return onState((state) => {
    const [front, back] = [stencilSettings(state, 'FRONT'), stencilSettings(state, 'BACK')];
    if (!front || !back) return undefined;
    const after = [front, back].map((face) => ({ ...face, ...change(face, front) }));
    return (
      differs(after, [front, back]) && {
        stencilFunc: undefined,
        stencilOp: undefined,
        stencilFuncSeparate: { FRONT: after[0].func, BACK: after[1].func },
        stencilOpSeparate: { FRONT: after[0].ops, BACK: after[1].ops },
        stencilMask: after[0].writeMask,
      }
    );
  });
}

function onBlend(change: (blend: BlendSettings) => Partial<BlendSettings>): Rewrite {
  return onState((state) => {
    const before = blendSettings(state);
    if (!before) return undefined;
    const after = { ...before, ...change(before) };
    return (
      differs(after, before) && {
        blendFunc: undefined,
        blendEquation: undefined,
        blendFuncSeparate: after.factors,
        blendEquationSeparate: after.equations,
        blendColor: after.color,
      }
    );
  });
}

function wrongStencilOp(actual: StencilOp, takenFor: StencilOp): Rewrite {
  return onStencil(({ ops }) => ({ ops: ops.map(mistaking(actual, takenFor)) as StencilOps }));
}

function wrongDepthFunc(actual: Comparison, takenFor: Comparison): Rewrite {
  return onState(({ depthFunc }) => depthFunc === actual && { depthFunc: takenFor });
}

function wrongFactor(actual: BlendFactor, takenFor: BlendFactor): Rewrite {
  return onBlend(({ factors }) => ({
    factors: factors.map(mistaking(actual, takenFor)) as BlendSettings['factors'],
  }));
}

function wrongEquation(actual: BlendEquation, takenFor: BlendEquation): Rewrite {
  const mistake = mistaking(actual, takenFor);
  return onBlend(({ equations }) => ({
    equations: [mistake(equations[0]), mistake(equations[1])],
  }));
}

export const testFaults = stageFaults('fragment tests', {
  'scissor-off-by-one': [
    'a scissor box 1 px too wide',
    onState(({ scissor: box }) => box && { scissor: [box[0], box[1], box[2] + 1, box[3]] }),
  ],
  'scissor-from-top': [
    'a scissor box whose y counts from the top',
    onState(
      ({ scissor: box }, { height }) =>
        box && { scissor: [box[0], height - box[1] - box[3], box[2], box[3]] },
    ),
  ],
  'stencil-off-by-one': [
    'a stencil reference that is 1 too large',
    onStencil(({ func: [test, reference, mask] }) => ({ func: [test, reference + 1, mask] })),
  ],
  'stencil-always-passes': [
    'a stencil test that always passes',
    onStencil(({ func }) => ({ func: ['ALWAYS', func[1], func[2]] })),
  ],
  'stencil-test-mask-ignored': [
    'a stencil test that ignores its mask',
    onStencil(({ func: [test, reference] }) => ({ func: [test, reference, 0xff] })),
  ],
  'stencil-write-mask-ignored': ['an ignored stencilMask', onStencil(() => ({ writeMask: 0xff }))],
  'stencil-incr-wraps': ['INCR that wraps round', wrongStencilOp('INCR', 'INCR_WRAP')],
  'stencil-decr-wrap-clamps': ['DECR_WRAP that stops at 0', wrongStencilOp('DECR_WRAP', 'DECR')],
  'stencil-depth-fail-as-pass': [
    'the stencil operation for a pass, used when the depth test fails',
    onStencil(({ ops: [fail, , pass] }) => ({ ops: [fail, pass, pass] })),
  ],
  'stencil-one-sided': [
    'the stencil state of front faces used for back faces',
    onStencil((_, front) => front),
  ],
  'depth-lequal-as-less': [
    'LEQUAL taken for LESS in the depth test',
    wrongDepthFunc('LEQUAL', 'LESS'),
  ],
  'depth-less-as-lequal': [
    'LESS taken for LEQUAL in the depth test',
    wrongDepthFunc('LESS', 'LEQUAL'),
  ],
  'depth-always-as-disabled': [
    'a depth test of ALWAYS that writes no depth',
    onState(({ depthFunc }) => depthFunc === 'ALWAYS' && { depthFunc: undefined }),
  ],
  'depth-written-without-test': [
    'depth written while the depth test is off',
    onState(
      ({ depthFunc }, { scene }) =>
        !depthFunc &&
        scene.passes.some(({ draws }) => draws.some(({ state }) => state?.depthFunc)) && {
          depthFunc: 'ALWAYS',
        },
    ),
  ],
  'depth-mask-ignored': [
    'an ignored depthMask',
    onState(({ depthMask }) => depthMask === false && { depthMask: true }),
  ],
});

export const blendingFaults = stageFaults('blending', {
  'blend-alpha-factors-from-rgb': [
    'alpha blended with the factors for colour',
    onBlend(({ factors: [source, destination] }) => ({
      factors: [source, destination, source, destination],
    })),
  ],
  'blend-alpha-equation-from-rgb': [
    'alpha blended with the equation for colour',
    onBlend(({ equations: [rgb] }) => ({ equations: [rgb, rgb] })),
  ],
  'blend-subtract-reversed': [
    'FUNC_SUBTRACT taken for FUNC_REVERSE_SUBTRACT',
    wrongEquation('FUNC_SUBTRACT', 'FUNC_REVERSE_SUBTRACT'),
  ],
  'blend-min-as-max': ['MIN_EXT taken for MAX_EXT', wrongEquation('MIN_EXT', 'MAX_EXT')],
  'blend-destination-alpha-one': ['DST_ALPHA taken for ONE', wrongFactor('DST_ALPHA', 'ONE')],
  'blend-saturate-as-alpha': [
    'SRC_ALPHA_SATURATE taken for SRC_ALPHA',
    wrongFactor('SRC_ALPHA_SATURATE', 'SRC_ALPHA'),
  ],
  'blend-color-red-blue-swapped': [
    'a blend colour with red and blue swapped',
    onBlend(({ color: [red, green, blue, alpha] }) => ({ color: [blue, green, red, alpha] })),
  ],
  'blend-source-alpha-coarse': [
    'blending with a source alpha of 4 bits',
    wrongColor('vec4(a.rgb, floor(a.a * 15.0 + 0.5) / 15.0)', ({ draw }) =>
      blendSettings(draw.state ?? {}),
    ),
  ],
});

export const GAIN: Dial = {
  name: 'gain',
  axes: 1,
  steps: [0.2, 0.05, 0.02, 0.01],
  describe: ([gain]) =>
    `colours ${Math.round(Math.abs(gain) * 100)}% too ${gain < 0 ? 'dark' : 'bright'}`,
  rewrite: wrongColor('vec4(a.rgb * (1.0 + b.x), a.a)'),
};

export const framebufferFaults = stageFaults('framebuffer', {
  'too-dark': setTo(GAIN, [-0.05, 0]),
  'color-six-bits': [
    'colours rounded to 6 bits a channel',
    wrongColor('vec4(floor(a.rgb * 63.0 + 0.5) / 63.0, a.a)'),
  ],
  'color-two-steps-bright': [
    'colours 2/255 too bright',
    wrongColor('vec4(a.rgb + 2.0 / 255.0, a.a)'),
  ],
  'alpha-written-as-one': [
    'alpha written as 1 where there is no blending',
    wrongColor('vec4(a.rgb, 1.0)', ({ draw }) => !blendSettings(draw.state ?? {})),
  ],
  'color-mask-ignores-alpha': [
    'a colorMask that always lets alpha through',
    // ANGLE refuses a draw that may write a colour and whose shader has none.
    onState(
      ({ colorMask: mask }, { draw }) =>
        mask &&
        /gl_Frag(?:Color|Data)/.test(draw.fragment) && {
          colorMask: [mask[0], mask[1], mask[2], true],
        },
    ),
  ],
  'clear-ignores-scissor': [
    'a clear that ignores the scissor',
    onClears(() => ({ scissor: undefined })),
  ],
  'clear-ignores-color-mask': [
    'a clear that ignores colorMask',
    onClears(() => ({ colorMask: undefined })),
  ],
  'clear-ignores-stencil-mask': [
    'a clear that ignores stencilMask',
    onClears(() => ({ stencilMask: undefined })),
  ],
  'clear-depth-always-one': [
    'a depth clear that always writes 1',
    onClears(({ depth }) => depth !== undefined && { depth: 1 }),
  ],
  'clear-stencil-always-zero': [
    'a stencil clear that always writes 0',
    onClears(({ stencil }) => stencil && { stencil: 0 }),
  ],
});
