/** Draws and one-pass drawings, put together from geometry, values, programs and state. */
import fc from 'fast-check';
import type { Vec4 } from '../../scene/builders/matrices.js';
import { corners, quad, vertices } from '../../scene/builders/meshes.js';
import type { Extension } from '../../scene/enums.js';
import { blendSettings } from '../../scene/defaults.js';
import type { Draw, Pass, Texture } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { centralVertices, scatteredVertices, triangles } from './geometry.js';
import { COLORED, POINTS, SPRITES, type Program } from './programs.js';
import { clears, type States } from './state.js';
import {
  among,
  colors,
  pictureSizes,
  real,
  several,
  weighted,
  whole,
  type Size,
} from './values.js';

export type Draws = fc.Arbitrary<Draw>;

function textureCoordinates(reach: number): fc.Arbitrary<number[]> {
  return several(real(0.5 - reach, 0.5 + reach), 2);
}

/** Gives each position a `value`. */
export function draws(
  programs: Program[],
  positions: fc.Arbitrary<Vec4[]>,
  values: fc.Arbitrary<number[]> = colors,
): Draws {
  return positions.chain((position) =>
    fc
      .tuple(among(programs), several(values, position.length))
      .map(([program, value]) => ({ ...program, ...vertices({ position, value }) })),
  );
}

export function withState(base: Draws, states: States): Draws {
  return fc
    .tuple(base, states)
    .map(([draw, state]) => ({ ...draw, state: { ...draw.state, ...state } }));
}

export function withUniforms(draw: Draw, uniforms: Draw['uniforms']): Draw {
  return { ...draw, uniforms: { ...draw.uniforms, ...uniforms } };
}

export const coloredTriangles = (size: Size, most?: number): Draws =>
  draws([COLORED], triangles(size, most));

/** Samples the texture named `image`. */
export function texturedTriangles(size: Size, programs: Program[], reach = 1): Draws {
  return draws(programs, triangles(size, 1), textureCoordinates(reach)).map((draw) =>
    withUniforms(draw, { image: 'image' }),
  );
}

export function pointDraws(size: Size): Draws {
  const sizes = weighted([2, whole(1, 9)], [3, real(1, 12)]);
  return draws([POINTS, SPRITES], scatteredVertices(size, 3, 10)).chain((draw) =>
    several(sizes, draw.attributes.position.data.length / 4).map((data) => ({
      ...draw,
      mode: 'POINTS',
      attributes: { ...draw.attributes, size: { size: 1, data } },
    })),
  );
}

export function lineDraws(size: Size): Draws {
  return fc
    .tuple(
      draws([COLORED], scatteredVertices(size, 2, 6)),
      among(['LINES', 'LINE_STRIP', 'LINE_LOOP']),
    )
    .map(([draw, mode]) => ({ ...draw, mode }));
}

/** Well inside the view, since how a wide line is clipped is for the catalogue to pin down. */
export const wideLineDraws: Draws = fc
  .tuple(draws([COLORED], centralVertices), whole(2, 5))
  .map(([draw, lineWidth]) => ({ ...draw, mode: 'LINES', state: { lineWidth } }));

/** Covers the viewport, with `value` running from 0 to 1 across it. */
export function screenDraw(program: Program, extra: Partial<Draw> = {}): Draw {
  return {
    ...program,
    ...quad({ position: corners(-1, -1, 1, 1), value: corners(0, 0, 1, 1) }),
    ...extra,
  };
}

function extensionsOf(passes: Pass[], textures: Texture[]): Extension[] {
  const all = passes.flatMap((pass) => pass.draws);
  const directive = (name: Extension): boolean => all.some((draw) => draw.fragment.includes(name));
  const floats = textures.some((texture) => texture.type === 'FLOAT');
  const needs: [Extension, boolean][] = [
    ['ANGLE_instanced_arrays', all.some((draw) => draw.instances !== undefined)],
    [
      'EXT_blend_minmax',
      all.some((draw) =>
        blendSettings(draw.state ?? {})?.equations.some((name) => name.endsWith('_EXT')),
      ),
    ],
    ['EXT_shader_texture_lod', directive('EXT_shader_texture_lod')],
    ['EXT_texture_filter_anisotropic', textures.some((texture) => texture.maxAnisotropy)],
    ['OES_element_index_uint', all.some((draw) => draw.indexType === 'UNSIGNED_INT')],
    ['OES_standard_derivatives', directive('OES_standard_derivatives')],
    ['OES_texture_float', floats],
    ['OES_texture_float_linear', floats],
  ];
  return needs.filter(([, needed]) => needed).map(([name]) => name);
}

/** Enables just the extensions that the passes use, so that a device without one skips least. */
export function drawing(
  [width, height]: Size,
  passes: Pass[],
  textures?: Record<string, Texture>,
): Drawing {
  const extensions = extensionsOf(passes, Object.values(textures ?? {}));
  return {
    width,
    height,
    ...(extensions.length > 0 && { extensions }),
    ...(textures && { textures }),
    passes,
  };
}

/** One cleared pass. A texture, if there is one, is named `image`. */
export function onePass(
  drawsAt: (size: Size) => fc.Arbitrary<Draw[]>,
  images: fc.Arbitrary<Texture | undefined> = fc.constant(undefined),
  sizes = pictureSizes,
): fc.Arbitrary<Drawing> {
  return sizes.chain((size) =>
    fc
      .tuple(clears, drawsAt(size), images)
      .map(([clear, all, image]) => drawing(size, [{ clear, draws: all }], image && { image })),
  );
}
