/** Textures from a function of the texel. Spread one and add filters or wrap modes to suit. */
import { levelSize } from '../defaults.js';
import { CUBE_FACES } from '../enums.js';
import type { Texture } from '../scene.js';
import { scatteredBytes } from './scatter.js';

/** The components of a texel: RGBA bytes, unless the texture is given another format. */
export type Pattern = (x: number, y: number, level: number) => number[];

/** The sampler state that is complete at any size and without mipmaps (ES 3.7.10). */
const CLAMPED_LINEAR = {
  minFilter: 'LINEAR',
  magFilter: 'LINEAR',
  wrapS: 'CLAMP_TO_EDGE',
  wrapT: 'CLAMP_TO_EDGE',
} as const;

export const NEAREST = { minFilter: 'NEAREST', magFilter: 'NEAREST' } as const;
export const REPEAT = { wrapS: 'REPEAT', wrapT: 'REPEAT' } as const;

function texels(width: number, height: number, pattern: Pattern, level: number): number[] {
  const data: number[] = [];
  for (let y = 0; y < levelSize(height, level); y++) {
    for (let x = 0; x < levelSize(width, level); x++) data.push(...pattern(x, y, level));
  }
  return data;
}

/** A texture to draw into: clamped and linear. */
export function renderTarget(width: number, height = width): Texture {
  return { width, height, ...CLAMPED_LINEAR };
}

/** One level: clamped and linear. */
export function texture(width: number, height: number, pattern: Pattern): Texture {
  return { ...renderTarget(width, height), data: texels(width, height, pattern, 0) };
}

/** Every level down to 1×1: repeating and trilinear. */
export function mipmapped(width: number, height: number, pattern: Pattern): Texture {
  const length = 1 + Math.floor(Math.log2(Math.max(width, height)));
  const levels = Array.from({ length }, (_, level) => texels(width, height, pattern, level));
  return {
    width,
    height,
    levels,
    minFilter: 'LINEAR_MIPMAP_LINEAR',
    magFilter: 'LINEAR',
    ...REPEAT,
  };
}

/** Six square textures as a clamped cube map, with the filters of the first. */
export function cubeMap(faceAt: (face: number) => Texture): Texture {
  const sides = CUBE_FACES.map((_, face) => faceAt(face));
  const { width, height, minFilter, magFilter } = sides[0];
  const faces = sides.map(({ data, levels }) => (levels ? { levels } : data ? { data } : {}));
  return { width, height, faces, ...CLAMPED_LINEAR, minFilter, magFilter };
}

/** Every component of every texel of every level is unrelated to the others. */
export function noise(seed = 0, components = 4): Pattern {
  return (x, y, level) => scatteredBytes(components, seed, level, y, x);
}

/** Squares of `cell` texels in two colours that differ in every channel. */
export function checker(cell = 1, even = [250, 200, 20, 255], odd = [10, 60, 230, 140]): Pattern {
  return (x, y) => ((Math.floor(x / cell) + Math.floor(y / cell)) % 2 === 0 ? even : odd);
}

/** Smooth, tiling every `period` texels, and without any symmetry. */
export function waves(period: number, phase = 0): Pattern {
  const wave = (texel: number, shift: number): number =>
    Math.round(127.5 + 127.5 * Math.sin((2 * Math.PI * texel) / period + shift + phase));
  return (x, y) => [wave(x, 0.4), wave(y, 1.7), wave(x + y, 3), 128 + (wave(x - y, 5) >> 1)];
}

/** Flat levels. Neighbours differ by the full range in green, so a blend shows its weight. */
export const levelColors: Pattern = (_x, _y, level) => [
  (level * 37) % 256,
  level % 2 === 0 ? 255 : 0,
  level % 4 < 2 ? 0 : 255,
  255 - level * 15,
];

/** Flat levels that change gradually, for lookups whose level may be anywhere in a wide range. */
export const levelRamp: Pattern = (_x, _y, level) => [32 * level, 255 - 32 * level, 120, 255];
