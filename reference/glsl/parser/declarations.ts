/** Declarations of variables. Qualifiers go: invariant, storage, precision (GLSL 4.7). */
import { fail } from '../failure.js';
import type { Cursor } from '../preprocessor/cursor.js';
import type { Token } from '../preprocessor/scan.js';
import type { Checked } from '../rules/checked.js';
import type { Context } from '../rules/context.js';
import type { VariableSymbol } from '../rules/scope.js';
import { checkStorage, declareVariable, makeInvariant } from '../rules/variables.js';
import type { Statement, Storage } from '../tree.js';
import { isPrecision } from '../types.js';
import { isIdentifier } from '../words.js';
import { parseAssignment, parseIdentifier } from './expressions.js';
import {
  namedType,
  parseDeclaredType,
  parseDefaultPrecision,
  parseSpecifier,
  type Specifier,
} from './type-specifiers.js';

const STORAGE_QUALIFIERS = new Set(['const', 'attribute', 'uniform', 'varying']);
const OTHER_OPENINGS = new Set(['invariant', 'precision', 'struct']);

/** All that comes before the first name in a declaration. */
export interface Head extends Specifier {
  first: Token;
  invariant: boolean;
  storage: Storage;
}

export function atDeclaration(cursor: Cursor, context: Context): boolean {
  const first = cursor.peek();
  if (first.kind !== 'name') return false;
  if (
    STORAGE_QUALIFIERS.has(first.text) ||
    OTHER_OPENINGS.has(first.text) ||
    isPrecision(first.text)
  )
    return true;
  return cursor.peek(1).text !== '(' && namedType(context, first) !== undefined;
}

/** Parses `precision …;` or `invariant a, b;`, if one is next. */
export function acceptSetting(cursor: Cursor, context: Context): boolean {
  if (cursor.at('precision')) {
    parseDefaultPrecision(cursor, context);
    return true;
  }
  if (!cursor.at('invariant') || !isIdentifier(cursor.peek(1))) return false;
  cursor.take();
  do makeInvariant(context, parseIdentifier(cursor));
  while (cursor.accept(','));
  cursor.expect(';');
  return true;
}

export function parseHead(cursor: Cursor, context: Context): Head {
  const first = cursor.peek();
  const invariant = cursor.accept('invariant');
  const unqualified = context.scopes.isGlobal ? 'global' : 'local';
  const storage = STORAGE_QUALIFIERS.has(cursor.peek().text)
    ? (cursor.take().text as Storage)
    : unqualified;
  const next = cursor.peek(isPrecision(cursor.peek().text) ? 1 : 0);
  if (next.text === 'invariant' || STORAGE_QUALIFIERS.has(next.text)) {
    fail(
      next,
      `'${next.text}' is out of place: the order is invariant, one storage qualifier, precision`,
    );
  }
  if (invariant && storage !== 'varying') fail(first, 'only a varying can be declared invariant');
  const { type, precision } = parseSpecifier(cursor, context);
  return { first, invariant, storage, type, precision };
}

export function atFunctionName(cursor: Cursor): boolean {
  return cursor.peek().kind === 'name' && cursor.peek(1).text === '(';
}

/** The names after a head, to the semicolon. Only locals and globals make statements. */
export function parseVariables(cursor: Cursor, context: Context, head: Head): Statement[] {
  const statements: Statement[] = [];
  const parseOne = (): void => {
    const {
      symbol: { variable },
      initial,
    } = parseVariable(cursor, context, head);
    if (head.storage === 'local' || head.storage === 'global') {
      statements.push({ kind: 'declare', line: variable.line, variable, initial });
    }
  };
  // The grammar lets the first name be left out, as it is after most structs.
  if (!cursor.at(';') && !cursor.at(',')) parseOne();
  else if (head.storage !== 'local' && head.storage !== 'global') {
    checkStorage(context, head.first, head.storage, head.type);
  }
  while (cursor.accept(',')) parseOne();
  cursor.expect(';');
  return statements;
}

export function parseVariable(
  cursor: Cursor,
  context: Context,
  head: Head,
): { symbol: VariableSymbol; initial?: Checked } {
  const name = parseIdentifier(cursor);
  const type = parseDeclaredType(cursor, context, head.type);
  const initial = cursor.accept('=') ? parseAssignment(cursor, context) : undefined;
  const { precision, storage } = head;
  const symbol = declareVariable(
    context,
    name,
    { name: name.text, type, precision, storage, line: name.line },
    initial,
  );
  if (head.invariant) makeInvariant(context, name);
  return { symbol, initial };
}
