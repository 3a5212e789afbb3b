/** Lowers expressions (GLSL 5). */
import { isInteger } from '../../shader/formats.js';
import type { Node } from '../../shader/ir.js';
import type { Arithmetic, Expression, Type, Variable } from '../tree.js';
import { highestPrecision } from '../types.js';
import { VectorMath, type Vector } from './arithmetic.js';
import { BUILTINS } from './builtins.js';
import { construct } from './constructors.js';
import type { Context } from './context.js';
import { fieldOffset, formatOf, scalarCount } from './layout.js';
import { lowerLookup } from './lookups.js';
import { lowerFunctionBody } from './statements.js';

type Of<Kind> = Extract<Expression, { kind: Kind }>;

/** An l-value: which scalars of a variable it names, under each value of its dynamic indices. */
interface Location {
  variable: Variable;
  choices: { when: Node; slots: number[] }[];
}

export function lowerExpression(context: Context, expression: Expression): Vector {
  return context.visit(expression.line, () => lowerKind(context, expression));
}

function lowerKind(context: Context, expression: Expression): Vector {
  const { b } = context;
  const lower = (operand: Expression): Vector => lowerExpression(context, operand);
  switch (expression.kind) {
    case 'literal':
      return [b.constant(Math.fround(expression.value))];
    case 'variable':
      return context.read(expression.variable);
    case 'unary': {
      const { operator, operand } = expression;
      return operator === '+'
        ? lower(operand)
        : mathFor(context, [operand]).op(operator === '-' ? 'neg' : 'not', lower(operand));
    }
    case 'increment': {
      const location = locate(context, expression.target);
      const before = load(context, location);
      const after = mathFor(context, [expression.target]).op('add', before, expression.step);
      store(context, location, after);
      return expression.prefix ? after : before;
    }
    case 'binary':
      return lowerBinary(context, expression);
    case 'assign': {
      const { operator, target, value } = expression;
      const location = locate(context, target);
      const right = lower(value);
      store(
        context,
        location,
        operator
          ? arithmetic(context, operator, [target, value], [load(context, location), right])
          : right,
      );
      return load(context, location);
    }
    case 'conditional':
      return choose(
        context,
        lower(expression.condition)[0],
        () => lower(expression.whenTrue),
        () => lower(expression.whenFalse),
      );
    case 'sequence':
      lower(expression.first);
      return lower(expression.second);
    case 'swizzle':
    case 'field':
      return part(expression, lower(expression.base));
    case 'index': {
      const base = lower(expression.base);
      const [index] = lower(expression.index);
      const size = scalarCount(expression.type);
      if (index.op === 'const' && index.immediate * size in base)
        return base.slice(index.immediate * size, (index.immediate + 1) * size);
      context.spend(base.length / 16);
      return Array.from({ length: size }, (_, i) =>
        b.pick(
          index,
          base.filter((_, slot) => slot % size === i),
        ),
      );
    }
    case 'construct':
      return construct(b, expression.type, expression.args, expression.args.map(lower));
    case 'builtin':
      return lowerBuiltin(context, expression);
    case 'call':
      return lowerCall(context, expression);
  }
}

function mathFor({ b }: Context, operands: Expression[]): VectorMath {
  return new VectorMath(b, formatOf(operands[0].type, highestPrecision(operands)));
}

function part<T>(selection: Of<'swizzle' | 'field'>, whole: T[]): T[] {
  if (selection.kind === 'swizzle')
    return selection.components.map((component) => whole[component]);
  const offset = fieldOffset(selection.base.type, selection.index);
  return whole.slice(offset, offset + scalarCount(selection.type));
}

/** Evaluates one of two expressions in each lane, with its side effects. */
function choose(
  context: Context,
  condition: Node,
  whenTrue: () => Vector,
  whenFalse: () => Vector,
): Vector {
  const { b } = context;
  if (condition.op === 'const') return condition.immediate ? whenTrue() : whenFalse();
  const yes = context.branch(condition, whenTrue);
  const no = context.branch(b.not(condition), whenFalse);
  context.values = context.merge(condition, yes.values, no.values);
  return yes.result.map((component, i) => b.select(condition, component, no.result[i]));
}

function lowerBinary(context: Context, { operator, left, right }: Of<'binary'>): Vector {
  const x = lowerExpression(context, left);
  const lowerRight = (): Vector => lowerExpression(context, right);
  if (operator === '&&') return choose(context, x[0], lowerRight, () => [context.b.zero]);
  if (operator === '||') return choose(context, x[0], () => [context.b.one], lowerRight);
  const y = lowerRight();
  const m = mathFor(context, [left, right]);
  switch (operator) {
    case '<':
      return m.op('less', x, y);
    case '>':
      return m.op('less', y, x);
    case '<=':
      return m.op('lessEqual', x, y);
    case '>=':
      return m.op('lessEqual', y, x);
    case '==':
      return m.all(m.op('equal', x, y));
    case '!=':
    case '^^':
      return [context.b.not(m.all(m.op('equal', x, y))[0])];
    default:
      return arithmetic(context, operator, [left, right], [x, y]);
  }
}

