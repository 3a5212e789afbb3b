/** The types of GLSL 4.1. Each basic type is one object. */
import type { Precision } from '../../scene/capabilities.js';
import type { Scalar, Type } from './tree.js';

const SIZES = [2, 3, 4];
const VECTOR_PREFIXES = { float: 'vec', int: 'ivec', bool: 'bvec' };

const family = (scalar: Scalar): Type[] => [
  { kind: 'scalar', scalar },
  ...SIZES.map((size): Type => ({ kind: 'vector', scalar, size })),
];
const FAMILIES = { float: family('float'), int: family('int'), bool: family('bool') };

export const VOID: Type = { kind: 'void' };
export const FLOAT = vectorOf('float', 1);
export const INT = vectorOf('int', 1);
export const BOOL = vectorOf('bool', 1);

export const BASIC_TYPES: ReadonlyMap<string, Type> = new Map(
  [
    VOID,
    ...Object.values(FAMILIES).flat(),
    ...SIZES.map((size): Type => ({ kind: 'matrix', size })),
    { kind: 'sampler', name: 'sampler2D' } as const,
    { kind: 'sampler', name: 'samplerCube' } as const,
  ].map((type) => [typeName(type), type]),
);

/** A size of 1 gives the scalar. */
export function vectorOf(scalar: Scalar, size: number): Type {
  return FAMILIES[scalar][size - 1];
}

export function typeName(type: Type): string {
  switch (type.kind) {
    case 'void':
      return 'void';
    case 'scalar':
      return type.scalar;
    case 'vector':
      return `${VECTOR_PREFIXES[type.scalar]}${type.size}`;
    case 'matrix':
      return `mat${type.size}`;
    case 'array':
      return `${typeName(type.element)}[${type.length}]`;
    case 'sampler':
      return type.name;
    case 'struct':
      return type.name || 'an unnamed struct';
  }
}

/** Within one shader, where each struct declaration is a type of its own. */
export function sameType(a: Type, b: Type): boolean {
  if (a.kind !== 'array' || b.kind !== 'array') return a === b;
  return a.length === b.length && a.element === b.element;
}

/** What a scalar, vector or matrix is made of. */
export function scalarOf(type: Type): Scalar | undefined {
  if (type.kind === 'matrix') return 'float';
  return type.kind === 'scalar' || type.kind === 'vector' ? type.scalar : undefined;
}

export function isNumeric(type: Type): boolean {
  const scalar = scalarOf(type);
  return scalar === 'float' || scalar === 'int';
}

export function withoutArray(type: Type): Type {
  return type.kind === 'array' ? type.element : type;
}

/** The type whose default precision this one takes (GLSL 4.5.3), if it has a precision at all. */
export function precisionClass(type: Type): string | undefined {
  const element = withoutArray(type);
  if (element.kind === 'sampler') return element.name;
  return isNumeric(element) ? scalarOf(element) : undefined;
}

const RANKS = { lowp: 1, mediump: 2, highp: 3 };

export function isPrecision(word: string): word is Precision {
  return word === 'lowp' || word === 'mediump' || word === 'highp';
}

export function highestPrecision(
  operands: readonly { precision?: Precision }[],
): Precision | undefined {
  let highest: Precision | undefined;
  for (const { precision } of operands) {
    if (precision && (!highest || RANKS[precision] > RANKS[highest])) highest = precision;
  }
  return highest;
}

/** What a type holds, at any depth. */
export interface Contents {
  components: number;
  structNesting: number;
  hasArray: boolean;
  hasSampler: boolean;
}

const knownContents = new WeakMap<Type, Contents>();

export function contentsOf(type: Type): Contents {
  let contents = knownContents.get(type);
  if (!contents) knownContents.set(type, (contents = measure(type)));
  return contents;
}

function measure(type: Type): Contents {
  if (type.kind === 'array') {
    const element = contentsOf(type.element);
    return { ...element, components: element.components * type.length, hasArray: true };
  }
  if (type.kind === 'struct') {
    const fields = type.fields.map((field) => contentsOf(field.type));
    return {
      components: fields.reduce((sum, field) => sum + field.components, 0),
      structNesting: 1 + fields.reduce((most, field) => Math.max(most, field.structNesting), 0),
      hasArray: fields.some((field) => field.hasArray),
      hasSampler: fields.some((field) => field.hasSampler),
    };
  }
  const size = 'size' in type ? type.size : Number(type !== VOID);
  const components = type.kind === 'matrix' ? size * size : size;
  return { components, structNesting: 0, hasArray: false, hasSampler: type.kind === 'sampler' };
}
