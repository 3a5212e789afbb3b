import { cubeMap, mipmapped, noise, type Pattern, waves } from '../../scene/builders/textures.js';
import type { Stage } from '../../scene/errors.js';
import type { Texture } from '../../scene/scene.js';
import { byRows, chart, type Domain, STAGES } from '../kit/chart.js';
import { each, eachPair, family, slug } from '../kit/family.js';
import { PRECISIONS } from '../kit/shaders.js';

/** Each level is brighter than the last, so that a bias shows even where the texel is uncertain. */
const stepped: Pattern = (x, y, level) =>
  noise(11)(x, y, level).map((grain) => (grain >> 2) + 48 * level);

/** Much wider than high, so that u alone decides the level. The narrow one is magnified. */
const flat = (isBiased: boolean): Texture =>
  isBiased ? mipmapped(16, 2, stepped) : mipmapped(8, 2, noise(11));
const cube = (): Texture =>
  cubeMap((face) => mipmapped(8, 8, (x, y, level) => waves(8, face + 2 * level)(x, y, level)));

/** `a` is the coordinate, `b.x` is q, and `c.x` is the bias or the level. */
const DOMAIN: Domain = { a: [-0.5, 0.5], b: [0.75, 1], c: [0, 1.875] };

const FOUR = 'vec4(a.xyz, b.x)';
const THREE = 'vec3(a.xy, b.x)';
/** Well inside one face, so that no derivative crosses a seam. */
const DIRECTION = 'vec3(a.x, -b.x, a.y)';

/** Each function with its overloads. A fragment shader takes one, since it must not branch. */
const LOOKUPS: Record<Stage, Record<string, string[]>> = {
  vertex: {
    plain: ['texture2D(image, a.xy)'],
    proj: [`texture2DProj(image, ${THREE})`, `texture2DProj(image, ${FOUR})`],
    lod: ['texture2DLod(image, a.xy, c.x)'],
    projLod: [`texture2DProjLod(image, ${THREE}, c.x)`, `texture2DProjLod(image, ${FOUR}, c.x)`],
    cube: [`textureCube(image, ${DIRECTION})`],
    cubeLod: [`textureCubeLod(image, ${DIRECTION}, c.x)`],
  },
  fragment: {
    plain: ['texture2D(image, a.xy)'],
    bias: ['texture2D(image, a.xy, c.x)'],
    proj: [`vec4(texture2DProj(image, ${THREE}).rg, texture2DProj(image, ${FOUR}).ba)`],
    projBias: [
      `vec4(texture2DProj(image, vec3(a.xy, 0.75), c.x).rg, texture2DProj(image, vec4(a.xyz, 1.25), c.x).ba)`,
    ],
    cube: [`textureCube(image, ${DIRECTION} * vec3(0.5, 1.0, 0.5))`],
    cubeBias: [`textureCube(image, vec3(a.x, -0.75, 0.25), c.x)`],
  },
};

export const textureLookup = family(
  'texture-lookup',
  'GLSL 8.7',
  eachPair(PRECISIONS, STAGES, (precision, stage) =>
    each(LOOKUPS[stage], (name, forms) => {
      const isCube = name.startsWith('cube');
      return {
        id: slug(name, precision, stage),
        proves: `In a ${stage} shader, "${forms[0]}" is right with a ${precision} sampler and arguments.`,
        drawing: () =>
          chart(
            {
              globals: `uniform ${precision} ${isCube ? 'samplerCube' : 'sampler2D'} image;`,
              body: byRows(forms),
              precision,
              domain: DOMAIN,
              uniforms: { image: 'image' },
              textures: { image: isCube ? cube() : flat(/bias/i.test(name)) },
            },
            stage,
          ),
      };
    }),
  ),
);
