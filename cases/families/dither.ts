import { vertices } from '../../scene/builders/meshes.js';
import { picture, tile, withState } from '../kit/drawing.js';
import { family, times } from '../kit/family.js';
import { COLORED } from '../kit/shaders.js';
import { asQuad, box, gradient, patches, WHOLE } from '../kit/shapes.js';

export const dither = family('dither', 'ES 4.1.7', [
  {
    id: 'slow-ramp',
    proves: 'Dithering chooses between the two nearest values, and no others.',
    drawing: () => {
      const color = times(4, (corner) =>
        [0.2, 0.5, 0.8, 0.95].map((value, i) => value + 0.01 * ((corner + i) % 4)),
      );
      return picture(
        asQuad({
          ...COLORED,
          ...vertices({ position: box(WHOLE), color }),
          state: { dither: true },
        }),
      );
    },
  },
  {
    id: 'black-and-white',
    proves: 'Dithering leaves channels of 0 and 1 as they are.',
    drawing: () => {
      const corners = patches(
        times(16, (i) => tile(i, 4)),
        (i) => [i & 1, (i >> 1) & 1, (i >> 2) & 1, i >> 3],
      );
      return picture(withState(corners, { dither: true }));
    },
  },
  {
    id: 'after-blending',
    proves: 'Dithering a blended colour still chooses between its two nearest values.',
    drawing: () => picture(gradient({ dither: true, blendFunc: ['SRC_ALPHA', 'ONE'] })),
  },
]);
