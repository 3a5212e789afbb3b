/** Says where JSON is malformed and why, which `JSON.parse` does for few of its errors. */
import { printParseErrorCode, visit } from 'jsonc-parser';
import { quote } from '../field.js';

type ErrorName = ReturnType<typeof printParseErrorCode>;

const SYNTAX_ERRORS: Partial<Record<ErrorName, string>> = {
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
  UnexpectedEndOfString:
    'this string is not closed on its line; write a long shader as an array of lines',
  InvalidUnicode: 'this string has a malformed \\u escape',
  InvalidEscapeCharacter: 'this string has an unknown escape; write a backslash as \\\\',
  InvalidCharacter: 'this string has a control character; write a tab as \\t',
};

function describe(name: ErrorName, token: string): string {
  const cause = SYNTAX_ERRORS[name];
  if (token === '') return `the file ends too early: ${cause}`;
  if (cause) return cause.startsWith('expected') ? `${cause}, found ${quote(token)}` : cause;
  if (/^[-+]?\.?\d|^-$/.test(token)) return 'malformed number; write it as 0.5 or -0.5';
  if (/^(NaN|Infinity)$/i.test(token)) return `${token} is not a number that JSON can hold`;
  if (token.startsWith('`')) return 'unexpected backquote; remove any Markdown around the JSON';
  return `unexpected ${quote(token)}; keys and strings take straight double quotes`;
}

/** Gives the first error of syntax to `refuse`, which throws. */
export function checkSyntax(text: string, refuse: (offset: number, reason: string) => never): void {
  visit(
    text,
    {
      onError(code, offset, length) {
        const token = text.slice(offset, offset + length);
        refuse(offset, `not valid JSON: ${describe(printParseErrorCode(code), token)}`);
      },
    },
    { allowTrailingComma: true },
  );
}
