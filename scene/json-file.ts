/** JSON files as people write them, with comments and trailing commas. */
import { printParseErrorCode, visit, type ParseErrorCode } from 'jsonc-parser';
import { InputError } from './errors.js';
import { quote, type Path } from './field.js';
import { placeIn, readText } from './file.js';
import { LIMITS } from './limits.js';

export interface JsonFile {
  value: unknown;
  /** `file:line:column` of a field, or of the nearest one around it that is in the file. */
  placeOf(path: Path): string;
}

const OPTIONS = { allowTrailingComma: true };

const SYNTAX_ERRORS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidNumberFormat: 'malformed number',
  UnexpectedEndOfNumber: 'a number needs a digit after its point or exponent',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected "}"',
  CloseBracketExpected: 'expected "]"',
  EndOfFileExpected: 'expected the end of the file',
  UnexpectedEndOfComment: 'this comment is never closed',
  UnexpectedEndOfString: 'this string is not closed on its line',
  InvalidUnicode: 'this string has a malformed \\u escape',
  InvalidEscapeCharacter: 'this string has an unknown escape; write a backslash as \\\\',
  InvalidCharacter: 'this string has a control character; write a tab as \\t',
};

function syntaxError(code: ParseErrorCode, token: string): string {
  const cause = SYNTAX_ERRORS[printParseErrorCode(code)];
  if (token === '') return `the file ends too early: ${cause}`;
  if (cause) return cause.startsWith('expected') ? `${cause}, found ${quote(token)}` : cause;
  if (/^[-+]?\.?\d|^-$/.test(token)) return 'malformed number; write it as 0.5 or -0.5';
  return `unexpected ${quote(token)}; keys and strings take straight double quotes`;
}

function parse(file: string, text: string): unknown {
  const refuse = (offset: number, reason: string): never => {
    throw new InputError(`${placeIn(file, text, offset)}: ${reason}`);
  };
  const top: unknown[] = [];
  const open: (unknown[] | object)[] = [top];
  let key = '';

  function add(value: unknown): void {
    const holder = open[open.length - 1];
    if (Array.isArray(holder)) holder.push(value);
    // Defined, because assigning to `__proto__` would not make a key.
    else {
      const attributes = { enumerable: true, writable: true, configurable: true };
      Object.defineProperty(holder, key, { value, ...attributes });
    }
  }
  function begin(holder: object, offset: number): void {
    add(holder);
    if (open.push(holder) > LIMITS.nesting + 1) {
      refuse(offset, `nesting is deeper than the limit of ${LIMITS.nesting}`);
    }
  }

  visit(
    text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty(name, offset) {
        if (Object.hasOwn(open[open.length - 1], name)) {
          refuse(offset, `the key ${quote(name)} is given twice`);
        }
        key = name;
      },
      onError: (code, offset, length) =>
        refuse(offset, `not valid JSON: ${syntaxError(code, text.slice(offset, offset + length))}`),
    },
    OPTIONS,
  );
  return top[0];
}

function offsetOf(text: string, wanted: Path): number {
  let best = { depth: -1, offset: 0 };
  const consider = (path: Path, offset: number): void => {
    if (path.length > best.depth && path.every((step, depth) => step === wanted[depth])) {
      best = { depth: path.length, offset };
    }
  };
  visit(
    text,
    {
      onObjectProperty: (name, offset, _length, _line, _column, path) =>
        consider([...path(), name], offset),
      onObjectBegin: (offset, _length, _line, _column, path) => consider(path(), offset),
      onArrayBegin: (offset, _length, _line, _column, path) => consider(path(), offset),
      onLiteralValue: (_value, offset, _length, _line, _column, path) => consider(path(), offset),
    },
    OPTIONS,
  );
  return best.offset;
}

/** Throws an InputError that gives the file, the line and the column. */
export function readJsonFile(file: string): JsonFile {
  const text = readText(file);
  if (text.trim() === '') throw new InputError(`${file}: is empty`);
  return { value: parse(file, text), placeOf: (path) => placeIn(file, text, offsetOf(text, path)) };
}
