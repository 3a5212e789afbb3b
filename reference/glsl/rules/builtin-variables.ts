/** The built-in variables, constants and uniform state (GLSL 7). */
import type { Precision } from '../../../scene/capabilities.js';
import type { Stage } from '../../../scene/errors.js';
import type { Type, Variable } from '../tree.js';
import { BOOL, FLOAT, INT, vectorOf } from '../types.js';
import { literal, Reads } from './checked.js';
import type { VariableSymbol } from './scope.js';

const VEC4 = vectorOf('float', 4);

export const DEPTH_RANGE_PARAMETERS: Type = {
  kind: 'struct',
  name: 'gl_DepthRangeParameters',
  fields: ['near', 'far', 'diff'].map((name) => ({ name, type: FLOAT, precision: 'highp' })),
};

/** The least that GLSL 7.4 allows. */
const MINIMUM_LIMITS = {
  gl_MaxVertexAttribs: 8,
  gl_MaxVertexUniformVectors: 128,
  gl_MaxVaryingVectors: 8,
  gl_MaxVertexTextureImageUnits: 0,
  gl_MaxCombinedTextureImageUnits: 8,
  gl_MaxTextureImageUnits: 8,
  gl_MaxFragmentUniformVectors: 16,
  gl_MaxDrawBuffers: 1,
};

function builtin(name: string, type: Type, precision?: Precision): Variable {
  return { name, type, precision, storage: 'builtin', line: 0 };
}

function output(name: string, type: Type, precision: Precision): VariableSymbol {
  return { kind: 'variable', variable: builtin(name, type, precision), reads: Reads.anything };
}

function input(name: string, type: Type, precision?: Precision): VariableSymbol {
  const variable = builtin(name, type, precision);
  return { kind: 'variable', variable, reads: Reads.anything, readOnlyAs: 'a built-in input' };
}

const SHARED: VariableSymbol[] = [
  { ...input('gl_DepthRange', DEPTH_RANGE_PARAMETERS), reads: Reads.globals },
  ...Object.entries(MINIMUM_LIMITS).map(([name, least]): VariableSymbol => {
    const variable = { ...builtin(name, INT, 'mediump'), value: literal(INT, least, { line: 0 }) };
    return { kind: 'variable', variable, reads: Reads.constants, readOnlyAs: 'a constant' };
  }),
];

export const BUILTIN_VARIABLES: Record<Stage, readonly VariableSymbol[]> = {
  vertex: [
    ...SHARED,
    output('gl_Position', VEC4, 'highp'),
    output('gl_PointSize', FLOAT, 'mediump'),
  ],
  fragment: [
    ...SHARED,
    input('gl_FragCoord', VEC4, 'mediump'),
    input('gl_FrontFacing', BOOL),
    input('gl_PointCoord', vectorOf('float', 2), 'mediump'),
    output('gl_FragColor', VEC4, 'mediump'),
    output('gl_FragData', { kind: 'array', element: VEC4, length: 1 }, 'mediump'),
  ],
};
