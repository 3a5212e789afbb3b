/** The signatures of the built-in functions (GLSL 8). */
import type { Stage } from '../../../scene/errors.js';
import type { Type } from '../tree.js';
import { BASIC_TYPES } from '../types.js';

export interface BuiltinFunction {
  returnType: Type;
  parameters: Type[];
  stage?: Stage;
  extension?: string;
}

const DERIVATIVES = 'GL_OES_standard_derivatives';
const TEXTURE_LOD = 'GL_EXT_shader_texture_lod';

/** The extensions that change the language. */
export const GLSL_EXTENSIONS = [DERIVATIVES, TEXTURE_LOD];

type Row = [names: string, signatures: string[], stage?: Stage, extension?: string];

/** A signature is the result, then the parameters. `#` is 2, 3 or 4; `gen` is float or `vec#`. */
const LOOKUPS: Row[] = [
  ['texture2D', ['vec4 sampler2D vec2']],
  ['texture2DProj', ['vec4 sampler2D vec3', 'vec4 sampler2D vec4']],
  ['textureCube', ['vec4 samplerCube vec3']],
];

const ROWS: Row[] = [
  ['radians degrees sin cos tan asin acos atan exp log exp2 log2 sqrt inversesqrt', ['gen gen']],
  ['abs sign floor ceil fract normalize', ['gen gen']],
  ['atan pow mod min max step reflect', ['gen gen gen']],
  ['mod min max', ['vec# vec# float']],
  ['clamp mix smoothstep faceforward', ['gen gen gen gen']],
  ['clamp', ['vec# vec# float float']],
  ['mix', ['vec# vec# vec# float']],
  ['step', ['vec# float vec#']],
  ['smoothstep', ['vec# float float vec#']],
  ['length', ['float gen']],
  ['distance dot', ['float gen gen']],
  ['cross', ['vec3 vec3 vec3']],
  ['refract', ['gen gen gen float']],
  ['matrixCompMult', ['mat# mat# mat#']],
  [
    'lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual',
    ['bvec# vec# vec#', 'bvec# ivec# ivec#'],
  ],
  ['equal notEqual', ['bvec# bvec# bvec#']],
  ['any all', ['bool bvec#']],
  ['not', ['bvec# bvec#']],
  ['dFdx dFdy fwidth', ['gen gen'], 'fragment', DERIVATIVES],
  ...LOOKUPS.flatMap(([name, signatures]): Row[] => {
    const plus = (more: string): string[] => signatures.map((each) => `${each} ${more}`);
    const gradients = name === 'textureCube' ? 'vec3 vec3' : 'vec2 vec2';
    return [
      [name, signatures],
      [name, plus('float'), 'fragment'],
      [`${name}Lod`, plus('float'), 'vertex'],
      [`${name}LodEXT`, plus('float'), 'fragment', TEXTURE_LOD],
      [`${name}GradEXT`, plus(gradients), 'fragment', TEXTURE_LOD],
    ];
  }),
];

function instances(signature: string): Type[][] {
  const sized = ['2', '3', '4'].map((size) =>
    signature.replaceAll('gen', 'vec#').replaceAll('#', size),
  );
  const scalar = signature.includes('gen') ? [signature.replaceAll('gen', 'float')] : [];
  return [...new Set([...scalar, ...sized])].map((text) =>
    text.split(' ').flatMap((name) => BASIC_TYPES.get(name) ?? []),
  );
}

function tabulate(): Map<string, BuiltinFunction[]> {
  const table = new Map<string, BuiltinFunction[]>();
  for (const [names, signatures, stage, extension] of ROWS) {
    const overloads = signatures
      .flatMap(instances)
      .map(([returnType, ...parameters]) => ({ returnType, parameters, stage, extension }));
    for (const name of names.split(' '))
      table.set(name, [...(table.get(name) ?? []), ...overloads]);
  }
  return table;
}

const BUILTIN_FUNCTIONS = tabulate();

export function builtinOverloads(name: string): readonly BuiltinFunction[] {
  return BUILTIN_FUNCTIONS.get(name) ?? [];
}

export function findBuiltin(
  name: string,
  args: readonly { type: Type }[],
): BuiltinFunction | undefined {
  return builtinOverloads(name).find(
    ({ parameters }) =>
      parameters.length === args.length && parameters.every((type, i) => type === args[i].type),
  );
}
