import { levelColors, mipmapped, NEAREST, noise, texture } from '../../scene/builders/textures.js';
import { MIN_FILTERS, WRAP_MODES } from '../../scene/enums.js';
import type { Texture } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { chart, type Range } from '../kit/chart.js';
import { picture } from '../kit/drawing.js';
import { family, slug } from '../kit/family.js';
import { glsl } from '../kit/shaders.js';
import { textured } from '../kit/shapes.js';

/** Sweeps the coordinates beyond the texture, and the level over `c`. */
function fetched(image: Texture, c: Range): Drawing {
  return chart(
    {
      globals: 'uniform highp sampler2D image;',
      body: 'return texture2DLod(image, a.xy, c.x);',
      domain: { a: [-0.99, 2.01], c },
      uniforms: { image: 'image' },
      textures: { image },
    },
    'vertex',
  );
}

export const vertexTexture = family('vertex-texture', 'ES 2.10.5', [
  MIN_FILTERS.map((minFilter) => ({
    id: slug('filter', minFilter),
    proves: `A vertex shader's explicit level chooses between magnifying and ${minFilter}, and is clamped.`,
    drawing: () =>
      fetched(
        {
          ...mipmapped(8, 4, noise(40)),
          minFilter,
          magFilter: minFilter.startsWith('LINEAR') ? 'NEAREST' : 'LINEAR',
        },
        [-1.01, 4.2],
      ),
  })),
  WRAP_MODES.slice(1).map((wrap) => ({
    id: slug('wrap', wrap),
    proves: `${wrap} applies in a vertex shader too.`,
    drawing: () =>
      fetched({ ...texture(4, 4, noise(41)), ...NEAREST, wrapS: wrap, wrapT: wrap }, [0, 0]),
  })),
  {
    id: 'level-weights',
    proves: 'An explicit level blends its two neighbours by its fraction.',
    drawing: () => fetched(mipmapped(16, 16, levelColors), [0, 4]),
  },
  {
    id: 'incomplete',
    proves: 'An incomplete texture samples as (0, 0, 0, 1) in a vertex shader too.',
    drawing: () =>
      fetched({ ...texture(4, 4, noise(42)), minFilter: 'LINEAR_MIPMAP_LINEAR' }, [0, 0]),
  },
  {
    id: 'beside-fragment-textures',
    proves: 'The two stages can sample different textures in one draw.',
    drawing: () => {
      const vertex = glsl`
        uniform highp sampler2D warp;
        attribute vec4 position;
        attribute vec2 uv;
        varying vec2 vUv;
        void main() {
          gl_Position = position;
          vUv = uv + 0.4 * texture2D(warp, uv).gb - 0.2;
        }`;
      const textures = {
        image: texture(4, 4, noise(46)),
        warp: { ...texture(2, 2, noise(47)), ...NEAREST },
      };
      return picture(
        { ...textured(), vertex, uniforms: { image: 'image', warp: 'warp' } },
        { textures },
      );
    },
  },
]);
