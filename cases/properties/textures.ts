/** Random textures and samplers. Texels come from a seed, which is cheaper than one draw each. */
import fc from 'fast-check';
import { scatter } from '../../scene/builders/scatter.js';
import {
  checker,
  cubeMap,
  levelColors,
  mipmapped,
  noise,
  texture,
  waves,
  type Pattern,
} from '../../scene/builders/textures.js';
import { MAG_FILTERS, MIN_FILTERS, TEXTURE_FORMATS, WRAP_MODES } from '../../scene/enums.js';
import type { Texture } from '../../scene/scene.js';
import { among, fields, real, weighted, whole } from './values.js';

export type Textures = fc.Arbitrary<Texture>;

const seeds = whole(0, 9999);
const sides = among([1, 2, 4, 4, 8, 8, 16]);

/** Halved, so that a pixel whose lookup is uncertain still has a bound worth checking. */
const muted =
  (pattern: Pattern): Pattern =>
  (x, y, level) =>
    pattern(x, y, level).map((byte) => 68 + Math.round(byte * 0.47));

const patterns: fc.Arbitrary<Pattern> = weighted(
  [3, seeds.map((seed) => muted(noise(seed)))],
  [1, seeds.map((seed) => noise(seed))],
  [2, fc.tuple(among([8, 16]), real(0, 6)).map((wave) => waves(...wave))],
  [1, whole(1, 3).map((cell) => muted(checker(cell)))],
);
const levelPatterns = weighted(
  [2, seeds.map((seed) => muted(noise(seed)))],
  [1, fc.constant(muted(levelColors))],
);

const wraps = fields({ wrapS: among(WRAP_MODES), wrapT: among(WRAP_MODES) });
/** For odd sizes: unequal modes would only find regressions/npot-repeat-on-other-axis again. */
const equalWraps = among(WRAP_MODES).map((wrap) => ({ wrapS: wrap, wrapT: wrap }));
export const baseFilters = among(MAG_FILTERS).chain((filter) =>
  fields({
    minFilter: weighted([3, fc.constant(filter)], [1, among(MAG_FILTERS)]),
    magFilter: fc.constant(filter),
  }),
);
export const mipFilters = fields({
  minFilter: among(MIN_FILTERS.filter((filter) => filter.includes('MIPMAP'))),
  magFilter: among(MAG_FILTERS),
});

const combined = (base: Textures, ...parts: fc.Arbitrary<Partial<Texture>>[]): Textures =>
  fc.tuple(base, ...parts).map((values) => Object.assign({}, ...values));

const oneLevel = fc.tuple(sides, sides, patterns).map((parts) => texture(...parts));
const oddSized = fc.tuple(whole(1, 13), whole(1, 13), patterns).map((parts) => texture(...parts));

export const flatTextures: Textures = weighted(
  [3, combined(oneLevel, baseFilters, wraps)],
  [1, combined(oddSized, baseFilters)],
);

const mipSides = among([4, 8, 16, 16]);
export const mipmappedTextures: Textures = combined(
  weighted<Texture>(
    [6, fc.tuple(mipSides, mipSides, levelPatterns).map((parts) => mipmapped(...parts))],
    [
      1,
      fc
        .tuple(mipSides, mipSides, patterns)
        .map((parts) => ({ ...texture(...parts), generateMipmap: true })),
    ],
    // The levels that were uploaded must be replaced.
    [
      1,
      fc
        .tuple(mipSides, mipSides, levelPatterns)
        .map((parts) => ({ ...mipmapped(...parts), generateMipmap: true })),
    ],
  ),
  mipFilters,
  wraps,
);

export const anyTextures: Textures = weighted([3, flatTextures], [2, mipmappedTextures]);

const COMPONENTS = { RGBA: 4, RGB: 3, LUMINANCE_ALPHA: 2, LUMINANCE: 1, ALPHA: 1 };
const PACKED = [
  { type: 'UNSIGNED_SHORT_5_6_5', format: 'RGB' },
  { type: 'UNSIGNED_SHORT_4_4_4_4', format: 'RGBA' },
  { type: 'UNSIGNED_SHORT_5_5_5_1', format: 'RGBA' },
] as const;

/** Every format and type, at widths that test unpack alignment. A few are incomplete (ES 3.7.10). */
export const formattedTextures: Textures = combined(
  fc.tuple(whole(1, 7), whole(1, 7), seeds).chain(([width, height, seed]) => {
    const filled = (pattern: Pattern): Texture => texture(width, height, pattern);
    return weighted<Texture>(
      [
        3,
        among(TEXTURE_FORMATS).map((format) => ({
          ...filled(noise(seed, COMPONENTS[format])),
          format,
        })),
      ],
      [
        2,
        among(PACKED).map((packing) => ({
          ...filled((x, y) => [Math.floor(65536 * scatter(seed, x, y))]),
          ...packing,
        })),
      ],
      [
        1,
        among(TEXTURE_FORMATS).map((format) => ({
          ...filled((x, y) =>
            noise(seed, COMPONENTS[format])(x, y, 0).map((byte) => (byte - 32) / 192),
          ),
          format,
          type: 'FLOAT',
        })),
      ],
    );
  }),
  weighted<Partial<Texture>>([10, baseFilters], [1, mipFilters], [1, equalWraps]),
);

export const cubeMaps: Textures = fc
  .tuple(among([1, 2, 4, 8]), seeds, weighted<Partial<Texture>>([2, baseFilters], [1, mipFilters]))
  .map(([side, seed, filters]) => {
    const build = filters.minFilter?.includes('MIPMAP') ? mipmapped : texture;
    return cubeMap((face) => ({ ...build(side, side, muted(noise(seed + face))), ...filters }));
  });
