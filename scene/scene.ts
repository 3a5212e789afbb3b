import type {
  AttributeType,
  BlendEquation,
  BlendFactor,
  Comparison,
  CubeFace,
  DepthFormat,
  Extension,
  Face,
  IndexType,
  MagFilter,
  MinFilter,
  Mode,
  Relation,
  StencilOp,
  TextureFormat,
  TextureType,
  Winding,
  WrapMode,
} from './enums.js';

export type Rgba = [red: number, green: number, blue: number, alpha: number];
export type Rectangle = [x: number, y: number, width: number, height: number];
export type ColorMask = [red: boolean, green: boolean, blue: boolean, alpha: boolean];
export type StencilFunc = [test: Comparison, reference: number, mask: number];
export type StencilOps = [fail: StencilOp, depthFail: StencilOp, pass: StencilOp];

/** A WebGL 1 drawing as plain data. An absent field has WebGL's default. */
export interface Scene {
  version: 1;
  id: string;
  /** What the scene proves, or why it is kept. */
  note?: string;
  /** The rule it tests, such as "ES 3.5.1". */
  spec?: string;
  /** The address of a bug report. */
  link?: string;
  /** A claim about the device's picture that `run` checks beside the bounds. */
  relation?: Relation;
  width: number;
  height: number;
  /** Multisample the picture. */
  antialias?: boolean;
  /** The picture's depth buffer. Default: DEPTH_STENCIL. */
  depthFormat?: DepthFormat;
  extensions?: Extension[];
  textures?: Record<string, Texture>;
  passes: Pass[];
}

/**
 * Texels as `texImage2D` takes them, unpadded, row t = 0 first: a number for each component, or
 * for each texel in the packed 16-bit types. With neither field, level 0 starts as zeros.
 */
export interface Texels {
  data?: number[];
  levels?: number[][];
}

export interface Texture extends Texels {
  width: number;
  height: number;
  format?: TextureFormat;
  type?: TextureType;
  /** Makes it a cube map: six entries, in the order of `CUBE_FACES`. */
  faces?: Texels[];
  /** Generate mipmaps after the upload, and again after each pass that targets the texture. */
  generateMipmap?: boolean;
  minFilter?: MinFilter;
  magFilter?: MagFilter;
  wrapS?: WrapMode;
  wrapT?: WrapMode;
  maxAnisotropy?: number;
  /** The depth buffer that it has as a target, one for each face. Default: DEPTH_STENCIL. */
  depthFormat?: DepthFormat;
}

/** A target starts with colour 0, depth 1 and stencil 0, and keeps them between passes. */
export interface Pass {
  /** A texture's name. Absent means the picture. */
  target?: string;
  face?: CubeFace;
  clear?: Clear;
  draws: Draw[];
}

/** Only the buffers that are named are cleared. */
export interface Clear {
  color?: Rgba;
  depth?: number;
  stencil?: number;
  scissor?: Rectangle;
  colorMask?: ColorMask;
  stencilMask?: number;
}

/** A number, a flat array or a texture's name; an array of samplers takes an array of names. */
export type UniformValue = number | boolean | string | (number | boolean)[] | string[];

export interface Draw {
  vertex: string;
  fragment: string;
  /** Default: TRIANGLES. */
  mode?: Mode;
  /** An attribute that the shader reads and that is absent here is (0, 0, 0, 1). */
  attributes: Record<string, Attribute>;
  indices?: number[];
  /** Default: UNSIGNED_SHORT, or UNSIGNED_INT when an index needs it. */
  indexType?: IndexType;
  /** The first vertex, or the first index, to draw. */
  first?: number;
  /** Default: all that follow `first`. */
  count?: number;
  instances?: number;
  /** Struct members are "light.colour" or "lights[1].colour". An absent uniform is zero. */
  uniforms?: Record<string, UniformValue>;
  state?: State;
}

export interface Attribute {
  /** Components a vertex, 1 to 4; or 9 or 16 for a mat3 or mat4, by column. A mat2 takes 4. */
  size: number;
  /** Tightly packed, whatever `stride` and `offset` say. */
  data: number[];
  type?: AttributeType;
  normalized?: boolean;
  /** How the device's buffer is laid out, in bytes. They do not change the picture. */
  stride?: number;
  offset?: number;
  divisor?: number;
  /** `data` is one value for all vertices, set by `vertexAttrib`. */
  constant?: boolean;
}

/** Each key is the WebGL call that sets it. Nothing carries over between draws. */
export interface State {
  viewport?: Rectangle;
  /** Enables the scissor test. */
  scissor?: Rectangle;
  /** Enables the depth test. */
  depthFunc?: Comparison;
  depthMask?: boolean;
  depthRange?: [near: number, far: number];
  /** Enables polygon offset. */
  polygonOffset?: [factor: number, units: number];
  /** Enables culling. */
  cullFace?: Face;
  frontFace?: Winding;
  lineWidth?: number;
  /** Any of the four `blendFunc…` and `blendEquation…` keys enables blending. */
  blendFunc?: [source: BlendFactor, destination: BlendFactor];
  blendFuncSeparate?: [
    sourceRgb: BlendFactor,
    destinationRgb: BlendFactor,
    sourceAlpha: BlendFactor,
    destinationAlpha: BlendFactor,
  ];
  blendEquation?: BlendEquation;
  blendEquationSeparate?: [rgb: BlendEquation, alpha: BlendEquation];
  blendColor?: Rgba;
  /** Any of the four `stencilFunc…` and `stencilOp…` keys enables the stencil test. */
  stencilFunc?: StencilFunc;
  stencilFuncSeparate?: { FRONT?: StencilFunc; BACK?: StencilFunc };
  stencilOp?: StencilOps;
  stencilOpSeparate?: { FRONT?: StencilOps; BACK?: StencilOps };
  stencilMask?: number;
  colorMask?: ColorMask;
  dither?: boolean;
}
