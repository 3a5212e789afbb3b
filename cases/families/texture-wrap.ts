import type { Mesh } from '../../scene/builders/meshes.js';
import { mipmapped, noise, texture } from '../../scene/builders/textures.js';
import { MAG_FILTERS, WRAP_MODES } from '../../scene/enums.js';
import { picture } from '../kit/drawing.js';
import { eachPair, family, slug } from '../kit/family.js';
import { highp } from '../kit/shaders.js';
import { showTexture, textured, textureWindow } from '../kit/shapes.js';

/** More than a period on each side, with no pixel centre on the boundary of a texel. */
const around = (s = 0, t = 0): Mesh =>
  textureWindow(s - 1.515625, t - 1.765625, s + 2.484375, t + 2.234375);

export const textureWrap = family('texture-wrap', 'ES 3.7.6', [
  eachPair(WRAP_MODES, WRAP_MODES, (wrapS, wrapT) =>
    MAG_FILTERS.map((filter) => ({
      id: slug(wrapS, wrapT, filter),
      proves: `Under ${filter} filtering, s wraps by ${wrapS} and t by ${wrapT}, on both sides of the texture.`,
      drawing: () =>
        showTexture(
          { ...texture(4, 2, noise(15)), wrapS, wrapT, minFilter: filter, magFilter: filter },
          around(),
        ),
    })),
  ),
  WRAP_MODES.map((wrap) => ({
    id: slug('mip-level', wrap),
    proves: `${wrap} works by the size of the level that is sampled, not of the base.`,
    drawing: () =>
      showTexture(
        {
          ...mipmapped(32, 4, noise(16)),
          minFilter: 'LINEAR_MIPMAP_NEAREST',
          wrapS: wrap,
          wrapT: wrap,
        },
        textureWindow(-1.53, -0.3, 2.47, 1.3),
      ),
  })),
  (['REPEAT', 'MIRRORED_REPEAT'] as const).map((wrap) => ({
    id: slug('far-away', wrap),
    proves: `${wrap} keeps its phase dozens of periods from the origin.`,
    drawing: () =>
      showTexture({ ...texture(2, 2, noise(17)), wrapS: wrap, wrapT: wrap }, around(37, -21)),
  })),
  {
    id: 'border-in-shader',
    proves: 'A shader can give a clamped texture the border colour that ES lacks.',
    drawing: () => {
      const fragment = highp`
        uniform highp sampler2D image;
        varying vec2 vUv;
        void main() {
          // The weight that a bilinear filter would give to the texels inside.
          vec2 inside = clamp(min(vUv, 1.0 - vUv) * 4.0 + 0.5, 0.0, 1.0);
          gl_FragColor = mix(vec4(1.0, 0.5, 0.0, 1.0), texture2D(image, vUv), inside.x * inside.y);
        }`;
      return picture(
        { ...textured(textureWindow(-0.4, -0.3, 1.3, 1.5)), fragment },
        { textures: { image: texture(4, 4, noise(18)) } },
      );
    },
  },
]);
