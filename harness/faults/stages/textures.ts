/** Faults of sampler state (ES 3.7.4 to 3.7.11) and of texel storage (ES 3.6, 3.7.1). */
import { hasPowerOfTwoSides, levelsOf } from '../../../scene/defaults.js';
import type { MagFilter, MinFilter, WrapMode } from '../../../scene/enums.js';
import type { Texels, Texture } from '../../../scene/scene.js';
import { mistaking, onTextures, type Patch, type Rewrite, stageFaults } from '../fault.js';
import { toHalfFloat } from './vertices.js';

/** The filter within a level. */
const texelFilter = (filter: MinFilter): MagFilter =>
  filter.startsWith('LINEAR') ? 'LINEAR' : 'NEAREST';

function wrongWrap(actual: WrapMode, takenFor: WrapMode): Rewrite {
  const mistake = mistaking(actual, takenFor);
  // Another wrap mode would make a texture of another size incomplete, which is a different bug.
  return onTextures(
    (texture) =>
      hasPowerOfTwoSides(texture) && {
        wrapS: mistake(texture.wrapS),
        wrapT: mistake(texture.wrapT),
      },
  );
}

function wrongMinFilter(part: RegExp, takenFor: string): Rewrite {
  return onTextures(({ minFilter }) => ({
    minFilter: minFilter.replace(part, takenFor) as MinFilter,
  }));
}

/** Changes the data of every level of every face. */
function withData(
  texture: Texture,
  change: (data: number[], level: number) => number[],
): Patch<Texture> {
  const changed = ({ data, levels }: Texels): Texels => ({
    data: data && change(data, 0),
    levels: levels?.map(change),
  });
  return texture.faces ? { faces: texture.faces.map(changed) } : changed(texture);
}

export const samplerFaults = stageFaults('sampler state', {
  'mirror-as-repeat': ['MIRRORED_REPEAT taken for REPEAT', wrongWrap('MIRRORED_REPEAT', 'REPEAT')],
  'clamp-as-repeat': ['CLAMP_TO_EDGE taken for REPEAT', wrongWrap('CLAMP_TO_EDGE', 'REPEAT')],
  'repeat-as-clamp': ['REPEAT taken for CLAMP_TO_EDGE', wrongWrap('REPEAT', 'CLAMP_TO_EDGE')],
  'wrap-t-from-s': ['wrapS used for t as well', onTextures(({ wrapS }) => ({ wrapT: wrapS }))],
  'no-mipmaps': ['sampling that never leaves level 0', wrongMinFilter(/_MIPMAP_.*/, '')],
  'no-mip-blending': [
    'the nearest mip level in place of a blend of two',
    wrongMinFilter(/MIPMAP_LINEAR/, 'MIPMAP_NEAREST'),
  ],
  'always-mip-blending': [
    'a blend of two mip levels in place of the nearest',
    wrongMinFilter(/MIPMAP_NEAREST/, 'MIPMAP_LINEAR'),
  ],
  'no-linear-filter': [
    'nearest texels in place of linear filtering',
    onTextures(({ minFilter }) => ({
      minFilter: minFilter.replace(/^LINEAR/, 'NEAREST') as MinFilter,
      magFilter: 'NEAREST',
    })),
  ],
  'mag-filter-from-min': [
    'magnification with the minification filter',
    onTextures(({ minFilter }) => ({ magFilter: texelFilter(minFilter) })),
  ],
  'incomplete-texture-sampled': [
    'an incomplete texture that is sampled all the same',
    onTextures((texture) => {
      const { minFilter, generateMipmap, width, height } = texture;
      const levels = levelsOf(texture.faces?.[0] ?? texture).length;
      const hasMipmaps = generateMipmap || levels > Math.log2(Math.max(width, height));
      const baseOnly = { minFilter: texelFilter(minFilter) };
      if (hasPowerOfTwoSides(texture)) return !hasMipmaps && baseOnly;
      return { ...baseOnly, wrapS: 'CLAMP_TO_EDGE', wrapT: 'CLAMP_TO_EDGE' };
    }),
  ],
});

export const storageFaults = stageFaults('texture storage', {
  'texels-lose-two-bits': [
    'texels stored in 6 bits a channel',
    onTextures(
      (texture) =>
        texture.type === 'UNSIGNED_BYTE' &&
        withData(texture, (data) => data.map((value) => (value & 0xfc) | (value >> 6))),
    ),
  ],
  'texels-premultiplied': [
    'texels multiplied by their alpha on upload',
    onTextures(
      (texture) =>
        texture.type === 'UNSIGNED_BYTE' &&
        texture.format === 'RGBA' &&
        withData(texture, (data) =>
          data.map((value, i) => (i % 4 === 3 ? value : Math.round((value * data[i | 3]) / 255))),
        ),
    ),
  ],
  'packed-texels-shifted': [
    '4-bit texels widened by a shift, so that 15 is 240',
    onTextures(
      (texture, isTarget) =>
        texture.type === 'UNSIGNED_SHORT_4_4_4_4' &&
        !isTarget && {
          ...withData(texture, (data) =>
            data.flatMap((texel) =>
              [texel >> 8, texel >> 4, texel, texel << 4].map((v) => v & 0xf0),
            ),
          ),
          type: 'UNSIGNED_BYTE',
        },
    ),
  ],
  'luminance-as-intensity': [
    'a LUMINANCE texture that fills alpha too',
    onTextures(
      (texture) =>
        texture.format === 'LUMINANCE' && {
          ...withData(texture, (data) => data.flatMap((value) => [value, value])),
          format: 'LUMINANCE_ALPHA',
        },
    ),
  ],
  'alpha-texture-white': [
    'an ALPHA texture whose colour is white, not black',
    onTextures((texture) => {
      const white = texture.type === 'FLOAT' ? 1 : 255;
      return (
        texture.format === 'ALPHA' && {
          ...withData(texture, (data) => data.flatMap((value) => [white, value])),
          format: 'LUMINANCE_ALPHA',
        }
      );
    }),
  ],
  'float-texels-halved': [
    'float texels stored in 16 bits',
    onTextures(
      (texture) => texture.type === 'FLOAT' && withData(texture, (data) => data.map(toHalfFloat)),
    ),
  ],
  'float-texels-clamped': [
    'float texels clamped to [0, 1] on upload',
    onTextures(
      (texture) =>
        texture.type === 'FLOAT' &&
        withData(texture, (data) => data.map((value) => Math.max(0, Math.min(value, 1)))),
    ),
  ],
  'last-mip-level-stale': [
    'a 1×1 mip level that was never uploaded',
    onTextures((texture) => {
      const last = Math.log2(Math.max(texture.width, texture.height));
      return (
        last > 0 && withData(texture, (data, level) => (level === last ? data.map(() => 0) : data))
      );
    }),
  ],
  'generate-mipmap-keeps-old-levels': [
    'generateMipmap that keeps levels which were uploaded',
    onTextures(({ levels = [] }) => levels.length > 1 && { generateMipmap: undefined }),
  ],
  'cube-faces-swapped': [
    'a cube map with its two Z faces swapped',
    onTextures(({ faces }) => faces && { faces: [0, 1, 2, 3, 5, 4].map((face) => faces[face]) }),
  ],
});
