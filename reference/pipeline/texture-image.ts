/** Textures as RGBA levels (ES 3.7.1), and when they are complete (ES 3.7.10, 3.8.2). */
import {
  hasPowerOfTwoSides,
  levelSize,
  levelsOf,
  textureSettings,
  type TextureSettings,
} from '../../scene/defaults.js';
import { CUBE_FACES, type TextureFormat, type TextureType } from '../../scene/enums.js';
import type { Pass, Rgba, Scene, Texture } from '../../scene/scene.js';
import { WRAPPINGS, type Wrapping } from './addressing.js';

/** Four numbers a texel. Where the texels are known exactly, `low` and `high` are one array. */
export interface Level {
  width: number;
  height: number;
  low: Float32Array;
  high: Float32Array;
  /** The least and greatest value of each channel, once a lookup has needed them. */
  range?: Float64Array;
  /** In a traced run, the cause of each texel's width. */
  blame?: Int32Array;
}

export interface TextureImage extends TextureSettings {
  name: string;
  /** The levels of each face; a 2D texture has one face. */
  faces: Level[][];
  /** A face of a cube is always clamped. */
  wrapping: { s: Wrapping; t: Wrapping };
  generatesMipmaps: boolean;
  isComplete: boolean;
  /** Whether a lookup's result depends on the level of detail. */
  levelMatters: boolean;
  /** The last level that a lookup may read. */
  lastLevel: number;
  /** The minification filter's two halves (ES 3.7.7). */
  linearInLevel: boolean;
  linearBetweenLevels: boolean;
}

const PACKED_BITS: Partial<Record<TextureType, Rgba>> = {
  UNSIGNED_SHORT_5_6_5: [5, 6, 5, 0],
  UNSIGNED_SHORT_4_4_4_4: [4, 4, 4, 4],
  UNSIGNED_SHORT_5_5_5_1: [5, 5, 5, 1],
};

/** The component that each channel takes (ES table 3.12); −1 is 0 for colour and 1 for alpha. */
const SOURCES: Record<TextureFormat, Rgba> = {
  RGBA: [0, 1, 2, 3],
  RGB: [0, 1, 2, -1],
  LUMINANCE_ALPHA: [0, 0, 0, 1],
  LUMINANCE: [0, 0, 0, -1],
  ALPHA: [-1, -1, -1, 0],
};

export const BYTE_STEPS: Rgba = [255, 255, 255, 255];

/** The steps from 0 to 1 in each channel: 0 for a missing alpha, Infinity for floats. */
export function channelSteps({ format, type }: TextureSettings): Rgba {
  const packed = PACKED_BITS[type]?.map((bits) => 2 ** bits - 1) as Rgba | undefined;
  const steps = type === 'FLOAT' ? Infinity : 255;
  return packed ?? [steps, steps, steps, SOURCES[format][3] < 0 ? 0 : steps];
}

function unpack(settings: TextureSettings, count: number, data?: number[]): Float32Array {
  const texels = new Float32Array(4 * count);
  const sources = SOURCES[settings.format];
  if (sources[3] < 0) for (let at = 3; at < texels.length; at += 4) texels[at] = 1;
  if (!data) return texels;
  const bits = PACKED_BITS[settings.type];
  const components = Math.max(...sources) + 1;
  const largest = settings.type === 'FLOAT' ? 1 : 255;
  for (let channel = 0, shift = 16; channel < 4; channel++) {
    const source = sources[channel];
    if (source < 0) continue;
    const mask = bits ? 2 ** bits[channel] - 1 : 0;
    shift -= bits?.[channel] ?? 0;
    for (let texel = 0; texel < count; texel++) {
      texels[4 * texel + channel] = bits
        ? ((data[texel] >> shift) & mask) / mask
        : data[texel * components + source] / largest;
    }
  }
  return texels;
}

function upload(name: string, texture: Texture, scene: Scene): TextureImage {
  const settings = textureSettings(texture);
  const { minFilter, magFilter, wrapS, wrapT } = settings;
  const faces = (texture.faces ?? [texture]).map((face) =>
    levelsOf(face).map((data, level): Level => {
      const [width, height] = [levelSize(texture.width, level), levelSize(texture.height, level)];
      const texels = unpack(settings, width * height, data);
      return { width, height, low: texels, high: texels };
    }),
  );
  const generatesMipmaps = texture.generateMipmap ?? false;
  const hasMipmaps = minFilter.includes('MIPMAP');
  const lastLevel = hasMipmaps ? 31 - Math.clz32(Math.max(texture.width, texture.height)) : 0;
  const hasLevels = generatesMipmaps || faces.every((levels) => levels.length > lastLevel);
  const sizeFits =
    hasPowerOfTwoSides(texture) ||
    (!hasMipmaps && wrapS === 'CLAMP_TO_EDGE' && wrapT === 'CLAMP_TO_EDGE');
  const typeFits =
    settings.type !== 'FLOAT' ||
    !(minFilter + magFilter).includes('LINEAR') ||
    (scene.extensions ?? []).includes('OES_texture_float_linear');
  return {
    name,
    format: settings.format,
    type: settings.type,
    minFilter,
    magFilter,
    wrapS,
    wrapT,
    maxAnisotropy: settings.maxAnisotropy,
    faces,
    wrapping: {
      s: WRAPPINGS[texture.faces ? 'CLAMP_TO_EDGE' : wrapS],
      t: WRAPPINGS[texture.faces ? 'CLAMP_TO_EDGE' : wrapT],
    },
    generatesMipmaps,
    isComplete: hasLevels && sizeFits && typeFits,
    levelMatters: minFilter !== magFilter || settings.maxAnisotropy > 1,
    lastLevel,
    linearInLevel: minFilter.startsWith('LINEAR'),
    linearBetweenLevels: minFilter.endsWith('MIPMAP_LINEAR'),
  };
}

/** Mipmaps that are to be generated are not there yet. */
export function uploadTextures(scene: Scene): Map<string, TextureImage> {
  const entries = Object.entries(scene.textures ?? {});
  return new Map(entries.map(([name, texture]) => [name, upload(name, texture, scene)]));
}

/** The level that a pass draws to. */
export function attachedLevel(image: TextureImage, { face }: Pass): Level {
  return image.faces[face ? CUBE_FACES.indexOf(face) : 0][0];
}

/** The next mip level, each texel made from the four below it. */
export function halve(
  { width, height }: Pick<Level, 'width' | 'height'>,
  texels: Float32Array,
  combine: (a: number, b: number, c: number, d: number) => number,
): Float32Array {
  const [columns, rows] = [levelSize(width, 1), levelSize(height, 1)];
  const right = width > 1 ? 4 : 0;
  const up = height > 1 ? 4 * width : 0;
  const half = new Float32Array(4 * columns * rows);
  for (let y = 0, to = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++) {
      for (let at = 2 * (y * up + x * right), end = at + 4; at < end; at++) {
        half[to++] = combine(
          texels[at],
          texels[at + right],
          texels[at + up],
          texels[at + up + right],
        );
      }
    }
  }
  return half;
}

export const average = (a: number, b: number, c: number, d: number): number => (a + b + c + d) / 4;
