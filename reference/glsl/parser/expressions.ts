/** The grammar of expressions (GLSL 5.1, 9). */
import { fail, quote } from '../failure.js';
import type { Cursor } from '../preprocessor/cursor.js';
import { floatValue, integerValue, type Token } from '../preprocessor/scan.js';
import { select, subscript, useVariable } from '../rules/access.js';
import { call } from '../rules/calls.js';
import { literal, type Checked } from '../rules/checked.js';
import { construct } from '../rules/constructors.js';
import type { Context } from '../rules/context.js';
import { assign, binary, conditional, increment, sequence, unary } from '../rules/operators.js';
import { BASIC_TYPES, BOOL, FLOAT, INT } from '../types.js';
import { isIdentifier } from '../words.js';

/** Loosest first. */
const PRECEDENCE = new Map(
  ['||', '^^', '&&', '== !=', '< > <= >=', '+ -', '* /'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level] as const),
  ),
);
const ASSIGNMENTS = new Set(['=', '+=', '-=', '*=', '/=']);
const PREFIXES = new Set(['+', '-', '!', '++', '--']);

export function parseExpression(cursor: Cursor, context: Context): Checked {
  let result = parseAssignment(cursor, context);
  while (cursor.at(',')) result = sequence(cursor.take(), result, parseAssignment(cursor, context));
  return noteDepth(cursor, context, result);
}

/** An expression with no comma operator outside brackets. */
export function parseAssignment(cursor: Cursor, context: Context): Checked {
  const result = cursor.nested(() => {
    const left = parseBinary(cursor, context, 0);
    if (ASSIGNMENTS.has(cursor.peek().text)) {
      return assign(context, cursor.take(), left, parseAssignment(cursor, context));
    }
    if (!cursor.at('?')) return left;
    const question = cursor.take();
    const whenTrue = parseExpression(cursor, context);
    cursor.expect(':');
    return conditional(question, left, whenTrue, parseAssignment(cursor, context));
  });
  return noteDepth(cursor, context, result);
}

function noteDepth(cursor: Cursor, { currentFunction }: Context, expression: Checked): Checked {
  if (currentFunction)
    currentFunction.depth = Math.max(currentFunction.depth, cursor.depth + expression.depth);
  return expression;
}

export function parseIdentifier(cursor: Cursor): Token {
  return isIdentifier(cursor.peek()) ? cursor.take() : cursor.unexpected('a name');
}

function parseBinary(cursor: Cursor, context: Context, loosest: number): Checked {
  let left = parseUnary(cursor, context);
  for (;;) {
    const level = PRECEDENCE.get(cursor.peek().text);
    if (level === undefined || level < loosest) return left;
    left = binary(cursor.take(), left, parseBinary(cursor, context, level + 1));
  }
}

function parseUnary(cursor: Cursor, context: Context): Checked {
  if (!PREFIXES.has(cursor.peek().text)) return parsePostfix(cursor, context);
  const operator = cursor.take();
  const operand = cursor.nested(() => parseUnary(cursor, context));
  return operator.text.length === 1
    ? unary(operator, operand)
    : increment(context, operator, operand, true);
}

function parsePostfix(cursor: Cursor, context: Context): Checked {
  let result = parsePrimary(cursor, context);
  for (;;) {
    if (cursor.accept('.')) result = select(result, parseIdentifier(cursor));
    else if (cursor.at('[')) {
      result = subscript(context, cursor.take(), result, parseExpression(cursor, context));
      cursor.expect(']');
    } else if (cursor.at('++') || cursor.at('--')) {
      result = increment(context, cursor.take(), result, false);
    } else return result;
  }
}

function parsePrimary(cursor: Cursor, context: Context): Checked {
  const token = cursor.peek();
  if (token.kind === 'number') return numberLiteral(cursor.take());
  if (isIdentifier(token)) {
    cursor.take();
    return cursor.at('(')
      ? call(context, token, parseArguments(cursor, context))
      : useVariable(context, token);
  }
  if (cursor.accept('(')) {
    const inner = parseExpression(cursor, context);
    cursor.expect(')');
    return inner;
  }
  if (cursor.accept('true')) return literal(BOOL, 1, token);
  if (cursor.accept('false')) return literal(BOOL, 0, token);
  const type = BASIC_TYPES.get(token.text) ?? cursor.unexpected('an expression');
  return construct(cursor.take(), type, parseArguments(cursor, context));
}

function parseArguments(cursor: Cursor, context: Context): Checked[] {
  const args: Checked[] = [];
  cursor.expect('(');
  if (!cursor.accept('void') && !cursor.at(')')) {
    do args.push(parseAssignment(cursor, context));
    while (cursor.accept(','));
  }
  cursor.expect(')');
  return args;
}

function numberLiteral(token: Token): Checked {
  const float = floatValue(token.text);
  if (float !== undefined) return literal(FLOAT, float, token);
  const integer = integerValue(token.text);
  if (integer !== undefined) return literal(INT, Math.min(integer, 0xffffffff) | 0, token);
  const hint = /^[\d.]+[fFuU]$/.test(token.text) ? '; GLSL ES 1.00 has no suffixes' : '';
  fail(token, `${quote(token.text)} is not a number${hint}`);
}
