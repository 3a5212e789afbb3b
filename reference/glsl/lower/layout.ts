/** How a value of any type is laid out as scalars: in declaration order, matrices by column. */
import type { Precision } from '../../../scene/capabilities.js';
import type { Format } from '../../shader/ir.js';
import type { Type } from '../tree.js';
import { contentsOf, scalarOf } from '../types.js';

export const scalarCount = (type: Type): number => contentsOf(type).components;

export function fieldOffset(type: Type, index: number): number {
  const before = type.kind === 'struct' ? type.fields.slice(0, index) : [];
  return before.reduce((sum, field) => sum + scalarCount(field.type), 0);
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

export function lowest(precisions: (Precision | undefined)[]): Precision | undefined {
  return PRECISIONS.find((precision) => precisions.includes(precision));
}
