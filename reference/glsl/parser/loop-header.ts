/** The one form of loop that WebGL 1 allows (GLSL Appendix A.4). */
import { fail } from '../failure.js';
import type { Cursor } from '../preprocessor/cursor.js';
import { isConstant, Reads, type Checked } from '../rules/checked.js';
import type { Context } from '../rules/context.js';
import type { Expression, Variable } from '../tree.js';
import { FLOAT, INT } from '../types.js';
import { atDeclaration, parseHead, parseVariable } from './declarations.js';
import { parseExpression } from './expressions.js';

export interface LoopHeader {
  index: Variable;
  initial: Expression;
  condition: Expression;
  step: Expression;
}

const COMPARISONS = new Set(['<', '>', '<=', '>=', '==', '!=']);
const START_RULE =
  "in WebGL 1, a loop must declare one int or float with a constant value, as in 'int i = 0'";
const CONDITION_RULE = "in WebGL 1, a loop must compare its index with a constant, as in 'i < 8'";
const STEP_RULE = "in WebGL 1, a loop must step its index by a constant, as in 'i++' or 'i -= 2'";

export function parseLoopHeader(cursor: Cursor, context: Context): LoopHeader {
  const opening = cursor.expect('(');
  if (!atDeclaration(cursor, context)) fail(opening, START_RULE);
  const { symbol, initial } = parseVariable(cursor, context, parseHead(cursor, context));
  const index = symbol.variable;
  const isCounter = index.type === INT || index.type === FLOAT;
  if (!isCounter || !initial || !isConstant(initial) || cursor.at(',')) fail(opening, START_RULE);
  cursor.expect(';');

  if (cursor.at(';') || atDeclaration(cursor, context)) fail(cursor.peek(), CONDITION_RULE);
  const condition = parseExpression(cursor, context);
  if (!comparesIndex(condition, index)) fail(condition, CONDITION_RULE);
  cursor.expect(';');

  if (cursor.at(')')) fail(cursor.peek(), STEP_RULE);
  const step = parseExpression(cursor, context);
  if (!stepsIndex(step, index)) fail(step, STEP_RULE);
  cursor.expect(')');

  symbol.reads = Reads.loopIndices;
  symbol.readOnlyAs = 'the index of a loop';
  return { index, initial, condition, step };
}

function comparesIndex(condition: Checked, index: Variable): boolean {
  return (
    condition.kind === 'binary' &&
    COMPARISONS.has(condition.operator) &&
    isVariable(condition.left, index) &&
    isConstant(condition.right as Checked)
  );
}

function stepsIndex(step: Checked, index: Variable): boolean {
  if (step.kind === 'increment') return isVariable(step.target, index);
  return (
    step.kind === 'assign' &&
    (step.operator === '+' || step.operator === '-') &&
    isVariable(step.target, index) &&
    isConstant(step.value as Checked)
  );
}

function isVariable(expression: Expression, variable: Variable): boolean {
  return expression.kind === 'variable' && expression.variable === variable;
}
