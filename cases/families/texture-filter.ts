import { corners, quad } from '../../scene/builders/meshes.js';
import {
  checker,
  mipmapped,
  NEAREST,
  noise,
  REPEAT,
  texture,
  waves,
} from '../../scene/builders/textures.js';
import { MAG_FILTERS } from '../../scene/enums.js';
import { picture } from '../kit/drawing.js';
import { each, family, slug } from '../kit/family.js';
import { recedingFloor } from '../kit/scale-chart.js';
import { highp } from '../kit/shaders.js';
import { showTexture, textured, textureWindow } from '../kit/shapes.js';

const MAPPINGS = {
  magnified: textureWindow(0.21, 0.33, 0.74, 0.81),
  minified: textureWindow(-2.3, 0.11, 3.9, 5.3),
  rotated: quad({
    position: corners(-1, -1, 1, 1),
    uv: [
      [0.3, -0.2],
      [1.2, 0.3],
      [0.7, 1.2],
      [-0.2, 0.7],
    ],
  }),
};

const EXTREMES = checker(1, [255, 0, 255, 0], [0, 255, 0, 255]);

export const textureFilter = family('texture-filter', 'ES 3.7.7', [
  each(MAPPINGS, (name, mesh) =>
    MAG_FILTERS.map((filter) => ({
      id: slug(filter, name),
      proves: `${filter} takes the right texels, with the right weights, from a ${name} texture.`,
      drawing: () =>
        showTexture(
          { ...texture(8, 8, noise(19)), ...REPEAT, minFilter: filter, magFilter: filter },
          mesh,
        ),
    })),
  ),
  {
    id: 'bilinear-weights',
    proves: 'Between four texels of opposite extremes, the weights rise evenly in both directions.',
    drawing: () =>
      showTexture(texture(2, 2, EXTREMES), textureWindow(0.25, 0.25, 0.75, 0.75), { size: 64 }),
  },
  {
    id: 'bilinear-at-centers',
    proves: 'At the centre of a texel, a bilinear fetch returns that texel alone.',
    drawing: () => showTexture(texture(16, 16, noise(20)), undefined, { size: 16 }),
  },
  {
    id: 'nearest-boundaries',
    proves: 'The nearest texel changes at the boundary, within a thirty-second of a texel.',
    drawing: () =>
      showTexture(
        { ...texture(4, 4, noise(21)), ...NEAREST },
        textureWindow(0.375, 0.625, 0.625, 0.875),
        { size: 16 },
      ),
  },
  {
    id: 'long-texture',
    proves: 'Texels are still addressed to a fraction at the far end of a row of 1024.',
    drawing: () => showTexture(texture(1024, 1, noise(22)), textureWindow(1015 / 1024, 0, 1, 1)),
  },
  {
    id: 'trilinear-floor',
    proves: 'Trilinear filtering fades a receding pattern smoothly through its generated levels.',
    drawing: () =>
      recedingFloor(
        {
          ...texture(16, 16, waves(16)),
          ...REPEAT,
          minFilter: 'LINEAR_MIPMAP_LINEAR',
          generateMipmap: true,
        },
        1.5,
      ),
  },
  {
    id: 'dependent-read',
    proves: 'One lookup can give the coordinates of the next.',
    spec: 'ES 3.8.2',
    drawing: () => {
      const fragment = highp`
        uniform highp sampler2D image, warp;
        varying vec2 vUv;
        void main() { gl_FragColor = texture2D(image, vUv + 0.25 * texture2D(warp, vUv).gb); }`;
      const textures = {
        image: { ...mipmapped(4, 4, waves(4)), minFilter: 'LINEAR' as const },
        warp: { ...texture(4, 4, noise(23)), ...NEAREST },
      };
      return picture(
        { ...textured(), fragment, uniforms: { image: 'image', warp: 'warp' } },
        { textures },
      );
    },
  },
]);
