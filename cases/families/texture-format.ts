import { scatter } from '../../scene/builders/scatter.js';
import { NEAREST, noise, type Pattern, texture } from '../../scene/builders/textures.js';
import { MAG_FILTERS, type TextureFormat, type TextureType } from '../../scene/enums.js';
import { family, slug } from '../kit/family.js';
import { showTexture } from '../kit/shapes.js';

const packed: Pattern = (x, y) => [
  x === 0 && y < 2 ? y * 0xffff : Math.floor(0x10000 * scatter(x, y)),
];

const FORMATS: [TextureFormat, TextureType, Pattern][] = [
  ['RGBA', 'UNSIGNED_BYTE', noise(14, 4)],
  ['RGB', 'UNSIGNED_BYTE', noise(14, 3)],
  ['LUMINANCE_ALPHA', 'UNSIGNED_BYTE', noise(14, 2)],
  ['LUMINANCE', 'UNSIGNED_BYTE', noise(14, 1)],
  ['ALPHA', 'UNSIGNED_BYTE', noise(14, 1)],
  ['RGB', 'UNSIGNED_SHORT_5_6_5', packed],
  ['RGBA', 'UNSIGNED_SHORT_4_4_4_4', packed],
  ['RGBA', 'UNSIGNED_SHORT_5_5_5_1', packed],
];

/** Rows of 7 texels end off any alignment. */
const [WIDTH, HEIGHT] = [7, 9];

export const textureFormat = family('texture-format', 'ES 3.7.1', [
  FORMATS.flatMap(([format, type, pattern]) =>
    MAG_FILTERS.map((magFilter) => ({
      id: slug(format, type.replace('UNSIGNED_', ''), magFilter),
      proves: `${format} texels of ${type} expand to the right four components under ${magFilter} filtering.`,
      drawing: () =>
        showTexture(
          { ...texture(WIDTH, HEIGHT, pattern), format, type, magFilter, minFilter: magFilter },
          undefined,
          {
            width: 4 * WIDTH,
            height: 4 * HEIGHT,
          },
        ),
    })),
  ),
  {
    id: 'every-byte',
    proves: 'Each of the 256 values of each channel passes from a texture to the picture.',
    spec: 'ES 2.1.2',
    drawing: () => {
      const counting: Pattern = (x, y) => [
        16 * y + x,
        16 * x + y,
        255 - 16 * y - x,
        (16 * y + x + 128) % 256,
      ];
      return showTexture({ ...texture(16, 16, counting), ...NEAREST });
    },
  },
]);
