/** Gives a draw's uniform values to the variables that its shaders declare (ES 2.10.4). */
import { SceneError } from '../../scene/errors.js';
import { closestName, quote } from '../../scene/field.js';
import type { Draw, Scene, UniformValue } from '../../scene/scene.js';
import { scalarCount } from '../glsl/lower/layout.js';
import { scalarOf } from '../glsl/types.js';
import type { Type, Variable } from '../glsl/tree.js';
import { typeName, withoutArray } from '../glsl/types.js';
import type { Program } from '../shader/ir.js';

/** A uniform, or a part of one, that is no struct and holds none. */
export interface Member {
  name: string;
  type: Type;
  /** Scalars before it in its variable. */
  offset: number;
}

export interface UniformValues {
  numbers: Float64Array;
  /** Texture names, by slot. */
  samplers: Map<number, string>;
}

const members = new WeakMap<Variable, Member[]>();

export function membersOf(variable: Variable): Member[] {
  let found = members.get(variable);
  if (!found) members.set(variable, (found = flatten(variable.name, variable.type, 0)));
  return found;
}

function flatten(name: string, type: Type, offset: number): Member[] {
  if (type.kind === 'array' && type.element.kind === 'struct') {
    const size = scalarCount(type.element);
    const element = (_: unknown, i: number): Member[] =>
      flatten(`${name}[${i}]`, type.element, offset + i * size);
    return Array.from({ length: type.length }, element).flat();
  }
  if (type.kind !== 'struct') return [{ name, type, offset }];
  return type.fields.flatMap((field) => {
    const start = offset;
    offset += scalarCount(field.type);
    return flatten(`${name}.${field.name}`, field.type, start);
  });
}

const asList = (value: UniformValue): (number | boolean | string)[] =>
  Array.isArray(value) ? value : [value];

/** Throws where `uniform…` would raise an error. Returns warnings for names that nothing declares. */
export function checkUniforms(
  scene: Scene,
  draw: Draw,
  field: string,
  declared: Map<string, Member>,
): string[] {
  const warnings: string[] = [];
  for (const [name, value] of Object.entries(draw.uniforms ?? {})) {
    const member = declared.get(name);
    const problem = member ? misfit(scene, member, value) : misnaming(name, declared);
    if (problem) throw new SceneError(`${field}.uniforms.${name}`, problem);
    if (!member) warnings.push(undeclared(`${field}.uniforms`, name, [...declared.keys()]));
  }
  return warnings;
}

export function undeclared(field: string, name: string, declared: string[]): string {
  const closest = closestName(name, declared);
  return `${field}: no shader declares ${quote(name)}${closest ? `; did you mean ${quote(closest)}?` : ''}`;
}

function misnaming(name: string, declared: Map<string, Member>): string | undefined {
  const array = name.replace(/\[\d+\]$/, '');
  if (declared.has(array)) return `give the whole array, end to end, as "${array}"`;
  for (const member of declared.keys()) {
    if (member.startsWith(`${name}.`) || member.startsWith(`${name}[`)) {
      return `give each member of a struct by its own name, such as "${member}"`;
    }
  }
  return undefined;
}

function misfit(scene: Scene, { type }: Member, value: UniformValue): string | undefined {
  const items = asList(value);
  const element = withoutArray(type);
  const declaration = `the shader declares ${typeName(type)}`;
  const size = scalarCount(element);
  if (items.length === 0 || items.length % size !== 0 || items.length > scalarCount(type)) {
    const wanted = type.kind === 'array' ? `up to ${type.length} times ${size}` : size;
    return `has ${items.length} values, but ${declaration}, which takes ${wanted}`;
  }
  for (const item of items) {
    if (element.kind === 'sampler') {
      if (typeof item !== 'string') return `${declaration}, which takes a texture's name`;
      const isCube = scene.textures?.[item]?.faces !== undefined;
      if (isCube !== (element.name === 'samplerCube')) {
        return `${quote(item)} is ${isCube ? 'a' : 'no'} cube map, but ${declaration}`;
      }
    } else if (typeof item === 'string') return `names a texture, but ${declaration}`;
    else if (scalarOf(element) === 'int' && !Number.isInteger(Number(item))) {
      return `${item} is no whole number, but ${declaration}`;
    }
  }
  return undefined;
}

export function uniformValues(program: Program, draw: Draw): UniformValues {
  const numbers = new Float64Array(program.uniformSlots);
  const samplers = new Map<number, string>();
  const given = draw.uniforms ?? {};
  for (const { variable, slot } of program.uniforms) {
    if (variable.name === 'gl_DepthRange') {
      const [near, far] = depthRangeOf(draw);
      numbers.set([near, far, far - near], slot);
    }
    for (const { name, type, offset } of membersOf(variable)) {
      if (!Object.hasOwn(given, name)) continue;
      const scalar = scalarOf(withoutArray(type));
      asList(given[name]).forEach((item, i) => {
        const at = slot + offset + i;
        if (typeof item === 'string') samplers.set(at, item);
        else if (scalar === 'bool') numbers[at] = item ? 1 : 0;
        else numbers[at] = scalar === 'int' ? Number(item) | 0 : Math.fround(Number(item));
      });
    }
  }
  return { numbers, samplers };
}

/** Clamped, as `depthRange` takes it (ES 2.12.1). */
export function depthRangeOf({ state }: Draw): number[] {
  return (state?.depthRange ?? [0, 1]).map((z) => Math.fround(Math.min(1, Math.max(0, z))));
}
