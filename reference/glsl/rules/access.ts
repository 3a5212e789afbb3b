/** Reading a variable, and selecting a part of a value (GLSL 5.2, 5.5 to 5.7). */
import { fail, quote } from '../failure.js';
import type { Token } from '../preprocessor/scan.js';
import type { Expression, Type } from '../tree.js';
import { INT, typeName, vectorOf } from '../types.js';
import { checked, Reads, type Checked } from './checked.js';
import type { Context } from './context.js';

const SWIZZLE_SETS = ['xyzw', 'rgba', 'stpq'];
const LINKED_STORAGE = new Set(['attribute', 'uniform', 'varying', 'builtin']);

export function useVariable(context: Context, name: Token): Checked {
  const symbol = context.scopes.find(name.text);
  if (!symbol) fail(name, `${quote(name.text)} is not declared`);
  if (symbol.kind !== 'variable') fail(name, `${quote(name.text)} is not a variable`);
  const { variable, reads, readOnlyAs, value } = symbol;
  if (readOnlyAs) context.readOnly.set(variable, readOnlyAs);
  if (LINKED_STORAGE.has(variable.storage) && !context.firstUse.has(name.text)) {
    context.firstUse.set(name.text, name.line);
  }
  const { type, precision } = variable;
  // Whoever evaluates a constant goes on into its value, so that counts towards the depth.
  return checked(
    { kind: 'variable', type, line: name.line, precision, variable },
    value ? [value] : [],
    reads,
  );
}

export function select(base: Checked, name: Token): Checked {
  const { line, text } = name;
  if (base.type.kind === 'struct') {
    const index = base.type.fields.findIndex((field) => field.name === text);
    if (index < 0) fail(name, `${typeName(base.type)} has no field ${quote(text)}`);
    const { type, precision } = base.type.fields[index];
    return checked({ kind: 'field', type, line, precision, base, index }, [base]);
  }
  if (base.type.kind !== 'vector') {
    fail(name, `${quote(`.${text}`)} needs a vector or a struct, not ${typeName(base.type)}`);
  }
  const { scalar, size } = base.type;
  const letters = SWIZZLE_SETS.find((set) => set.includes(text[0]))?.slice(0, size) ?? '';
  const components = Array.from(text, (letter) => letters.indexOf(letter));
  if (components.length > 4 || components.includes(-1)) {
    const sets = SWIZZLE_SETS.map((set) => set.slice(0, size)).join(', ');
    fail(
      name,
      `${quote(`.${text}`)} is no swizzle of ${typeName(base.type)}: take up to 4 letters from one of ${sets}`,
    );
  }
  const type = vectorOf(scalar, components.length);
  return checked({ kind: 'swizzle', type, line, precision: base.precision, base, components }, [
    base,
  ]);
}

export function subscript(
  context: Context,
  bracket: Token,
  base: Checked,
  index: Checked,
): Checked {
  const [type, length] =
    elementsOf(base.type) ?? fail(bracket, `${typeName(base.type)} cannot be indexed`);
  if (index.type !== INT) fail(bracket, `an index must be an int, not ${typeName(index.type)}`);
  const value = context.constantInteger(index);
  if (value !== undefined && (value < 0 || value >= length)) {
    fail(bracket, `the index ${value} is outside ${typeName(base.type)}`);
  }
  if (index.reads > Reads.loopIndices && !takesAnyIndex(context, base, type)) {
    fail(bracket, 'in WebGL 1, this index may use only constants and the indices of for loops');
  }
  return checked(
    { kind: 'index', type, line: bracket.line, precision: base.precision, base, index },
    [base, index],
  );
}

function elementsOf(type: Type): [element: Type, length: number] | undefined {
  if (type.kind === 'array') return [type.element, type.length];
  if (type.kind === 'matrix') return [vectorOf('float', type.size), type.size];
  return type.kind === 'vector' ? [vectorOf(type.scalar, 1), type.size] : undefined;
}

/** Only the uniforms of a vertex shader do, other than samplers (GLSL Appendix A.5). */
function takesAnyIndex(context: Context, base: Expression, element: Type): boolean {
  let root = base;
  while (root.kind === 'field' || root.kind === 'index') root = root.base;
  const isUniform = root.kind === 'variable' && root.variable.storage === 'uniform';
  return context.stage === 'vertex' && isUniform && element.kind !== 'sampler';
}
