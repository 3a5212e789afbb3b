/** Function prototypes and definitions (GLSL 6.1). */
import { fail, quote } from '../failure.js';
import { LIMITS } from '../limits.js';
import type { Cursor } from '../preprocessor/cursor.js';
import type { Token } from '../preprocessor/scan.js';
import { findBuiltin } from '../rules/builtin-functions.js';
import { obstacleTo } from '../rules/calls.js';
import type { Context } from '../rules/context.js';
import { isPlainValue } from '../rules/operators.js';
import type { UserFunction } from '../rules/scope.js';
import { checkStorage, declareVariable } from '../rules/variables.js';
import type { Storage, Variable } from '../tree.js';
import { isPrecision, typeName, VOID } from '../types.js';
import { checkNewName, isIdentifier } from '../words.js';
import type { Head } from './declarations.js';
import { parseIdentifier } from './expressions.js';
import { parseBraces } from './statements.js';
import { parseDeclaredType, parseSpecifier } from './type-specifiers.js';

interface Parameter {
  name?: Token;
  isConst: boolean;
  variable: Variable;
}

const DIRECTIONS = new Set(['in', 'out', 'inout']);

export function parseFunction(cursor: Cursor, context: Context, head: Head): void {
  const name = parseIdentifier(cursor);
  if (head.storage !== 'global') fail(name, `the result of a function cannot be '${head.storage}'`);
  if (head.type !== VOID && !isPlainValue(head.type)) {
    fail(name, `${typeName(head.type)} cannot be returned: it is or holds an array or a sampler`);
  }
  const parameters = parseParameters(cursor, context);
  if (name.text === 'main' && (head.type !== VOID || parameters.length > 0))
    fail(name, "main must be 'void main()'");
  const own = declareFunction(context, name, head, parameters);
  if (cursor.accept(';')) {
    if (own.hasPrototype) fail(name, `${quote(name.text)} already has this prototype`);
    own.hasPrototype = true;
    return;
  }
  if (own.hasBody) fail(name, `${quote(name.text)} is already defined with these parameters`);
  own.hasBody = true;
  own.definition.line = name.line;
  own.definition.parameters = parameters.map(({ variable }) => variable);
  context.scopes.within(() => parseFunctionBody(cursor, context, own, parameters));
}

/** The parameters and the body share one scope, as they do in browsers. */
function parseFunctionBody(
  cursor: Cursor,
  context: Context,
  own: UserFunction,
  parameters: Parameter[],
): void {
  const { definition } = own;
  for (const { name, isConst, variable } of parameters) {
    const symbol = name && declareVariable(context, name, variable);
    if (symbol && isConst) symbol.readOnlyAs = 'a const parameter';
  }
  context.currentFunction = own;
  context.hasReturn = false;
  definition.body = parseBraces(cursor, context);
  context.currentFunction = undefined;
  if (definition.returnType !== VOID && !context.hasReturn) {
    fail(definition, `${quote(definition.name)} has no return statement`);
  }
}

function parseParameters(cursor: Cursor, context: Context): Parameter[] {
  const parameters: Parameter[] = [];
  const opening = cursor.expect('(');
  if (cursor.peek(1).text === ')') cursor.accept('void');
  if (cursor.accept(')')) return parameters;
  do parameters.push(parseParameter(cursor, context));
  while (cursor.accept(','));
  cursor.expect(')');
  if (parameters.length > LIMITS.parameters)
    fail(opening, `there are more than the limit of ${LIMITS.parameters} parameters`);
  return parameters;
}

function parseParameter(cursor: Cursor, context: Context): Parameter {
  const first = cursor.peek();
  const isConst = cursor.accept('const');
  const storage = DIRECTIONS.has(cursor.peek().text) ? (cursor.take().text as Storage) : 'in';
  const next = cursor.peek(isPrecision(cursor.peek().text) ? 1 : 0);
  if (next.text === 'const' || DIRECTIONS.has(next.text)) {
    fail(
      next,
      `'${next.text}' is out of place: the order is const, one of in, out and inout, precision`,
    );
  }
  if (next.text === 'struct') fail(next, 'a struct cannot be defined in a list of parameters');
  if (isConst && storage !== 'in') fail(first, `an '${storage}' parameter cannot be const`);
  const { type: element, precision } = parseSpecifier(cursor, context);
  const name = isIdentifier(cursor.peek()) ? cursor.take() : undefined;
  if (name) checkNewName(name);
  const type = parseDeclaredType(cursor, context, element);
  checkStorage(context, first, storage, type);
  return {
    name,
    isConst,
    variable: { name: name?.text ?? '', type, precision, storage, line: first.line },
  };
}

/** Finds the overload that an earlier declaration made, or makes it. */
function declareFunction(
  context: Context,
  name: Token,
  head: Head,
  parameters: Parameter[],
): UserFunction {
  const variables = parameters.map(({ variable }) => variable);
  const builtin = findBuiltin(name.text, variables);
  if (builtin && !obstacleTo(context, name, builtin))
    fail(name, `the built-in ${quote(name.text)} cannot be redefined`);
  let symbol = context.scopes.find(name.text);
  if (symbol?.kind !== 'functions') {
    symbol = { kind: 'functions', bySignature: new Map() };
    context.scopes.declare(name, symbol);
  }
  const signature = context.signature(variables);
  const qualifiers = parameters
    .map(({ isConst, variable }) => (isConst ? 'const' : variable.storage))
    .join();
  const earlier = symbol.bySignature.get(signature);
  if (earlier) {
    const where = `${quote(name.text)} was declared on line ${earlier.definition.line}`;
    if (earlier.definition.returnType !== head.type)
      fail(name, `${where} with another return type`);
    if (earlier.qualifiers !== qualifiers) fail(name, `${where} with other parameter qualifiers`);
    return earlier;
  }
  const own: UserFunction = {
    definition: {
      name: name.text,
      returnType: head.type,
      returnPrecision: head.precision,
      parameters: variables,
      body: [],
      line: name.line,
    },
    qualifiers,
    hasPrototype: false,
    hasBody: false,
    calls: new Map(),
    depth: 1,
  };
  symbol.bySignature.set(signature, own);
  context.functions.push(own);
  return own;
}
