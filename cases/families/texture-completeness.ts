import { mipmapped, NEAREST, noise, texture } from '../../scene/builders/textures.js';
import { MAG_FILTERS } from '../../scene/enums.js';
import type { Texture } from '../../scene/scene.js';
import { picture } from '../kit/drawing.js';
import { each, family, slug } from '../kit/family.js';
import { highp } from '../kit/shaders.js';
import { showTexture, textured, textureWindow } from '../kit/shapes.js';

const odd = (): Texture => texture(5, 3, noise(24));

function withLevels(count: number): Texture {
  const whole = mipmapped(8, 4, noise(25));
  return { ...whole, levels: whole.levels?.slice(0, count) };
}

const INCOMPLETE: Record<string, [lacks: string, () => Texture]> = {
  'no-mipmaps': ['has a mip filter and only its base level', () => withLevels(1)],
  'last-level-missing': ['lacks only its 1×1 level', () => withLevels(3)],
  'npot-repeat-s': ['is 5×3 and repeats in s', () => ({ ...odd(), wrapS: 'REPEAT' })],
  'npot-mirror-t': ['is 5×3 and mirrors in t', () => ({ ...odd(), wrapT: 'MIRRORED_REPEAT' })],
  'npot-mip-filter': [
    'is 5×3 and has a mip filter',
    () => ({ ...odd(), minFilter: 'NEAREST_MIPMAP_NEAREST' }),
  ],
};

/** Tells (0, 0, 0, 1) from a draw that did not happen. */
const OVER_A_RAMP = highp`
  uniform highp sampler2D image;
  varying vec2 vUv;
  void main() { gl_FragColor = 0.6 * texture2D(image, vUv) + 0.4 * vec4(vUv, 1.0 - vUv); }`;

export const textureCompleteness = family('texture-completeness', 'ES 3.8.2', [
  each(INCOMPLETE, (id, [lacks, image]) => ({
    id,
    proves: `A texture that ${lacks} samples as (0, 0, 0, 1).`,
    drawing: () =>
      picture({ ...textured(), fragment: OVER_A_RAMP }, { textures: { image: image() } }),
  })),
  each({ '5x3': [5, 3], '1x7': [1, 7], '33x17': [33, 17] }, (name, [width, height]) =>
    MAG_FILTERS.map((filter) => ({
      id: slug('npot', name, filter),
      proves: `A clamped ${width}×${height} texture without mipmaps is complete, and ${filter} filters it at its true size.`,
      drawing: () =>
        showTexture(
          { ...texture(width, height, noise(27)), minFilter: filter, magFilter: filter },
          textureWindow(-0.11, -0.07, 1.13, 1.09),
        ),
    })),
  ),
  {
    id: 'unused-levels-missing',
    proves: 'Missing levels do not matter when the filter needs none.',
    spec: 'ES 3.7.10',
    drawing: () =>
      showTexture({ ...withLevels(2), ...NEAREST }, textureWindow(0.01, 0.02, 9.3, 7.7)),
  },
  {
    id: 'one-texel',
    proves: 'A 1×1 texture is a whole mip chain.',
    spec: 'ES 3.7.10',
    drawing: () =>
      picture(
        { ...textured(), fragment: OVER_A_RAMP },
        { textures: { image: mipmapped(1, 1, noise(28)) } },
      ),
  },
]);
