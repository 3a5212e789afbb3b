/** Types as they are written: precisions (GLSL 4.5), structs (4.1.8) and arrays (4.1.9). */
import type { Precision } from '../../../scene/capabilities.js';
import { fail, quote, type Located } from '../failure.js';
import { LIMITS } from '../limits.js';
import type { Cursor } from '../preprocessor/cursor.js';
import type { Token } from '../preprocessor/scan.js';
import type { Context } from '../rules/context.js';
import type { Field, Type } from '../tree.js';
import { BASIC_TYPES, contentsOf, isPrecision, precisionClass, typeName, VOID } from '../types.js';
import { checkNewName } from '../words.js';
import { parseAssignment, parseIdentifier } from './expressions.js';

export interface Specifier {
  type: Type;
  precision?: Precision;
}

export function namedType(context: Context, { text }: Token): Type | undefined {
  const basic = BASIC_TYPES.get(text);
  if (basic) return basic;
  const symbol = context.scopes.find(text);
  return symbol?.kind === 'struct' ? symbol.type : undefined;
}

export function parseSpecifier(cursor: Cursor, context: Context): Specifier {
  const first = cursor.peek();
  const stated = isPrecision(first.text) ? first.text : undefined;
  if (stated) cursor.take();
  const type = cursor.at('struct') ? parseStruct(cursor, context) : parseTypeName(cursor, context);
  const defaultsTo = precisionClass(type);
  if (!defaultsTo) {
    if (stated) fail(first, `${typeName(type)} cannot have a precision`);
    return { type };
  }
  const precision = stated ?? context.scopes.defaultPrecision(defaultsTo);
  if (!precision)
    fail(
      first,
      `this ${typeName(type)} has no precision; put 'precision mediump float;' before it`,
    );
  return { type, precision };
}

function parseTypeName(cursor: Cursor, context: Context): Type {
  const type = namedType(context, cursor.peek()) ?? cursor.unexpected('a type');
  cursor.take();
  return type;
}

export function parseDefaultPrecision(cursor: Cursor, context: Context): void {
  const keyword = cursor.expect('precision');
  const precision = cursor.peek().text;
  if (!isPrecision(precision)) cursor.unexpected('lowp, mediump or highp');
  cursor.take();
  const type = parseTypeName(cursor, context);
  const name = typeName(type);
  if (precisionClass(type) !== name)
    fail(keyword, `only float, int and samplers have a default precision, not ${name}`);
  cursor.expect(';');
  context.scopes.setDefaultPrecision(name, precision);
}

/** The type of a declared name: the specifier's, or an array of it if a size follows. */
export function parseDeclaredType(cursor: Cursor, context: Context, element: Type): Type {
  if (element === VOID) fail(cursor.peek(), 'only a function can be void');
  if (!cursor.at('[')) return element;
  const bracket = cursor.take();
  if (cursor.at(']')) fail(bracket, 'an array needs a size');
  const length = context.constantInteger(parseAssignment(cursor, context));
  if (length === undefined) fail(bracket, 'the size of an array must be a constant int');
  if (!(length > 0)) fail(bracket, `the size of an array must be above zero, not ${length}`);
  cursor.expect(']');
  if (cursor.at('[')) fail(bracket, 'GLSL ES 1.00 has no arrays of arrays');
  return checkSize(bracket, { kind: 'array', element, length });
}

function parseStruct(cursor: Cursor, context: Context): Type {
  const keyword = cursor.expect('struct');
  const name = cursor.at('{') ? undefined : parseIdentifier(cursor);
  const fields = new Map<string, Field>();
  cursor.expect('{');
  do parseFields(cursor, context, fields);
  while (!cursor.accept('}'));
  const type: Type = { kind: 'struct', name: name?.text ?? '', fields: [...fields.values()] };
  if (contentsOf(type).structNesting > LIMITS.structNesting) {
    fail(keyword, `structs nest deeper than WebGL's limit of ${LIMITS.structNesting} levels`);
  }
  if (name) context.scopes.declare(name, { kind: 'struct', type });
  return checkSize(keyword, type);
}

function parseFields(cursor: Cursor, context: Context, fields: Map<string, Field>): void {
  if (cursor.at('struct') || cursor.peek(1).text === 'struct') {
    fail(cursor.peek(), 'a struct cannot be defined inside another');
  }
  const { type, precision } = parseSpecifier(cursor, context);
  do {
    const name = parseIdentifier(cursor);
    checkNewName(name);
    if (fields.has(name.text)) fail(name, `two fields are named ${quote(name.text)}`);
    fields.set(name.text, {
      name: name.text,
      type: parseDeclaredType(cursor, context, type),
      precision,
    });
  } while (cursor.accept(','));
  cursor.expect(';');
}

function checkSize(at: Located, type: Type): Type {
  if (contentsOf(type).components > LIMITS.typeComponents) {
    fail(at, `${typeName(type)} holds more than the limit of ${LIMITS.typeComponents} numbers`);
  }
  return type;
}
