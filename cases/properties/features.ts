/** Properties for the rest of the pipeline, one feature at a time and then mixed. */
import fc from 'fast-check';
import { renderTarget } from '../../scene/builders/textures.js';
import { DEPTH_FORMATS } from '../../scene/enums.js';
import type { Draw, State, Texture } from '../../scene/scene.js';
import { assembledDraws } from './assembly.js';
import {
  coloredTriangles,
  drawing,
  draws,
  lineDraws,
  onePass,
  pointDraws,
  screenDraw,
  texturedTriangles,
  wideLineDraws,
  withState,
  withUniforms,
  type Draws,
} from './draws.js';
import { fullView, plainTriangle, toTheHorizon, triangles } from './geometry.js';
import * as programs from './programs.js';
import type { Property } from './property.js';
import { randomPrograms } from './random-shader.js';
import {
  anyState,
  blending,
  clears,
  colorMasking,
  culling,
  depthTesting,
  partialClears,
  stenciling,
  type States,
} from './state.js';
import {
  anyTextures,
  baseFilters,
  cubeMaps,
  flatTextures,
  formattedTextures,
  mipFilters,
  mipmappedTextures,
} from './textures.js';
import {
  among,
  colors,
  fields,
  merged,
  pictureSizes,
  real,
  several,
  sometimes,
  weighted,
  whole,
  type Size,
} from './values.js';

const plainDraws = draws([programs.COLORED], plainTriangle);

/** A draw that no state can reject comes first, so that the scene decides something. */
function overBackdrop(layers: Draws, most: number): fc.Arbitrary<Draw[]> {
  return fc
    .tuple(plainDraws, several(layers, 1, most))
    .map(([backdrop, rest]) => [backdrop, ...rest]);
}

const layered = (size: Size, states: States): fc.Arbitrary<Draw[]> =>
  overBackdrop(withState(coloredTriangles(size, 1), states), 3);

/** The same triangle again in other colours, whose depths must tie with its own (ES A.3). */
const redrawn: fc.Arbitrary<Draw[]> = plainTriangle.chain((triangle) => {
  const layers = draws([programs.COLORED], fc.constant(triangle));
  return fc.tuple(
    withState(layers, fc.constant({ depthFunc: 'ALWAYS' })),
    withState(layers, depthTesting),
  );
});

/** Paints where the stencil buffer holds each of a few values, since it cannot be read. */
const stencilProbes = several(
  fc.tuple(weighted([4, whole(0, 4)], [1, whole(252, 255)]), colors),
  2,
  3,
).map((probes) =>
  probes.map(([reference, data]): Draw => {
    const draw = screenDraw(programs.COLORED, {
      state: { stencilFunc: ['EQUAL', reference, 255] },
    });
    return {
      ...draw,
      attributes: { ...draw.attributes, value: { size: 4, data, constant: true } },
    };
  }),
);

const targets: fc.Arbitrary<Texture> = weighted<Texture>(
  [
    2,
    fc
      .tuple(whole(5, 24), whole(5, 24), baseFilters)
      .map(([width, height, filters]) => ({ ...renderTarget(width, height), ...filters })),
  ],
  [
    1,
    fc
      .tuple(among([8, 16]), mipFilters)
      .map(([side, filters]) => ({ ...renderTarget(side), ...filters, generateMipmap: true })),
  ],
);

function anyDraws(size: Size): Draws {
  const vertexTextured = fc
    .tuple(texturedTriangles(size, [programs.VERTEX_TEXTURED]), real(-2, 1))
    .map(([draw, bias]) => withUniforms(draw, { bias }));
  return weighted(
    [
      3,
      draws([programs.COLORED, programs.FACING, programs.WINDOW_COORDINATES], triangles(size, 1)),
    ],
    [3, texturedTriangles(size, [programs.TEXTURED])],
    [1, vertexTextured],
    [1, draws([programs.DERIVATIVES], plainTriangle)],
    [2, assembledDraws(size)],
    [1, pointDraws(size)],
    [1, lineDraws(size)],
  );
}

/** Points and lines would only find regressions/polygon-offset-on-points-and-lines again. */
function offsetOnlyIfFilled(draw: Draw): Draw {
  const { polygonOffset, ...state } = draw.state ?? {};
  return polygonOffset && /POINTS|LINE/.test(draw.mode ?? '') ? { ...draw, state } : draw;
}

