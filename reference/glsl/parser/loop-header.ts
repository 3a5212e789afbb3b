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
  /** How many turns it takes in exact arithmetic, or one fewer. */
  turns: number;
}

type Comparison = Checked & { kind: 'binary' };
type Step = Checked & { kind: 'increment' | 'assign' };

/** For each comparison, the signs of index − bound that let the loop go on. */
const COMPARISONS: Record<string, number[]> = {
  '<': [-1],
  '>': [1],
  '<=': [-1, 0],
  '>=': [0, 1],
  '==': [0],
  '!=': [-1, 1],
};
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
  return { index, initial, condition, step, turns: turnsOf(initial, condition, step, context) };
}

function turnsOf(
  initial: Expression,
  { operator, right }: Comparison,
  step: Step,
  { constants }: Context,
): number {
  const distance = constants.evaluate(right) - constants.evaluate(initial);
  const signs = COMPARISONS[operator];
  if (!signs.includes(Math.sign(-distance))) return 0;
  const stride =
    step.kind === 'increment'
      ? step.step
      : constants.evaluate(step.value) * (step.operator === '-' ? -1 : 1);
  const turns = distance / stride;
  // Rounding may bring a float onto a bound that it nearly meets.
  const meetsBound = turns > 0 && Math.abs(turns - Math.round(turns)) < 0.01;
  // Far enough on, index − bound has the sign of the stride.
  const neverEnds =
    stride === 0 || (signs.includes(Math.sign(stride)) && !(operator === '!=' && meetsBound));
  return neverEnds ? Infinity : Math.floor(turns);
}

function comparesIndex(condition: Checked, index: Variable): condition is Comparison {
  return (
    condition.kind === 'binary' &&
    condition.operator in COMPARISONS &&
    isVariable(condition.left, index) &&
    isConstant(condition.right as Checked)
  );
}

function stepsIndex(step: Checked, index: Variable): step is Step {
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
