/** The WebGL names that a scene may use. */

const words = <const T extends readonly string[]>(...names: T): T => names;

export const EXTENSIONS = words(
  'ANGLE_instanced_arrays',
  'EXT_blend_minmax',
  'EXT_float_blend',
  'EXT_shader_texture_lod',
  'EXT_texture_filter_anisotropic',
  'OES_element_index_uint',
  'OES_standard_derivatives',
  'OES_texture_float',
  'OES_texture_float_linear',
  'OES_vertex_array_object',
  'WEBGL_color_buffer_float',
);
export const MODES = words(
  'POINTS',
  'LINES',
  'LINE_STRIP',
  'LINE_LOOP',
  'TRIANGLES',
  'TRIANGLE_STRIP',
  'TRIANGLE_FAN',
);
export const ATTRIBUTE_TYPES = words('FLOAT', 'BYTE', 'UNSIGNED_BYTE', 'SHORT', 'UNSIGNED_SHORT');
export const INDEX_TYPES = words('UNSIGNED_BYTE', 'UNSIGNED_SHORT', 'UNSIGNED_INT');
export const TEXTURE_FORMATS = words('RGBA', 'RGB', 'LUMINANCE_ALPHA', 'LUMINANCE', 'ALPHA');
export const TEXTURE_TYPES = words(
  'UNSIGNED_BYTE',
  'UNSIGNED_SHORT_5_6_5',
  'UNSIGNED_SHORT_4_4_4_4',
  'UNSIGNED_SHORT_5_5_5_1',
  'FLOAT',
);
export const MAG_FILTERS = words('NEAREST', 'LINEAR');
export const MIN_FILTERS = words(
  ...MAG_FILTERS,
  'NEAREST_MIPMAP_NEAREST',
  'LINEAR_MIPMAP_NEAREST',
  'NEAREST_MIPMAP_LINEAR',
  'LINEAR_MIPMAP_LINEAR',
);
export const WRAP_MODES = words('REPEAT', 'CLAMP_TO_EDGE', 'MIRRORED_REPEAT');
export const CUBE_FACES = words(
  'TEXTURE_CUBE_MAP_POSITIVE_X',
  'TEXTURE_CUBE_MAP_NEGATIVE_X',
  'TEXTURE_CUBE_MAP_POSITIVE_Y',
  'TEXTURE_CUBE_MAP_NEGATIVE_Y',
  'TEXTURE_CUBE_MAP_POSITIVE_Z',
  'TEXTURE_CUBE_MAP_NEGATIVE_Z',
);
export const DEPTH_FORMATS = words('DEPTH_STENCIL', 'DEPTH_COMPONENT16');
/** In WebGL's order, so that bits 0, 1 and 2 of the index mean less, equal and greater. */
export const COMPARISONS = words(
  'NEVER',
  'LESS',
  'EQUAL',
  'LEQUAL',
  'GREATER',
  'NOTEQUAL',
  'GEQUAL',
  'ALWAYS',
);
export const FACES = words('FRONT', 'BACK', 'FRONT_AND_BACK');
export const WINDINGS = words('CCW', 'CW');
export const STENCIL_OPS = words(
  'KEEP',
  'ZERO',
  'REPLACE',
  'INCR',
  'DECR',
  'INVERT',
  'INCR_WRAP',
  'DECR_WRAP',
);
export const BLEND_EQUATIONS = words(
  'FUNC_ADD',
  'FUNC_SUBTRACT',
  'FUNC_REVERSE_SUBTRACT',
  'MIN_EXT',
  'MAX_EXT',
);
export const BLEND_FACTORS = words(
  'ZERO',
  'ONE',
  'SRC_COLOR',
  'ONE_MINUS_SRC_COLOR',
  'DST_COLOR',
  'ONE_MINUS_DST_COLOR',
  'SRC_ALPHA',
  'ONE_MINUS_SRC_ALPHA',
  'DST_ALPHA',
  'ONE_MINUS_DST_ALPHA',
  'CONSTANT_COLOR',
  'ONE_MINUS_CONSTANT_COLOR',
  'CONSTANT_ALPHA',
  'ONE_MINUS_CONSTANT_ALPHA',
  'SRC_ALPHA_SATURATE',
);
/** Not WebGL's: the claims of `cases/properties/relations.ts`. */
export const RELATIONS = words(
  'scaled-clip',
  'split-triangle',
  'moved-viewport',
  'watertight-mesh',
);

export type Extension = (typeof EXTENSIONS)[number];
export type Mode = (typeof MODES)[number];
export type AttributeType = (typeof ATTRIBUTE_TYPES)[number];
export type IndexType = (typeof INDEX_TYPES)[number];
export type TextureFormat = (typeof TEXTURE_FORMATS)[number];
export type TextureType = (typeof TEXTURE_TYPES)[number];
export type MagFilter = (typeof MAG_FILTERS)[number];
export type MinFilter = (typeof MIN_FILTERS)[number];
export type WrapMode = (typeof WRAP_MODES)[number];
export type CubeFace = (typeof CUBE_FACES)[number];
export type DepthFormat = (typeof DEPTH_FORMATS)[number];
export type Comparison = (typeof COMPARISONS)[number];
export type Face = (typeof FACES)[number];
export type Winding = (typeof WINDINGS)[number];
export type StencilOp = (typeof STENCIL_OPS)[number];
export type BlendEquation = (typeof BLEND_EQUATIONS)[number];
export type BlendFactor = (typeof BLEND_FACTORS)[number];
export type Relation = (typeof RELATIONS)[number];