function arithmetic(
  context: Context,
  operator: Arithmetic,
  operands: Expression[],
  [x, y]: Vector[],
): Vector {
  const m = mathFor(context, operands);
  const matrix = operands
    .map((operand): Type => operand.type)
    .find((type) => type.kind === 'matrix');
  if (operator === '*' && matrix && x.length > 1 && y.length > 1)
    return m.matrixProduct(x, y, matrix.size);
  const divide = isInteger(m.format) ? 'quotient' : 'div';
  return m.op(({ '+': 'add', '-': 'sub', '*': 'mul', '/': divide } as const)[operator], x, y);
}

function lowerBuiltin(context: Context, { name, args }: Of<'builtin'>): Vector {
  const values = args.map((arg) => lowerExpression(context, arg));
  if (args[0].type.kind !== 'sampler') return BUILTINS[name](mathFor(context, args), ...values);
  const samplerPrecision = args[0].precision ?? 'lowp';
  return lowerLookup(context.b, context.stage, {
    name,
    args: values,
    samplerPrecision,
    coordinatePrecision: args[1].precision ?? 'highp',
  });
}

/** Arguments are evaluated once, left to right, then copied in and out (GLSL 6.1.1). */
function lowerCall(context: Context, { callee, args }: Of<'call'>): Vector {
  const passed = callee.parameters.map((parameter, i) => {
    if (parameter.storage === 'in') return { parameter, value: lowerExpression(context, args[i]) };
    const location = locate(context, args[i]);
    const value = load(context, location);
    const unwritten = context.b.node(
      'unwritten',
      [],
      'exact',
      0,
      `the out parameter ${parameter.name}`,
    );
    return {
      parameter,
      location,
      value: parameter.storage === 'out' ? value.map(() => unwritten) : value,
    };
  });
  const callers = new Set(context.values.keys());
  for (const { parameter, value } of passed) context.write(parameter, value);
  const result = lowerFunctionBody(context, callee);
  for (const { parameter, location } of passed)
    if (location) store(context, location, context.read(parameter));
  for (const variable of context.values.keys()) {
    const isOutput = variable.storage === 'builtin' || variable.storage === 'varying';
    if (!isOutput && !callers.has(variable)) context.values.delete(variable);
  }
  return result;
}

function locate(context: Context, target: Expression): Location {
  const { b } = context;
  if (target.kind === 'variable') {
    const slots = Array.from({ length: scalarCount(target.type) }, (_, slot) => slot);
    return { variable: target.variable, choices: [{ when: b.one, slots }] };
  }
  if (target.kind !== 'swizzle' && target.kind !== 'field' && target.kind !== 'index') {
    throw new Error(`The checker let a ${target.kind} be assigned to.`);
  }
  const { variable, choices } = locate(context, target.base);
  if (target.kind !== 'index')
    return {
      variable,
      choices: choices.map(({ when, slots }) => ({ when, slots: part(target, slots) })),
    };

  const [index] = lowerExpression(context, target.index);
  const size = scalarCount(target.type);
  const length = scalarCount(target.base.type) / size;
  const positions =
    index.op === 'const'
      ? [Math.max(0, Math.min(length - 1, index.immediate))]
      : Array.from({ length }, (_, i) => i);
  const matches = (position: number): Node =>
    index.op === 'const' ? b.one : b.op('equal', 'exact', index, b.constant(position));
  return {
    variable,
    choices: choices.flatMap(({ when, slots }) =>
      positions.map((position) => ({
        when: b.and(when, matches(position)),
        slots: slots.slice(position * size, (position + 1) * size),
      })),
    ),
  };
}

function load(context: Context, { variable, choices }: Location): Vector {
  const whole = context.read(variable);
  return choices[0].slots.map((first, i) =>
    choices
      .slice(1)
      .reduce(
        (other, { when, slots }) => context.b.select(when, whole[slots[i]], other),
        whole[first],
      ),
  );
}

function store(context: Context, { variable, choices }: Location, value: Vector): void {
  const whole = [...context.read(variable)];
  for (const { when, slots } of choices) {
    slots.forEach((slot, i) => (whole[slot] = context.b.select(when, value[i], whole[slot])));
  }
  context.write(variable, whole);
}
