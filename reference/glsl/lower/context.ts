/** What lowering knows at a point in the shader: the value of each variable, as nodes. */
import { ShaderError, type Stage } from '../../../scene/errors.js';
import type { Builder } from '../../shader/builder.js';
import { isConstant, type Node } from '../../shader/ir.js';
import { LIMITS } from '../limits.js';
import type { Variable } from '../tree.js';
import type { Vector } from './arithmetic.js';
import { formatsOf } from './layout.js';

/** A node that is folded or shared costs a fraction of one that is kept. */
const REQUESTS_PER_OPERATION = 4;

export type Values = Map<Variable, Vector>;

/** Stands for state that no declaration names, so that branches merge it as they do variables. */
export function hiddenFlag(name: string): Variable {
  return { name, type: { kind: 'scalar', scalar: 'bool' }, storage: 'local', line: 0 };
}

export const DISCARDED = hiddenFlag('discarded');

export class Context {
  /** The variables that may be written. */
  values: Values = new Map();
  /** Receives the value of a `return` in the function being inlined. */
  result?: Variable;
  /** How many times the enclosing unrolled loops repeat the current code. */
  copies = 1;
  private depth = 0;
  private visits = 0;

  constructor(
    readonly b: Builder,
    readonly stage: Stage,
    /** The value of a variable that nothing has written: a uniform, an input or an output. */
    readonly external: (variable: Variable) => Vector,
  ) {}

  read(variable: Variable): Vector {
    return this.values.get(variable) ?? this.external(variable);
  }

  write(variable: Variable, value: Vector): void {
    this.spend(value.length / 16);
    const formats = formatsOf(variable.type, variable.precision);
    this.values.set(
      variable,
      value.map((component, i) => this.b.narrow(component, formats[i])),
    );
  }

  /** Lowers one tree node, within the limits. */
  visit<T>(line: number, lower: () => T): T {
    const outerLine = this.b.line;
    this.b.line = line;
    if (++this.depth > LIMITS.loweredNesting)
      throw new ShaderError(
        this.stage,
        line,
        `calls and expressions nest more than ${LIMITS.loweredNesting} deep`,
      );
    this.spend(1);
    const result = lower();
    this.depth--;
    this.b.line = outerLine;
    return result;
  }

  spend(visits: number): void {
    const { nodeCount, requests } = this.b;
    this.visits += visits;
    if (Math.max(this.visits, nodeCount, requests / REQUESTS_PER_OPERATION) > LIMITS.operations) {
      throw new ShaderError(
        this.stage,
        this.b.line,
        `the shader has more than ${LIMITS.operations} operations once its calls are inlined`,
      );
    }
  }

  snapshot(): Values {
    this.spend(this.values.size / 32);
    return new Map(this.values);
  }

  /** Lowers code that runs only where `condition` holds, from the current values. */
  branch<T>(condition: Node, lower: () => T): { result: T; values: Values } {
    const { b, values: before } = this;
    const outerActive = b.active;
    const when = (b.active = b.and(outerActive, condition));
    this.values = this.snapshot();
    let result!: T;
    if (isConstant(when, 1)) result = lower();
    else {
      const body = b.block(() => (result = lower()));
      b.steps.push({ kind: 'guard', when, body });
    }
    const values = this.values;
    this.values = before;
    b.active = outerActive;
    return { result, values };
  }

  merge(condition: Node, whenTrue: Values, whenFalse: Values): Values {
    const merged: Values = new Map();
    this.spend(whenTrue.size / 32);
    for (const variable of new Set([...whenTrue.keys(), ...whenFalse.keys()])) {
      // A local that only one side has is out of scope, or is a result that only one side returns.
      const isOutput = variable.storage === 'builtin' || variable.storage === 'varying';
      const otherwise = isOutput ? this.external(variable) : undefined;
      const [a, c] = [whenTrue.get(variable) ?? otherwise, whenFalse.get(variable) ?? otherwise];
      const value =
        a && c && a !== c
          ? a.map((component, i) => this.b.select(condition, component, c[i]))
          : (a ?? c);
      if (value) merged.set(variable, value);
    }
    return merged;
  }
}
