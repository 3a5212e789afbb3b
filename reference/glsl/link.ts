/** What the two shaders of a program must agree on (GLSL 4.2.6, 4.3.4, 4.3.5, 4.6.4). */
import { ShaderError } from '../../scene/errors.js';
import { compileShader, type Compiled } from './compile.js';
import { quote } from './failure.js';
import type { Field, LinkedShaders, Variable } from './tree.js';
import { typeName, withoutArray } from './types.js';

/** Each fragment input may be invariant only if the vertex output that it comes from is. */
const BUILTIN_SOURCES = { gl_FragCoord: 'gl_Position', gl_PointCoord: 'gl_PointSize' };

/** `extensions` are WebGL's names for those that the scene enables. Throws `ShaderError`. */
export function linkShaders(
  vertexSource: string,
  fragmentSource: string,
  extensions: readonly string[],
): LinkedShaders {
  const vertex = compileShader('vertex', vertexSource, extensions);
  const fragment = compileShader('fragment', fragmentSource, extensions);
  matchUniforms(vertex, fragment);
  matchVaryings(vertex, fragment);
  matchBuiltins(vertex, fragment);
  return { vertex: vertex.shader, fragment: fragment.shader };
}

/** A mismatch is reported at the fragment shader's side of it. */
function refuse(line: number, reason: string): never {
  throw new ShaderError('fragment', line, reason);
}

function byName(variables: Variable[]): Map<string, Variable> {
  return new Map(variables.map((variable) => [variable.name, variable]));
}

function matchUniforms(vertex: Compiled, fragment: Compiled): void {
  const uniforms = byName(vertex.shader.uniforms);
  for (const uniform of fragment.shader.uniforms) {
    const { name, line } = uniform;
    const other = uniforms.get(name);
    const difference = other && differenceOf(name, uniform, other);
    if (difference) refuse(line, `the uniform ${difference} in the vertex shader`);
  }
}

/** Structs match by name and by fields; precision counts. */
function differenceOf(path: string, here: Field, there: Field): string | undefined {
  const contrast = (describe: (field: Field) => string): string | undefined =>
    describe(here) === describe(there)
      ? undefined
      : `${quote(path)} is ${describe(here)} here but ${describe(there)}`;
  const difference =
    contrast(({ type }) => typeName(type)) ??
    contrast(({ precision }) => precision ?? '') ??
    contrast(
      (struct) =>
        `{ ${fieldsOf(struct)
          .map(({ name }) => name)
          .join(', ')} }`,
    );
  if (difference) return difference;
  for (const [index, field] of fieldsOf(here).entries()) {
    const inner = differenceOf(`${path}.${field.name}`, field, fieldsOf(there)[index]);
    if (inner) return inner;
  }
  return undefined;
}

function fieldsOf({ type }: Field): Field[] {
  const element = withoutArray(type);
  return element.kind === 'struct' ? element.fields : [];
}

function matchVaryings(vertex: Compiled, fragment: Compiled): void {
  const outputs = byName(vertex.shader.varyings);
  for (const { name, type, line } of fragment.shader.varyings) {
    const subject = `the varying ${quote(name)}`;
    const output = outputs.get(name);
    if (!output) {
      if (fragment.firstUse.has(name))
        refuse(line, `${subject} is not declared in the vertex shader`);
    } else if (typeName(type) !== typeName(output.type)) {
      refuse(
        line,
        `${subject} is ${typeName(type)} here but ${typeName(output.type)} in the vertex shader`,
      );
    } else if (isInvariant(vertex, name) !== fragment.invariants.has(name)) {
      refuse(line, `${subject} must be invariant in both shaders or in neither`);
    }
  }
}

function matchBuiltins(vertex: Compiled, fragment: Compiled): void {
  for (const [input, output] of Object.entries(BUILTIN_SOURCES)) {
    const line = fragment.invariants.get(input);
    if (line && !isInvariant(vertex, output))
      refuse(line, `${input} can be invariant only if ${output} is`);
  }
}

function isInvariant(vertex: Compiled, output: string): boolean {
  return vertex.invariantAll || vertex.invariants.has(output);
}
