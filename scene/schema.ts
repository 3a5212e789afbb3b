/** The shape of a scene as people write it. The descriptions are what editors show. */
import * as z from 'zod';
import * as gl from './enums.js';
import { LIMITS } from './limits.js';
import {
  byFace,
  call,
  fields,
  flag,
  float,
  integer,
  list,
  name,
  named,
  numbers,
  shaderOrFile,
  texelsOrFile,
  text,
  uniformValue,
  webglName,
} from './schema-parts.js';

const optional = <Type extends z.ZodType>(type: Type, description: string): z.ZodOptional<Type> =>
  type.optional().describe(description);

const INT_MAX = 2 ** 31 - 1;
const int = integer(-INT_MAX - 1, INT_MAX);
const natural = integer(0, INT_MAX);
const mask = integer(0, 2 ** 32 - 1);
const side = integer(1, LIMITS.side);
const rgba = call('red, green, blue, alpha', [float, float, float, float]);
const colorMask = call('red, green, blue, alpha', [flag, flag, flag, flag]);
const rectangle = call('x, y, width, height', [int, int, natural, natural]);
const comparison = webglName(gl.COMPARISONS);
const factor = webglName(gl.BLEND_FACTORS);
const equation = webglName(gl.BLEND_EQUATIONS);
const operation = webglName(gl.STENCIL_OPS);
const wrapMode = webglName(gl.WRAP_MODES);
const depthFormat = webglName(gl.DEPTH_FORMATS);
const stencilFunc = call('test, reference, mask', [comparison, int, mask]);
const stencilOp = call('fail, depthFail, pass', [operation, operation, operation]);

const state = fields(
  {
    viewport: optional(rectangle, 'x, y, width, height. Default: the whole target.'),
    scissor: optional(rectangle, 'x, y, width, height. Enables the scissor test.'),
    depthFunc: optional(comparison, 'Enables the depth test.'),
    depthMask: optional(flag, 'Whether depth is written. Default: true.'),
    depthRange: optional(call('near, far', [float, float]), 'near, far. Default: 0, 1.'),
    polygonOffset: optional(
      call('factor, units', [float, float]),
      'factor, units. Enables polygon offset.',
    ),
    cullFace: optional(webglName(gl.FACES), 'Enables culling.'),
    frontFace: optional(webglName(gl.WINDINGS), 'Default: CCW.'),
    lineWidth: optional(float.positive('must be more than 0'), 'In pixels. Default: 1.'),
    blendFunc: optional(
      call('source, destination', [factor, factor]),
      'source, destination. Enables blending.',
    ),
    blendFuncSeparate: optional(
      call('sourceRgb, destinationRgb, sourceAlpha, destinationAlpha', [
        factor,
        factor,
        factor,
        factor,
      ]),
      'Source and destination for RGB, then for alpha. Enables blending.',
    ),
    blendEquation: optional(equation, 'Enables blending.'),
    blendEquationSeparate: optional(
      call('rgb, alpha', [equation, equation]),
      'For RGB, then for alpha. Enables blending.',
    ),
    blendColor: optional(rgba, 'What the CONSTANT factors read. Default: zeros.'),
    stencilFunc: optional(stencilFunc, 'test, reference, mask. Enables the stencil test.'),
    stencilFuncSeparate: optional(
      byFace(stencilFunc),
      'Overrides stencilFunc for a face. Enables the stencil test.',
    ),
    stencilOp: optional(stencilOp, 'fail, depthFail, pass. Enables the stencil test.'),
    stencilOpSeparate: optional(
      byFace(stencilOp),
      'Overrides stencilOp for a face. Enables the stencil test.',
    ),
    stencilMask: optional(mask, 'The stencil bits that are written. Default: all.'),
    colorMask: optional(colorMask, 'The channels that are written. Default: all.'),
    dither: optional(flag, 'Default: false.'),
  },
  [
    [
      ['enable', 'blend', 'depthTest', 'stencilTest', 'scissorTest'],
      'a test is enabled by the key that sets it, such as "depthFunc" or "blendFunc"',
    ],
    [['clear', 'clearColor', 'clearDepth'], 'clearing is the "clear" of a pass'],
  ],
);

const attribute = fields({
  size: z
    .literal([1, 2, 3, 4, 9, 16], 'must be 1, 2, 3 or 4; or 9 or 16 for a mat3 or mat4')
    .describe('Components a vertex; 9 or 16 for a mat3 or mat4.'),
  data: numbers.describe('Tightly packed, whatever stride and offset say.'),
  type: optional(webglName(gl.ATTRIBUTE_TYPES), 'Default: FLOAT.'),
  normalized: optional(flag, 'Map an integer type to 0…1, or -1…1 if it is signed.'),
  // WebGL allows no wider stride.
  stride: optional(integer(0, 255), "Bytes from one vertex to the next in the device's buffer."),
  offset: optional(integer(0, LIMITS.offsetBytes), "Bytes before the device's first vertex."),
  divisor: optional(natural, 'Instances that share each value.'),
  constant: optional(flag, 'The data is one value for all vertices.'),
});

