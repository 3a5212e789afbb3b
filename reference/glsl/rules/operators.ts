/** The types that operators take and give (GLSL 5.7 to 5.9). Nothing is converted implicitly. */
import { fail, quote, type Located } from '../failure.js';
import type { Token } from '../preprocessor/scan.js';
import type { Arithmetic, BinaryOperator, Expression, Type } from '../tree.js';
import {
  BOOL,
  contentsOf,
  highestPrecision,
  isNumeric,
  sameType,
  scalarOf,
  typeName,
} from '../types.js';
import { checked, Reads, type Checked } from './checked.js';
import type { Context } from './context.js';

export function unary(token: Token, operand: Checked): Checked {
  const operator = token.text as '+' | '-' | '!';
  const { type, precision } = operand;
  if (operator === '!' ? type !== BOOL : !isNumeric(type)) refuse(token, operand);
  return checked({ kind: 'unary', type, line: token.line, precision, operator, operand }, [
    operand,
  ]);
}

export function increment(
  context: Context,
  token: Token,
  target: Checked,
  prefix: boolean,
): Checked {
  const { type, precision } = target;
  if (!isNumeric(type)) refuse(token, target);
  checkWritable(context, target);
  const step = token.text === '++' ? 1 : -1;
  return checked(
    { kind: 'increment', type, line: token.line, precision, step, prefix, target },
    [target],
    Reads.anything,
  );
}

export function binary(token: Token, left: Checked, right: Checked): Checked {
  const operator = token.text as BinaryOperator;
  const type = binaryType(operator, left.type, right.type) ?? refuse(token, left, right);
  const operands = [left, right];
  const precision = type === BOOL ? undefined : highestPrecision(operands);
  return checked(
    { kind: 'binary', type, line: token.line, precision, operator, left, right },
    operands,
  );
}

function binaryType(operator: BinaryOperator, left: Type, right: Type): Type | undefined {
  switch (operator) {
    case '&&':
    case '||':
    case '^^':
      return left === BOOL && right === BOOL ? BOOL : undefined;
    case '==':
    case '!=':
      return left === right && isPlainValue(left) ? BOOL : undefined;
    case '<':
    case '>':
    case '<=':
    case '>=':
      return left === right && left.kind === 'scalar' && left !== BOOL ? BOOL : undefined;
    default:
      return arithmeticType(operator, left, right);
  }
}

function arithmeticType(operator: Arithmetic, left: Type, right: Type): Type | undefined {
  if (!isNumeric(left) || scalarOf(left) !== scalarOf(right)) return undefined;
  if (left === right || right.kind === 'scalar') return left;
  if (left.kind === 'scalar') return right;
  if (operator !== '*' || !('size' in left && 'size' in right) || left.size !== right.size)
    return undefined;
  return left.kind === 'vector' ? left : right;
}

/** Arrays and samplers cannot be assigned or compared, even within a struct (GLSL 5.7). */
export function isPlainValue(type: Type): boolean {
  const { hasArray, hasSampler } = contentsOf(type);
  return type.kind !== 'void' && !hasArray && !hasSampler;
}

export function assign(context: Context, token: Token, target: Checked, value: Checked): Checked {
  const { type, precision } = target;
  const operator = token.text === '=' ? undefined : (token.text[0] as Arithmetic);
  checkWritable(context, target);
  if (!operator) checkAssignable(token, type, value);
  else if (arithmeticType(operator, type, value.type) !== type) refuse(token, target, value);
  return checked(
    { kind: 'assign', type, line: token.line, precision, operator, target, value },
    [target, value],
    Reads.anything,
  );
}

export function checkAssignable(at: Located, type: Type, value: Expression): void {
  if (!isPlainValue(type))
    fail(at, `${typeName(type)} cannot be assigned: it is or holds an array or a sampler`);
  if (type !== value.type) {
    fail(
      at,
      `cannot assign ${typeName(value.type)} to ${typeName(type)}${conversionHint(type, value.type)}`,
    );
  }
}

/** An l-value (GLSL 5.8). */
export function checkWritable(context: Context, target: Expression): void {
  let part = target;
  for (
    ;
    part.kind === 'swizzle' || part.kind === 'field' || part.kind === 'index';
    part = part.base
  ) {
    if (part.kind === 'swizzle' && new Set(part.components).size < part.components.length) {
      fail(part, 'cannot write to a swizzle that repeats a component');
    }
  }
  if (part.kind !== 'variable')
    fail(target, 'only a variable, or a part of one, can be written to');
  const readOnlyAs = context.readOnly.get(part.variable);
  if (readOnlyAs)
    fail(target, `cannot write to ${quote(part.variable.name)}, which is ${readOnlyAs}`);
}

export function checkCondition(condition: Expression): void {
  if (condition.type !== BOOL)
    fail(condition, `a condition must be a bool, not ${typeName(condition.type)}`);
}

export function conditional(
  token: Token,
  condition: Checked,
  whenTrue: Checked,
  whenFalse: Checked,
): Checked {
  const { type } = whenTrue;
  checkCondition(condition);
  if (!sameType(type, whenFalse.type)) {
    fail(token, `the results of '?:' differ: ${typeName(type)} and ${typeName(whenFalse.type)}`);
  }
  if (!scalarOf(type) && type.kind !== 'void')
    fail(token, `in WebGL, '?:' cannot give ${typeName(type)}; use 'if'`);
  const precision = highestPrecision([whenTrue, whenFalse]);
  return checked(
    { kind: 'conditional', type, line: token.line, precision, condition, whenTrue, whenFalse },
    [condition, whenTrue, whenFalse],
  );
}

export function sequence({ line }: Token, first: Checked, second: Checked): Checked {
  const { type, precision } = second;
  return checked({ kind: 'sequence', type, line, precision, first, second }, [first, second]);
}

function refuse(operator: Token, first: Expression, second?: Expression): never {
  const more = second
    ? ` and ${typeName(second.type)}${conversionHint(first.type, second.type)}`
    : '';
  fail(operator, `'${operator.text}' cannot be applied to ${typeName(first.type)}${more}`);
}

function conversionHint(a: Type, b: Type): string {
  const mixed = isNumeric(a) && isNumeric(b) && scalarOf(a) !== scalarOf(b);
  return mixed ? '; int and float never convert by themselves, so write 1.0 or float(n)' : '';
}
