/** Statements (GLSL 6). */
import { fail, quote } from '../failure.js';
import type { Cursor } from '../preprocessor/cursor.js';
import type { Context } from '../rules/context.js';
import { checkCondition } from '../rules/operators.js';
import type { Statement } from '../tree.js';
import { typeName, VOID } from '../types.js';
import { isIdentifier } from '../words.js';
import {
  acceptSetting,
  atDeclaration,
  atFunctionName,
  parseHead,
  parseVariables,
} from './declarations.js';
import { parseExpression } from './expressions.js';
import { parseLoopHeader } from './loop-header.js';

/** `{ … }`, in the scope that is already open. */
export function parseBraces(cursor: Cursor, context: Context): Statement[] {
  const body: Statement[] = [];
  const opening = cursor.expect('{');
  while (!cursor.accept('}')) {
    if (cursor.atEnd()) fail(opening, "this '{' has no closing '}'");
    for (const statement of parseStatement(cursor, context)) body.push(statement);
  }
  return body;
}

/** A declaration makes any number of statements. */
function parseStatement(cursor: Cursor, context: Context): Statement[] {
  const { currentFunction } = context;
  if (currentFunction) currentFunction.depth = Math.max(currentFunction.depth, cursor.depth + 1);
  if (cursor.accept(';') || acceptSetting(cursor, context)) return [];
  if (!atDeclaration(cursor, context)) return [cursor.nested(() => parseAction(cursor, context))];
  const head = parseHead(cursor, context);
  if (atFunctionName(cursor)) fail(head.first, 'a function cannot be declared inside another');
  return parseVariables(cursor, context, head);
}

/** The body of an `if`, an `else` or a loop, in the scope that is already open. */
function parseBody(cursor: Cursor, context: Context): Statement {
  const { line } = cursor.peek();
  const body = cursor.at('{') ? parseBraces(cursor, context) : parseStatement(cursor, context);
  return body.length === 1 && body[0].kind !== 'declare' ? body[0] : { kind: 'block', line, body };
}

function parseAction(cursor: Cursor, context: Context): Statement {
  const first = cursor.peek();
  const { line, text } = first;
  switch (text) {
    case '{':
      return {
        kind: 'block',
        line,
        body: context.scopes.within(() => parseBraces(cursor, context)),
      };
    case 'if':
      return parseIf(cursor, context);
    case 'for':
      return context.scopes.within(() => parseFor(cursor, context));
    case 'while':
    case 'do':
      return fail(
        first,
        `WebGL 1 has no '${text}' loop; use 'for' with a constant bound, and 'break'`,
      );
    case 'return':
      return parseReturn(cursor, context);
    case 'break':
    case 'continue':
    case 'discard':
      if (text === 'discard' && context.stage !== 'fragment')
        fail(first, "'discard' is only for fragment shaders");
      if (text !== 'discard' && context.loopNesting === 0)
        fail(first, `'${text}' is outside any loop`);
      cursor.take();
      cursor.expect(';');
      return { kind: text, line };
  }
  if (isIdentifier(first) && isIdentifier(cursor.peek(1)))
    fail(first, `${quote(text)} is not a type`);
  const expression = parseExpression(cursor, context);
  cursor.expect(';');
  return { kind: 'expression', line, expression };
}

function parseIf(cursor: Cursor, context: Context): Statement {
  const { line } = cursor.expect('if');
  cursor.expect('(');
  const condition = parseExpression(cursor, context);
  checkCondition(condition);
  cursor.expect(')');
  const parseBranch = (): Statement => context.scopes.within(() => parseBody(cursor, context));
  const whenTrue = parseBranch();
  const whenFalse = cursor.accept('else') ? parseBranch() : undefined;
  return { kind: 'if', line, condition, whenTrue, whenFalse };
}

function parseFor(cursor: Cursor, context: Context): Statement {
  const { line } = cursor.expect('for');
  const header = parseLoopHeader(cursor, context);
  context.loopNesting++;
  const body = parseBody(cursor, context);
  context.loopNesting--;
  return { kind: 'for', line, ...header, body };
}

function parseReturn(cursor: Cursor, context: Context): Statement {
  const keyword = cursor.expect('return');
  const value = cursor.at(';') ? undefined : parseExpression(cursor, context);
  cursor.expect(';');
  const wanted = context.currentFunction?.definition.returnType ?? VOID;
  if (value && wanted === VOID) fail(keyword, 'a void function cannot return a value');
  if ((value?.type ?? VOID) !== wanted) {
    fail(
      keyword,
      `the function must return ${typeName(wanted)}, not ${value ? typeName(value.type) : 'nothing'}`,
    );
  }
  context.hasReturn = true;
  return { kind: 'return', line: keyword.line, value };
}