export const FEATURE_PROPERTIES: Property[] = [
  {
    name: 'fixed-shaders',
    claim: 'One pair of shaders at 64×64, for the most scenes a second.',
    spec: 'ES 3.5.1',
    drawings: onePass(
      (size) => several(coloredTriangles(size, 1), 1),
      undefined,
      fc.constant([64, 64]),
    ),
  },
  {
    name: 'horizon',
    claim: 'Varyings are right across a triangle whose vertices have w at or near zero.',
    spec: 'ES 2.13.1',
    drawings: onePass(() => overBackdrop(draws([programs.COLORED], toTheHorizon), 1)),
    knownBug: 'regressions/varying-near-w-zero',
  },
  {
    name: 'assembly',
    claim:
      'Strips, fans, indices, attribute types, instances and culling give the right triangles.',
    spec: 'ES 2.6.1',
    drawings: onePass((size) => overBackdrop(withState(assembledDraws(size), culling), 1)),
  },
  {
    name: 'points',
    claim: 'Points of any size cover their square, with the right gl_PointCoord.',
    spec: 'ES 3.3',
    drawings: onePass((size) => several(withState(pointDraws(size), culling), 1)),
  },
  {
    name: 'lines',
    claim: 'Lines, strips and loops stay within a pixel of the diamond-exit rule.',
    spec: 'ES 3.4.1',
    drawings: onePass((size) => several(withState(lineDraws(size), culling), 1)),
  },
  {
    name: 'wide-lines',
    claim: 'A wide line is a column of fragments for each fragment of the thin one.',
    spec: 'ES 3.4.2',
    drawings: onePass(() => several(wideLineDraws, 1), undefined, fc.constant([32, 32])),
    suits: ({ lineWidthRange }) => lineWidthRange[1] > 1,
  },
  {
    name: 'multisampling',
    claim: 'A multisampled pixel is the mean of samples that lie within it.',
    spec: 'ES 3.2',
    drawings: onePass((size) => several(coloredTriangles(size, 1), 1)).map((base) => ({
      ...base,
      antialias: true,
    })),
    suits: ({ samples }) => samples > 0,
  },
  {
    name: 'blending',
    claim: 'Every blend factor, equation and colour mask combines fragments as specified.',
    spec: 'ES 4.1.6',
    drawings: onePass((size) => layered(size, merged<State>(blending, colorMasking))),
  },
  {
    name: 'stencil',
    claim: 'Stencil tests, operations and masks leave the right values, on both faces.',
    spec: 'ES 4.1.4',
    drawings: onePass((size) =>
      fc
        .tuple(layered(size, merged<State>(stenciling, sometimes(3, depthTesting))), stencilProbes)
        .map((parts) => parts.flat()),
    ),
  },
  {
    name: 'depth',
    claim: 'Depth functions, masks, ranges and offsets decide which fragment is seen.',
    spec: 'ES 4.1.5',
    drawings: fc
      .tuple(
        weighted([3, onePass((size) => layered(size, depthTesting))], [1, onePass(() => redrawn)]),
        sometimes(3, fields({ depthFormat: among(DEPTH_FORMATS) })),
      )
      .map(([base, format]) => ({ ...base, ...format })),
  },
  {
    name: 'texture-formats',
    claim: 'Every texture format and type samples as specified, or as black when incomplete.',
    spec: 'ES 3.7.1',
    drawings: onePass(
      (size) => several(texturedTriangles(size, [programs.TEXTURED], 0.7), 1),
      formattedTextures,
    ),
  },
  {
    name: 'anisotropy',
    claim: 'An anisotropic lookup stays within the footprint of its pixel.',
    spec: 'EXT_texture_filter_anisotropic',
    drawings: onePass(
      (size) => several(texturedTriangles(size, [programs.TEXTURED]), 1),
      fc
        .tuple(mipmappedTextures, among([2, 4, 16]))
        .map(([image, maxAnisotropy]) => ({ ...image, maxAnisotropy })),
    ),
    suits: ({ extensions }) => extensions.includes('EXT_texture_filter_anisotropic'),
  },
  {
    name: 'cube-maps',
    claim: 'A direction selects the right face and texel of a cube map.',
    spec: 'ES 3.7.5',
    drawings: onePass(
      (size) =>
        draws([programs.CUBE_MAPPED], triangles(size, 1), several(real(-1, 1), 3)).map((draw) => [
          withUniforms(draw, { image: 'image' }),
        ]),
      cubeMaps,
    ),
  },
  {
    name: 'render-targets',
    claim: 'What one pass draws into a texture, the next one samples.',
    spec: 'ES 4.4.2',
    drawings: fc.tuple(pictureSizes, targets).chain(([size, image]) =>
      fc
        .tuple(
          clears,
          layered(
            [image.width, image.height],
            merged<State>(sometimes(2, depthTesting), sometimes(3, blending)),
          ),
          texturedTriangles(size, [programs.TEXTURED], 0.6),
        )
        .map(([clear, first, second]) =>
          drawing(
            size,
            [
              { target: 'image', clear, draws: first },
              { clear, draws: [second] },
            ],
            { image },
          ),
        ),
    ),
  },
  {
    name: 'shaders',
    claim: 'Random well-typed shaders compute what GLSL says, in either stage.',
    spec: 'GLSL 5.9',
    drawings: onePass(
      () =>
        fc
          .tuple(draws([programs.COLORED], fullView, several(real(-1, 1), 4)), randomPrograms)
          .map(([draw, program]) => [{ ...draw, ...program }]),
      // One filter for both directions makes a lookup well defined inside a branch.
      flatTextures.map((image) => ({ ...image, minFilter: image.magFilter })),
      fc.constant([16, 16]),
    ),
  },
  {
    name: 'mixed',
    claim: 'Any primitives, state, textures and clears work together.',
    spec: 'ES 2.4',
    drawings: pictureSizes.chain((size) => {
      const layers = withState(anyDraws(size), anyState(size)).map(offsetOnlyIfFilled);
      const later = fields({ clear: partialClears(size), draws: several(layers, 1, 2) });
      return fc
        .tuple(
          fields({ clear: clears, draws: overBackdrop(layers, 3) }),
          several(later, 0, 1),
          anyTextures,
        )
        .map(([first, rest, image]) => drawing(size, [first, ...rest], { image }));
    }),
  },
];
