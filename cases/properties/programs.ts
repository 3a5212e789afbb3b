/** The fixed shaders. They are few, because each new program costs a driver far more than a draw. */
import type { Draw } from '../../scene/scene.js';

export type Program = Pick<Draw, 'vertex' | 'fragment'>;

const lines = (...parts: string[]): string => `${parts.filter(Boolean).join('\n')}\n`;
const main = (...statements: string[]): string =>
  lines('void main() {', ...statements.map((statement) => `  ${statement}`)) + '}';

interface Parts {
  /** Statements after `v` and `gl_Position` are set. */
  vertex?: string[];
  vertexDeclarations?: string;
  fragmentDeclarations?: string;
  extension?: string;
}

/** Attributes `position` and `value`; the fragment shader sees `value` as the varying `v`. */
function program(color: string, parts: Parts = {}): Program {
  return {
    vertex: lines(
      'attribute vec4 position;',
      'attribute vec4 value;',
      'varying vec4 v;',
      parts.vertexDeclarations ?? '',
      main('v = value;', 'gl_Position = position;', ...(parts.vertex ?? [])),
    ),
    fragment: lines(
      parts.extension ? `#extension GL_${parts.extension} : require` : '',
      'precision highp float;',
      'varying vec4 v;',
      parts.fragmentDeclarations ?? '',
      main(`gl_FragColor = ${color};`),
    ),
  };
}

const IMAGE = 'uniform highp sampler2D image;';
const sampling = (color: string, parts: Parts = {}): Program =>
  program(color, {
    ...parts,
    fragmentDeclarations: lines(IMAGE, parts.fragmentDeclarations ?? '').trim(),
  });

export const COLORED = program('v');
export const FACING = program('gl_FrontFacing ? v : v.bgra');
export const WINDOW_COORDINATES = program('vec4(gl_FragCoord.xy / 64.0, gl_FragCoord.z, v.a)');
export const PIXEL_CENTRES = program('vec4(fract(gl_FragCoord.xy * 0.2), gl_FragCoord.zw)');
/** Shows the bits below those that a byte can hold. */
export const MAGNIFIED = program('abs(fract(v * 16.0) * 2.0 - 1.0)');
export const SCALED = program('v', {
  vertexDeclarations: 'uniform float scale;',
  vertex: ['v *= scale;'],
});
export const DERIVATIVES = program('0.5 + 2.0 * vec4(dFdx(v.x), dFdy(v.y), fwidth(v.zw))', {
  extension: 'OES_standard_derivatives',
});

const POINT_SIZE = {
  vertexDeclarations: 'attribute float size;',
  vertex: ['gl_PointSize = size;'],
};
export const POINTS = program('v', POINT_SIZE);
export const SPRITES = program('vec4(gl_PointCoord, v.ba)', POINT_SIZE);

export const INSTANCED = program('v', {
  vertexDeclarations: 'attribute vec2 shift;',
  vertex: ['gl_Position.xy += shift * position.w;'],
});

export const TEXTURED = sampling('texture2D(image, v.xy)');
export const BIASED = sampling('texture2D(image, v.xy, bias)', {
  fragmentDeclarations: 'uniform float bias;',
});
export const EXPLICIT_LEVEL = sampling('texture2DLodEXT(image, v.xy, bias + 2.0)', {
  fragmentDeclarations: 'uniform float bias;',
  extension: 'EXT_shader_texture_lod',
});
export const EXPLICIT_GRADIENT = sampling(
  'texture2DGradEXT(image, v.xy, vec2(0.2, 0.0), vec2(0.0, 0.2 * exp2(bias)))',
  { fragmentDeclarations: 'uniform float bias;', extension: 'EXT_shader_texture_lod' },
);
export const VERTEX_TEXTURED = program('v', {
  vertexDeclarations: lines(IMAGE, 'uniform float bias;').trim(),
  vertex: ['v = texture2DLod(image, value.xy, bias + 2.0);'],
});
export const CUBE_MAPPED = program('textureCube(image, v.xyz)', {
  fragmentDeclarations: 'uniform highp samplerCube image;',
});

const DIVIDE = 'gl_Position = position / position.w;';
export const NDC_TEXTURED = sampling('texture2D(image, v.xy)', { vertex: [DIVIDE] });
export const NDC_REPAIRED = sampling('texture2D(image, v.xy / v.z)', {
  vertex: [DIVIDE, 'v = vec4(value.xy, 1.0, 0.0) / position.w;'],
});

const projecting = (color: string): Program =>
  sampling(color, {
    vertexDeclarations: 'uniform mat4 projector;',
    vertex: ['v = projector * vec4(value.xyz, 1.0);'],
  });
export const PROJECTORS = [
  projecting('texture2DProj(image, v)'),
  projecting('texture2DProj(image, v.xyw)'),
  projecting('v.w > 0.0 ? texture2D(image, v.xy / v.w) : vec4(0.1)'),
];

/** The mean of `samples` × `samples` texels of `image`, which has the size `size`. */
export function boxResolve(samples: number): Program {
  return sampling('mean()', {
    fragmentDeclarations: `uniform vec2 size;
vec4 mean() {
  vec4 sum = vec4(0.0);
  for (int y = 0; y < ${samples}; y++) {
    for (int x = 0; x < ${samples}; x++) {
      sum += texture2D(image, (floor(gl_FragCoord.xy) * ${samples}.0 + vec2(x, y) + 0.5) / size);
    }
  }
  return sum / ${samples * samples}.0;
}`,
  });
}
