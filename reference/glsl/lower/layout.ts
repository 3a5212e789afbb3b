/** How a value of any type is laid out as scalars: in declaration order, matrices by column. */
import type { Precision } from '../../../scene/capabilities.js';
import type { Format } from '../../shader/ir.js';
import type { Scalar, Type } from '../tree.js';

export function scalarCount(type: Type): number {
  switch (type.kind) {
    case 'void':
      return 0;
    case 'scalar':
    case 'sampler':
      return 1;
    case 'vector':
      return type.size;
    case 'matrix':
      return type.size * type.size;
    case 'array':
      return type.length * scalarCount(type.element);
    case 'struct':
      return fieldOffset(type, type.fields.length);
  }
}

export function fieldOffset(type: Type, index: number): number {
  const before = type.kind === 'struct' ? type.fields.slice(0, index) : [];
  return before.reduce((sum, field) => sum + scalarCount(field.type), 0);
}

/** Undefined for samplers and aggregates. */
export function scalarOf(type: Type): Scalar | undefined {
  if (type.kind === 'matrix') return 'float';
  return type.kind === 'scalar' || type.kind === 'vector' ? type.scalar : undefined;
}

/** Operands with no precision are constants, which are evaluated at highp (GLSL 4.5.2). */
export function formatOf(type: Type, precision: Precision = 'highp'): Format {
  const scalar = scalarOf(type);
  if (scalar === 'float') return precision;
  return scalar === 'int' ? `${precision} int` : 'exact';
}

/** The format of each scalar. */
export function formatsOf(type: Type, precision?: Precision): Format[] {
  if (type.kind === 'struct')
    return type.fields.flatMap((field) => formatsOf(field.type, field.precision));
  if (type.kind === 'array')
    return Array<Format[]>(type.length).fill(formatsOf(type.element, precision)).flat();
  return Array<Format>(scalarCount(type)).fill(formatOf(type, precision));
}

const PRECISIONS: Precision[] = ['lowp', 'mediump', 'highp'];

export function highest(precisions: (Precision | undefined)[]): Precision | undefined {
  return PRECISIONS.findLast((precision) => precisions.includes(precision));
}

export function lowest(precisions: (Precision | undefined)[]): Precision | undefined {
  return PRECISIONS.find((precision) => precisions.includes(precision));
}
