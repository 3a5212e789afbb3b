/** Lowers `for` loops: short ones are unrolled, and the others carry their variables in cells. */
import type { Loop, Node } from '../../shader/ir.js';
import type { Statement, Variable } from '../tree.js';
import { scalarOf } from '../types.js';
import { hiddenFlag, type Context } from './context.js';
import { andThen, arrive, exit, fallThrough, ifElse, type Outcome } from './exits.js';
import { lowerExpression } from './expressions.js';
import { formatsOf } from './layout.js';
import { lowerStatement } from './statements.js';
import { effectsOf } from './writes.js';

type For = Extract<Statement, { kind: 'for' }>;

/** The most copies that nested loops together make of their body. */
const MAX_COPIES = 16;

export function lowerLoop(context: Context, loop: For): Outcome {
  context.write(loop.index, lowerExpression(context, loop.initial));
  const indices = constantIndices(context, loop);
  return indices ? unroll(context, loop, indices) : carry(context, loop);
}

/** The values that the index takes, if they are few and the same on every GPU. */
function constantIndices(context: Context, loop: For): Node[] | undefined {
  const start = context.read(loop.index);
  const indices: Node[] = [];
  let [proceed] = lowerExpression(context, loop.condition);
  while (proceed === context.b.one && indices.length * context.copies <= MAX_COPIES) {
    indices.push(context.read(loop.index)[0]);
    lowerExpression(context, loop.step);
    [proceed] = lowerExpression(context, loop.condition);
  }
  context.write(loop.index, start);
  return proceed === context.b.zero && indices.length * context.copies <= MAX_COPIES
    ? indices
    : undefined;
}

function unroll(context: Context, loop: For, indices: Node[]): Outcome {
  const outerCopies = context.copies;
  context.copies *= indices.length;
  const outcome = indices.reduce(
    (before, index) =>
      andThen(context, before, () => {
        context.write(loop.index, [index]);
        return arrive(context, lowerStatement(context, loop.body), 'continue');
      }),
    fallThrough(),
  );
  context.copies = outerCopies;
  return arrive(context, outcome, 'break');
}

function carry(context: Context, loop: For): Outcome {
  const { b } = context;
  const { writes, returns, breaks } = effectsOf(loop.body);
  const [left, returned] = [hiddenFlag('left'), hiddenFlag('returned')];
  context.write(left, [b.zero]);
  context.write(returned, [b.zero]);
  const outlivesIteration = (variable: Variable): boolean =>
    context.values.has(variable) ||
    variable.storage === 'builtin' ||
    variable.storage === 'varying';
  const variables = [...writes].filter(outlivesIteration);
  if (returns && context.result) variables.push(returned, context.result);

  const carried = [loop.index, left, ...variables].map((variable) => {
    const initial = context.read(variable);
    const cells = formatsOf(variable.type, variable.precision).map((format) =>
      b.node('cell', [], format),
    );
    context.values.set(variable, cells);
    return { variable, initial, cells };
  });
  const atTop = context.snapshot();
  const outerActive = b.active;
  const step: Loop = {
    kind: 'loop',
    carried: [],
    head: [],
    proceed: b.zero,
    body: [],
    active: outerActive,
    turns: loop.turns,
    hasExit: returns || breaks,
    line: loop.line,
  };

  let running = b.zero;
  step.head = b.block(() => {
    running = b.and(b.not(context.read(left)[0]), lowerExpression(context, loop.condition)[0]);
    step.proceed = b.and(outerActive, running);
  });
  // Where all lanes end together, none needs to keep its values while the others go on.
  const endsTogether = !step.hasExit && scalarOf(loop.index.type) === 'int';
  step.body = b.block(() => {
    b.active = endsTogether ? outerActive : step.proceed;
    const outcome = arrive(context, lowerStatement(context, loop.body), 'continue');
    const leaving = (kind: 'break' | 'return'): Node => outcome.exits.get(kind)?.when ?? b.zero;
    arrive(context, arrive(context, outcome, 'break'), 'return');
    context.write(returned, [leaving('return')]);
    if (!endsTogether) context.values = context.merge(running, context.values, atTop);
    context.write(left, [
      endsTogether ? b.zero : b.or(b.not(running), b.or(leaving('break'), leaving('return'))),
    ]);
    context.values.set(loop.index, carried[0].cells);
    lowerExpression(context, loop.step);
    step.carried = carried.flatMap(({ variable, initial, cells }) =>
      cells.map((cell, i) => ({ cell, initial: initial[i], next: context.read(variable)[i] })),
    );
  });
  b.active = outerActive;
  b.steps.push(step);
  context.values = atTop;
  return ifElse(context, context.read(returned)[0], () => exit(context, 'return'), fallThrough);
}
