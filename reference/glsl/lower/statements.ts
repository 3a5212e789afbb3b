/** Lowers statements and function bodies (GLSL 6). */
import type { FunctionDefinition, Statement, Variable } from '../tree.js';
import type { Vector } from './arithmetic.js';
import { DISCARDED, type Context } from './context.js';
import { andThen, arrive, exit, fallThrough, ifElse, type Outcome } from './exits.js';
import { lowerExpression } from './expressions.js';
import { scalarCount } from './layout.js';
import { lowerLoop } from './loops.js';

export function lowerStatement(context: Context, statement: Statement): Outcome {
  return context.visit(statement.line, () => lowerKind(context, statement));
}

export function lowerStatements(context: Context, statements: Statement[]): Outcome {
  return statements.reduce(
    (outcome, statement) => andThen(context, outcome, () => lowerStatement(context, statement)),
    fallThrough(),
  );
}

function lowerKind(context: Context, statement: Statement): Outcome {
  switch (statement.kind) {
    case 'declare': {
      const { variable, initial } = statement;
      // WebGL starts variables at zero.
      context.write(
        variable,
        initial
          ? lowerExpression(context, initial)
          : Array<Vector[0]>(scalarCount(variable.type)).fill(context.b.zero),
      );
      return fallThrough();
    }
    case 'expression':
      lowerExpression(context, statement.expression);
      return fallThrough();
    case 'block':
      return lowerStatements(context, statement.body);
    case 'if': {
      const { condition, whenTrue, whenFalse } = statement;
      return ifElse(
        context,
        lowerExpression(context, condition)[0],
        () => lowerStatement(context, whenTrue),
        () => (whenFalse ? lowerStatement(context, whenFalse) : fallThrough()),
      );
    }
    case 'for':
      return lowerLoop(context, statement);
    case 'return':
      if (statement.value) {
        const value = lowerExpression(context, statement.value);
        if (context.result) context.write(context.result, value);
      }
      return exit(context, 'return');
    case 'discard':
      // The lane runs on, as a helper for its neighbours' derivatives.
      context.write(DISCARDED, [context.b.one]);
      return fallThrough();
    default:
      return exit(context, statement.kind);
  }
}

/** Inlines a function whose parameters have been written, and gives its result. */
export function lowerFunctionBody(context: Context, definition: FunctionDefinition): Vector {
  const { name, returnType: type, returnPrecision: precision, line } = definition;
  const result: Variable = { name, type, precision, storage: 'local', line };
  const outerResult = context.result;
  context.result = result;
  const unwritten = context.b.node('unwritten', [], 'exact', 0, `the result of ${name}`);
  context.values.set(result, Array<Vector[0]>(scalarCount(type)).fill(unwritten));
  arrive(context, lowerStatements(context, definition.body), 'return');
  context.result = outerResult;
  return context.read(result);
}