const draw = fields(
  {
    vertex: shaderOrFile.describe("GLSL ES 1.00: the text, its lines, or a file's name."),
    fragment: shaderOrFile.describe("GLSL ES 1.00: the text, its lines, or a file's name."),
    mode: optional(webglName(gl.MODES), 'Default: TRIANGLES.'),
    attributes: optional(named(attribute), 'Vertex data, by the names in the vertex shader.'),
    indices: optional(numbers, 'Makes it an indexed draw.'),
    indexType: optional(webglName(gl.INDEX_TYPES), 'Default: UNSIGNED_SHORT, if all fit.'),
    first: optional(natural, 'The first vertex or index to draw. Default: 0.'),
    count: optional(natural, 'Vertices or indices to draw. Default: all from first on.'),
    instances: optional(natural, 'Makes it an instanced draw.'),
    uniforms: optional(named(uniformValue), "Numbers, flat arrays and textures' names."),
    state: optional(state, 'Each key is the WebGL call that sets it.'),
  },
  [[Object.keys(state.shape), 'it belongs in the draw\'s "state"']],
);

const clear = fields({
  color: optional(rgba, 'Red, green, blue and alpha, from 0 to 1.'),
  depth: optional(float, 'From 0 to 1.'),
  stencil: optional(int, 'From 0 to 255.'),
  scissor: optional(rectangle, 'x, y, width, height. Default: the whole target.'),
  colorMask: optional(colorMask, 'The channels that are cleared. Default: all.'),
  stencilMask: optional(mask, 'The stencil bits that are cleared. Default: all.'),
});

const pass = fields(
  {
    target: optional(name, "A texture's name. Default: the picture."),
    face: optional(webglName(gl.CUBE_FACES), 'The face, when the target is a cube map.'),
    clear: optional(clear, 'Only the buffers that are named are cleared.'),
    draws: optional(list(draw, LIMITS.draws), 'Drawn in order, after the clear.'),
  },
  [[Object.keys(draw.shape), 'it belongs in one of the pass\'s "draws"']],
);

const texels = {
  data: optional(texelsOrFile, "Level 0, row t = 0 first; or a PNG file's name."),
  levels: optional(list(texelsOrFile, Math.log2(LIMITS.side) + 1), 'The same for each level.'),
};
const fileHint: [string[], string] = [
  ['file', 'image', 'path', 'png', 'source', 'src', 'url'],
  'a PNG file is given as "data": "picture.png"',
];

const texture = fields(
  {
    width: optional(side, "Default: the PNG file's."),
    height: optional(side, "Default: the PNG file's."),
    format: optional(webglName(gl.TEXTURE_FORMATS), 'Default: RGBA.'),
    type: optional(webglName(gl.TEXTURE_TYPES), 'Default: UNSIGNED_BYTE.'),
    ...texels,
    faces: optional(list(fields(texels, [fileHint]), 6), 'A cube map: +X, -X, +Y, -Y, +Z, -Z.'),
    flipY: optional(flag, "Put a PNG file's bottom row at t = 0, not its top row."),
    generateMipmap: optional(flag, 'After the upload, and after each pass that targets it.'),
    minFilter: optional(webglName(gl.MIN_FILTERS), 'Default: NEAREST_MIPMAP_LINEAR.'),
    magFilter: optional(webglName(gl.MAG_FILTERS), 'Default: LINEAR.'),
    wrapS: optional(wrapMode, 'Default: REPEAT.'),
    wrapT: optional(wrapMode, 'Default: REPEAT.'),
    maxAnisotropy: optional(float.min(1, 'must be at least 1'), 'Default: 1.'),
    depthFormat: optional(depthFormat, 'Its depth buffer as a target. Default: DEPTH_STENCIL.'),
  },
  [fileHint],
);

const extension = webglName(gl.EXTENSIONS, 'is not an extension that Rasterproof models');

export const sceneSchema = fields(
  {
    $schema: optional(text, 'Where an editor finds this schema.'),
    version: z.literal(1, 'must be the number 1').describe('The version of the scene format.'),
    id: optional(name, "Names the case in results. Default: the file's name."),
    note: optional(text, 'What the scene proves, or why it is kept.'),
    spec: optional(text, 'The rule that it tests, such as "ES 3.5.1".'),
    link: optional(text, 'The address of a bug report.'),
    relation: optional(webglName(gl.RELATIONS), 'A claim that run checks beside the bounds.'),
    width: side.describe('Of the picture, in pixels.'),
    height: side.describe('Of the picture, in pixels.'),
    antialias: optional(flag, 'Multisample the picture. Default: false.'),
    depthFormat: optional(depthFormat, "The picture's depth buffer. Default: DEPTH_STENCIL."),
    extensions: optional(list(extension, LIMITS.names), 'The WebGL extensions to enable.'),
    textures: optional(named(texture), 'By the names that uniforms and targets use.'),
    passes: list(pass, LIMITS.passes).describe('Run in order.'),
  },
  [
    [['draws', 'clear', 'target'], 'it belongs in one of the "passes"'],
    [['comment', '_comment', '$comment', '//', 'description'], 'use "note", or a // comment'],
  ],
);

export type WrittenScene = z.output<typeof sceneSchema>;
export type WrittenTexture = z.output<typeof texture>;
export type WrittenDraw = z.output<typeof draw>;
