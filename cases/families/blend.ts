import { BLEND_EQUATIONS, BLEND_FACTORS, type BlendFactor } from '../../scene/enums.js';
import type { Rgba, State } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { picture, type PictureOptions, withState } from '../kit/drawing.js';
import { each, family, slug, times } from '../kit/family.js';
import { colorOf, fill, flat, patches, ring, shaded } from '../kit/shapes.js';

/** Dim enough that most sums stay below 1; the last of each has the edge values. */
// prettier-ignore
const SOURCES: Rgba[] = [[0.62, 0.18, 0.41, 0.27], [0.11, 0.55, 0.8, 0.66], [0.35, 0.74, 0.07, 0.9], [1, 0, 0.5, 0]];
// prettier-ignore
const DESTINATIONS: Rgba[] = [[0.21, 0.47, 0.13, 0.58], [0.7, 0.09, 0.33, 0.16], [0.4, 0.28, 0.86, 0.37], [0, 1, 0.25, 1]];
const blendColor: Rgba = [0.85, 0.3, 0.55, 0.2];

/** For each state, a square in which four source colours cross four destination colours. */
function swatches(states: State[], options?: PictureOptions, sources = SOURCES): Drawing {
  const columns = patches(
    times(4, (i) => [8 * i, 0, 8, 32]),
    (i) => DESTINATIONS[i],
  );
  const rows = patches(
    times(4, (i) => [0, 8 * i, 32, 8]),
    (i) => sources[i],
  );
  const draws = states.flatMap((state, i) => {
    const viewport: State['viewport'] = [8 * (i % 5), 8 * Math.floor(i / 5), 8, 8];
    return [withState(columns, { viewport }), withState(rows, { viewport, blendColor, ...state })];
  });
  return picture(draws, {
    width: 8 * Math.min(5, states.length),
    height: 8 * Math.ceil(states.length / 5),
    ...options,
  });
}

/** Only a source may saturate, and WebGL forbids constant colour together with constant alpha. */
function partnersOf(source: BlendFactor): BlendFactor[] {
  const both = (destination: string): string => source + destination;
  return BLEND_FACTORS.filter(
    (factor) =>
      factor !== 'SRC_ALPHA_SATURATE' &&
      !(both(factor).includes('CONSTANT_COLOR') && both(factor).includes('CONSTANT_ALPHA')),
  );
}

const PAIRS: [BlendFactor, BlendFactor][] = [
  ['ONE', 'ONE'],
  ['SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA'],
  ['ONE_MINUS_DST_COLOR', 'SRC_COLOR'],
  ['CONSTANT_COLOR', 'DST_ALPHA'],
];
const MIN_MAX: PictureOptions = { extensions: ['EXT_blend_minmax'] };

const COMPOSITING: Record<string, [does: string, State]> = {
  over: [
    'lays each translucent triangle over the last',
    { blendFunc: ['SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA'] },
  ],
  'over-keeping-coverage': [
    'also accumulates coverage in alpha',
    { blendFuncSeparate: ['SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA', 'ONE', 'ONE_MINUS_SRC_ALPHA'] },
  ],
  under: ['lays each triangle under the last', { blendFunc: ['ONE_MINUS_DST_ALPHA', 'ONE'] }],
};

export const blend = family('blend', 'ES 4.1.6', [
  BLEND_FACTORS.map((source) => ({
    id: slug('source', source),
    proves: `The source factor ${source} is right in each channel, with every destination factor.`,
    drawing: () =>
      swatches(partnersOf(source).map((destination) => ({ blendFunc: [source, destination] }))),
  })),
  BLEND_EQUATIONS.slice(1).map((blendEquation) => {
    const isExtension = blendEquation.endsWith('EXT');
    return {
      id: slug('equation', blendEquation),
      proves: `${blendEquation} ${isExtension ? 'compares the colours and ignores the factors' : 'subtracts in the right order and clamps at 0'}.`,
      ...(isExtension && { spec: 'EXT_blend_minmax' }),
      drawing: () =>
        swatches(
          PAIRS.map((blendFunc) => ({ blendFunc, blendEquation })),
          isExtension ? MIN_MAX : {},
        ),
    };
  }),
  each(
    { core: BLEND_EQUATIONS.slice(0, 3), 'min-max': BLEND_EQUATIONS.slice(2) },
    (name, equations) => ({
      id: `separate-equations-${name}`,
      proves: 'Colour and alpha each take their own equation.',
      drawing: () => {
        const states = equations.flatMap((rgb) =>
          equations
            .filter((alpha) => alpha !== rgb)
            .map<State>((alpha) => ({
              blendFunc: ['ONE', 'ONE'],
              blendEquationSeparate: [rgb, alpha],
            })),
        );
        return swatches(states, name === 'core' ? {} : MIN_MAX);
      },
    }),
  ),
  {
    id: 'separate-factors',
    proves: 'Alpha takes its own pair of factors, whichever they are.',
    drawing: () =>
      swatches(
        BLEND_FACTORS.map((source, i) => ({
          blendFuncSeparate: ['DST_COLOR', 'SRC_ALPHA', source, BLEND_FACTORS[(i + 5) % 14]],
        })),
      ),
  },
  {
    id: 'source-clamped',
    proves: 'A source colour outside 0 to 1 is clamped before it is blended.',
    spec: 'ES 3.8.2',
    drawing: () =>
      swatches(
        PAIRS.map((blendFunc) => ({ blendFunc })),
        {},
        SOURCES.map((color) => color.map((value) => 3 * value - 1) as Rgba),
      ),
  },
  {
    id: 'constant-clamped',
    proves: 'The constant colour is clamped to 0 to 1 when it is set.',
    drawing: () =>
      swatches(
        (['CONSTANT_COLOR', 'ONE_MINUS_CONSTANT_ALPHA'] as const).map((factor) => ({
          blendFunc: [factor, 'ONE'],
          blendColor: [1.8, -0.7, 0.5, -0.6],
        })),
      ),
  },
  each(COMPOSITING, (id, [does, state]) => ({
    id,
    proves: `Alpha blending ${does}.`,
    drawing: () =>
      picture(
        times(4, (i) =>
          flat(
            ring(3, [16, 16], [15.5], i / 2),
            [...colorOf(i).slice(0, 3), 0.3 + 0.1 * i] as Rgba,
            state,
          ),
        ),
        {
          clear: { color: [0.1, 0.1, 0.1, 0.25] },
        },
      ),
  })),
  {
    id: 'within-one-draw',
    proves: 'A triangle blends with those before it in the same draw.',
    drawing: () =>
      picture([
        fill(colorOf(4)),
        shaded(times(3, (i) => ring(3, [16, 16], [15], 0.7 * i)).flat(), COMPOSITING.over[1]),
      ]),
  },
]);
