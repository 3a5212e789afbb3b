/** Constant expressions (GLSL 5.10), through the same lowering as everything else. */
import { Builder } from '../../shader/builder.js';
import type { Expression, Variable } from '../tree.js';
import type { Vector } from './arithmetic.js';
import { Context } from './context.js';
import { lowerExpression } from './expressions.js';

/** Keeps a chain of constants, each built on the one before, from being walked again and again. */
const values = new WeakMap<Variable, number[]>();

export function constantValue(variable: Variable): number[] {
  if (!variable.value) throw new Error(`The checker took ${variable.name} for a constant.`);
  const value = values.get(variable) ?? evaluateConstant(variable.value);
  values.set(variable, value);
  return value;
}

/** The components of a constant expression: matrices by column, booleans as 0 and 1. */
export function evaluateConstant(expression: Expression): number[] {
  const b = new Builder(true);
  const read = (variable: Variable): Vector =>
    constantValue(variable).map((value) => b.constant(value));
  return lowerExpression(new Context(b, 'vertex', read), expression).map((node) => node.immediate);
}
