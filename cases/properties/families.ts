/** One property for each of the six core families of the catalogue, under the same name. */
import fc from 'fast-check';
import {
  lookAt,
  perspective,
  product,
  rotation,
  scaling,
  transform,
  translation,
} from '../../scene/builders/matrices.js';
import { corners, quad } from '../../scene/builders/meshes.js';
import { NEAREST, renderTarget } from '../../scene/builders/textures.js';
import type { Draw } from '../../scene/scene.js';
import {
  coloredTriangles,
  drawing,
  draws,
  onePass,
  screenDraw,
  texturedTriangles,
  withState,
  withUniforms,
} from './draws.js';
import { fullView, triangles } from './geometry.js';
import * as programs from './programs.js';
import type { Program } from './programs.js';
import type { Property } from './property.js';
import { clears, depthRanges, rectangles, scissoring } from './state.js';
import { anyTextures, flatTextures, mipmappedTextures } from './textures.js';
import {
  among,
  fields,
  magnitude,
  merged,
  real,
  several,
  tidy,
  weighted,
  whole,
} from './values.js';

const CAMERA = product(perspective(55, 1, 0.5, 20), lookAt([0, 0, 3]));
const axes = fc.tuple(real(-1, 1), real(0.2, 1), real(-1, 1));

/** A square in front of the camera, turned so far that w varies but never edge-on. */
const turnedQuads = fc.tuple(real(-65, 65), axes, real(0, 360)).map(([tilt, axis, spin]) => {
  const matrix = product(CAMERA, rotation(tilt, axis), rotation(spin, [0, 0, 1]));
  const position = corners(-1, -1, 1, 1).map(([x, y]) => transform(matrix, [x, y, 0]).map(tidy));
  return quad({ position, value: corners(0, 0, 1, 1) });
});

const projectors = fc
  .tuple(
    real(30, 90),
    real(-1.5, 1.5),
    real(-1.5, 1.5),
    weighted([3, real(1.2, 4)], [1, real(0.2, 0.8)]),
  )
  .map(([angle, ...eye]) =>
    product(
      translation(0.5, 0.5, 0.5),
      scaling(0.5),
      perspective(angle, 1, 0.5, 10),
      lookAt(eye),
    ).map(tidy),
  );

/** Only s varies, and along one axis, which leaves the scale factor no latitude (ES 3.7.7). */
const stripes = fc.tuple(magnitude(-1, 5), real(0, 1)).map(([repeats, t]): Draw => ({
  ...programs.BIASED,
  ...quad({ position: corners(-1, -1, 1, 1), value: corners(0, t, repeats, t) }),
  uniforms: { image: 'image' },
}));

export const FAMILY_PROPERTIES: Property[] = [
  {
    name: 'varying-interpolation',
    claim: 'Varyings are perspective-correct over slivers, ties, shared edges and any w.',
    spec: 'ES 3.5.1',
    drawings: onePass((size) =>
      several(
        weighted(
          [5, coloredTriangles(size, 3)],
          [1, draws([programs.MAGNIFIED], fullView, several(real(0.5, 0.7), 4))],
        ),
        1,
      ),
    ),
  },
  {
    name: 'ndc-vs-clip',
    claim: 'A turned quad is textured as its gl_Position implies: clip, NDC, or NDC repaired.',
    spec: 'ES 3.5.1',
    drawings: onePass(
      () =>
        fc
          .tuple(
            among([programs.TEXTURED, programs.NDC_TEXTURED, programs.NDC_REPAIRED]),
            turnedQuads,
          )
          .map(([program, mesh]) => [{ ...program, ...mesh, uniforms: { image: 'image' } }]),
      anyTextures,
    ),
  },
  {
    name: 'projector-texture',
    claim: 'Projector coordinates are divided for each fragment, by hand or by texture2DProj.',
    spec: 'GLSL 8.7',
    drawings: onePass(
      (size) =>
        fc
          .tuple(
            draws(programs.PROJECTORS, triangles(size, 1), several(real(-1, 1), 3)),
            projectors,
          )
          .map(([draw, projector]) => [withUniforms(draw, { image: 'image', projector })]),
      flatTextures,
    ),
  },
  {
    name: 'viewport-mapping',
    claim: 'Any viewport and depth range puts fragments, and gl_FragCoord, where they belong.',
    spec: 'ES 2.12.1',
    drawings: onePass((size) =>
      several(
        rectangles(size).chain((viewport) =>
          withState(
            draws(
              [programs.COLORED, programs.WINDOW_COORDINATES, programs.PIXEL_CENTRES],
              triangles([viewport[2], viewport[3]], 1),
            ),
            merged(fields({ viewport: fc.constant(viewport) }), depthRanges, scissoring(size)),
          ),
        ),
        1,
        2,
      ),
    ),
  },
  {
    name: 'mip-level',
    claim: 'The mip level follows the derivatives and the bias, under every mip filter.',
    spec: 'ES 3.7.7',
    drawings: onePass(
      (size) =>
        fc
          .tuple(
            weighted(
              [1, stripes],
              [
                3,
                magnitude(-1, 2).chain((reach) =>
                  texturedTriangles(
                    size,
                    [
                      ...Array<Program>(4).fill(programs.BIASED),
                      programs.EXPLICIT_LEVEL,
                      programs.EXPLICIT_GRADIENT,
                    ],
                    reach,
                  ),
                ),
              ],
            ),
            weighted([1, fc.constant(0)], [1, real(-2, 2)]),
          )
          .map(([draw, bias]) => [withUniforms(draw, { bias })]),
      mipmappedTextures,
    ),
  },
  {
    name: 'box-filter',
    claim: 'An oversampled picture resolves to the mean of its samples.',
    spec: 'ES 3.5.1',
    drawings: fc
      .tuple(among([2, 2, 4, 8]), whole(6, 12), fc.boolean())
      .chain(([samples, side, bilinear]) => {
        const big = samples * side;
        const byFetch = bilinear && samples === 2;
        const image = { ...renderTarget(big), ...(!byFetch && NEAREST) };
        const resolve = byFetch
          ? screenDraw(programs.TEXTURED, { uniforms: { image: 'image' } })
          : screenDraw(programs.boxResolve(samples), {
              uniforms: { image: 'image', size: [big, big] },
            });
        return fc
          .tuple(clears, coloredTriangles([big, big]))
          .map(([clear, draw]) =>
            drawing(
              [side, side],
              [{ target: 'image', clear, draws: [draw] }, { draws: [resolve] }],
              { image },
            ),
          );
      }),
  },
];
