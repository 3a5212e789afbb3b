import { levelRamp, mipmapped, REPEAT, texture, waves } from '../../scene/builders/textures.js';
import type { Texture } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { family } from '../kit/family.js';
import { recedingFloor, scaleChart } from '../kit/scale-chart.js';
import { showTexture, textureWindow } from '../kit/shapes.js';

const enabled = (drawing: Drawing): Drawing => ({
  ...drawing,
  extensions: ['EXT_texture_filter_anisotropic'],
});

export const anisotropic = family('anisotropic', 'EXT_texture_filter_anisotropic', [
  [1, 2, 4, 16].map((maxAnisotropy) => ({
    id: `stretched-${maxAnisotropy}`,
    proves: `With a footprint 4 times as long as wide, a limit of ${maxAnisotropy} samples no level coarser than the long side implies.`,
    drawing: () => {
      const image: Texture = { ...mipmapped(32, 32, levelRamp), maxAnisotropy };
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
    proves: 'Under magnification, an anisotropic filter still returns the texels around the pixel.',
    drawing: () =>
      enabled(
        showTexture(
          { ...mipmapped(32, 32, waves(64)), maxAnisotropy: 4 },
          textureWindow(0.2, 0.3, 0.8, 0.7),
        ),
      ),
  },
]);
