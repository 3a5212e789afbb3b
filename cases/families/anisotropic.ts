import {
  mipmapped,
  noise,
  type Pattern,
  REPEAT,
  texture,
  waves,
} from '../../scene/builders/textures.js';
import type { Texture } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { family } from '../kit/family.js';
import { recedingFloor, scaleChart } from '../kit/scale-chart.js';
import { showTexture, textureWindow } from '../kit/shapes.js';

const enabled = (drawing: Drawing): Drawing => ({
  ...drawing,
  extensions: ['EXT_texture_filter_anisotropic'],
});

/** The extension leaves the kernel open, so the picture tells only which levels were sampled. */
const byLevel: Pattern = (_x, _y, level) => [28 * level, 250 - 28 * level, 120, 255];

export const anisotropic = family('anisotropic', 'EXT_texture_filter_anisotropic', [
  [1, 2, 4, 16].map((maxAnisotropy) => ({
    id: `stretched-${maxAnisotropy}`,
    proves: `With a footprint 4 times as long as wide, a limit of ${maxAnisotropy} lowers the level no further than it may.`,
    drawing: () => {
      const image: Texture = { ...mipmapped(32, 32, byLevel), maxAnisotropy };
      return enabled(showTexture(image, scaleChart(image, [0.25, 0, 0, 1], 1, 5)));
    },
  })),
  {
    id: 'floor',
    proves: 'On a receding floor, anisotropic samples stay within the footprint of the pixel.',
    drawing: () =>
      enabled(
        recedingFloor(
          {
            ...texture(32, 32, (x, y) => waves(32)(x, y, 0).map((value) => 96 + (value >> 2))),
            ...REPEAT,
            generateMipmap: true,
            minFilter: 'LINEAR_MIPMAP_LINEAR',
            maxAnisotropy: 8,
          },
          0.5,
        ),
      ),
  },
  {
    id: 'magnified',
    proves: 'Under magnification, an anisotropic filter still returns the texels under the pixel.',
    drawing: () =>
      enabled(
        showTexture(
          { ...mipmapped(8, 8, noise(44)), maxAnisotropy: 4 },
          textureWindow(0.2, 0.3, 0.45, 0.55),
        ),
      ),
  },
]);
