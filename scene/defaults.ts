/** What a scene means where it is silent. The device and the reference both read it here. */
import type {
  BlendEquation,
  BlendFactor,
  IndexType,
  MagFilter,
  MinFilter,
  TextureFormat,
  TextureType,
  WrapMode,
} from './enums.js';
import type { Draw, Rgba, State, StencilFunc, StencilOps, Texels, Texture } from './scene.js';

export interface TextureSettings {
  format: TextureFormat;
  type: TextureType;
  minFilter: MinFilter;
  magFilter: MagFilter;
  wrapS: WrapMode;
  wrapT: WrapMode;
  maxAnisotropy: number;
}

/** The channels of an RGBA image that each format keeps. As in WebGL, luminance is red. */
export const KEPT_CHANNELS: Record<TextureFormat, number[]> = {
  RGBA: [0, 1, 2, 3],
  RGB: [0, 1, 2],
  LUMINANCE_ALPHA: [0, 3],
  LUMINANCE: [0],
  ALPHA: [3],
};

/** A packed type holds a whole texel in one number. */
export const isPacked = (type: TextureType): boolean =>
  type !== 'UNSIGNED_BYTE' && type !== 'FLOAT';

export const hasPowerOfTwoSides = ({ width, height }: Texture): boolean =>
  (width & (width - 1)) === 0 && (height & (height - 1)) === 0;

export function textureSettings(texture: Texture): TextureSettings {
  return {
    format: texture.format ?? (texture.type === 'UNSIGNED_SHORT_5_6_5' ? 'RGB' : 'RGBA'),
    type: texture.type ?? 'UNSIGNED_BYTE',
    minFilter: texture.minFilter ?? 'NEAREST_MIPMAP_LINEAR',
    magFilter: texture.magFilter ?? 'LINEAR',
    wrapS: texture.wrapS ?? 'REPEAT',
    wrapT: texture.wrapT ?? 'REPEAT',
    maxAnisotropy: texture.maxAnisotropy ?? 1,
  };
}

/** The levels to upload; `undefined` is a level of zeros. */
export function levelsOf(texels: Texels): (number[] | undefined)[] {
  return texels.levels ?? [texels.data];
}

/** A side of a mip level (ES 3.7.7). */
export function levelSize(baseSize: number, level: number): number {
  return Math.max(1, baseSize >> level);
}

/** The vertices that the per-vertex attributes hold, or undefined if there are none. */
export function vertexCount(draw: Draw): number | undefined {
  const counts = Object.values(draw.attributes)
    .filter((attribute) => !attribute.constant && !attribute.divisor)
    .map((attribute) => Math.floor(attribute.data.length / attribute.size));
  return counts.length > 0 ? Math.min(...counts) : undefined;
}

/** The vertices, or the indices, that a draw consumes. */
export function drawRange(draw: Draw): { first: number; count: number } {
  const first = draw.first ?? 0;
  const available = draw.indices?.length ?? vertexCount(draw) ?? 0;
  return { first, count: draw.count ?? Math.max(0, available - first) };
}

export function indexTypeOf(draw: Draw): IndexType {
  return (
    draw.indexType ??
    (draw.indices?.some((index) => index > 0xffff) ? 'UNSIGNED_INT' : 'UNSIGNED_SHORT')
  );
}

export interface BlendSettings {
  factors: [BlendFactor, BlendFactor, BlendFactor, BlendFactor];
  equations: [BlendEquation, BlendEquation];
  color: Rgba;
}

/** Undefined when blending is off. */
export function blendSettings(state: State): BlendSettings | undefined {
  const { blendFunc, blendFuncSeparate, blendEquation, blendEquationSeparate } = state;
  if (!(blendFunc ?? blendFuncSeparate ?? blendEquation ?? blendEquationSeparate)) return undefined;
  const [source, destination] = blendFunc ?? ['ONE', 'ZERO'];
  const equation = blendEquation ?? 'FUNC_ADD';
  return {
    factors: blendFuncSeparate ?? [source, destination, source, destination],
    equations: blendEquationSeparate ?? [equation, equation],
    color: state.blendColor ?? [0, 0, 0, 0],
  };
}

export interface StencilSettings {
  func: StencilFunc;
  ops: StencilOps;
  writeMask: number;
}

/** Undefined when the stencil test is off. */
export function stencilSettings(state: State, face: 'FRONT' | 'BACK'): StencilSettings | undefined {
  const { stencilFunc, stencilFuncSeparate, stencilOp, stencilOpSeparate } = state;
  if (!(stencilFunc ?? stencilFuncSeparate ?? stencilOp ?? stencilOpSeparate)) return undefined;
  return {
    func: stencilFuncSeparate?.[face] ?? stencilFunc ?? ['ALWAYS', 0, 0xff],
    ops: stencilOpSeparate?.[face] ?? stencilOp ?? ['KEEP', 'KEEP', 'KEEP'],
    writeMask: state.stencilMask ?? 0xff,
  };
}
