/** Constant expressions (GLSL 5.10), through the same lowering as everything else. */
import type { Stage } from '../../../scene/errors.js';
import { Builder } from '../../shader/builder.js';
import type { Expression, Variable } from '../tree.js';
import type { Vector } from './arithmetic.js';
import { Context } from './context.js';
import { lowerExpression } from './expressions.js';

/** One for each shader, so that all its constants share one limit on work. */
export class Constants {
  private readonly context: Context;
  /** Keeps a chain of constants, each built on the one before, from being walked again and again. */
  private readonly values = new Map<Variable, Vector>();

  constructor(stage: Stage) {
    this.context = new Context(new Builder(true), stage, (variable) => this.read(variable));
  }

  /** The value of a scalar expression. */
  evaluate(expression: Expression): number {
    return lowerExpression(this.context, expression)[0].immediate;
  }

  private read(variable: Variable): Vector {
    if (!variable.value) throw new Error(`The checker took ${variable.name} for a constant.`);
    const value = this.values.get(variable) ?? lowerExpression(this.context, variable.value);
    this.values.set(variable, value);
    return value;
  }
}
