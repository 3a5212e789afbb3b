/** Text to tokens (GLSL 3.1 to 3.3). Comments and line continuations end here. */
import { fail } from '../failure.js';

export interface Token {
  /** `other` is a character outside the language: an error only if it reaches the parser. */
  kind: 'name' | 'number' | 'symbol' | 'other' | 'newline' | 'end';
  text: string;
  /** The physical line, from 1. */
  line: number;
  spaceBefore: boolean;
  /** Met within its own macro's expansion, and so never to be expanded. */
  frozen: boolean;
}

export interface TokenSource {
  next(): Token;
}

export function makeToken(
  kind: Token['kind'],
  text: string,
  line: number,
  spaceBefore = false,
): Token {
  return { kind, text, line, spaceBefore, frozen: false };
}

/** Gives the tokens, and then `end` for ever. */
export function tokenList(tokens: readonly Token[], line: number): TokenSource {
  let position = 0;
  return { next: () => tokens[position++] ?? makeToken('end', '', line) };
}

/** As in C, a number takes in the letters that follow it, so that `1x` is one bad token. */
const NUMBER = /\.?\d(?:[eE][+-]|[\w.])*/y;
const HEXADECIMAL = /0[xX][\w.]*/y;
const SYMBOL = /<<=?|>>=?|\+\+|--|&&|\|\||\^\^|[-+*/%<>=!&|^]=?|[()[\]{}.,;:?~#]/y;
const LONE_SYMBOLS = '()[]{},;';

const NEWLINE = 10;
const SLASH = 47;
const STAR = 42;
const isSpace = (code: number): boolean => code === 32 || code === 9 || code === 11 || code === 12;
const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;

export class Scanner implements TokenSource {
  private readonly text: string;
  /** Where in `text` a continuation was taken out, last first. */
  private readonly joins: number[] = [];
  private position = 0;
  private line = 1;

  constructor(source: string) {
    let removed = 0;
    // GLSL ES 1.00 has no line continuation, but every browser takes it.
    this.text = source.replace(/\r\n?/g, '\n').replace(/\\\n/g, (match, offset: number) => {
      this.joins.push(offset - removed);
      removed += match.length;
      return '';
    });
    this.joins.reverse();
  }

  next(): Token {
    const spaceBefore = this.skipSpace();
    const { text, position: start } = this;
    this.countJoins();
    if (start >= text.length) return makeToken('end', '', this.line);
    const code = text.charCodeAt(start);
    if (code === NEWLINE) {
      this.position++;
      return makeToken('newline', '', this.line++);
    }
    const kind = this.advance(code);
    return makeToken(kind, text.slice(start, this.position), this.line, spaceBefore);
  }

  private advance(first: number): Token['kind'] {
    const { text } = this;
    if (isLetter(first)) {
      let code: number;
      do code = text.charCodeAt(++this.position);
      while (isLetter(code) || isDigit(code));
      return 'name';
    }
    if (LONE_SYMBOLS.includes(text[this.position])) {
      this.position++;
      return 'symbol';
    }
    if (this.match(HEXADECIMAL) || this.match(NUMBER)) return 'number';
    if (this.match(SYMBOL)) return 'symbol';
    this.position += (text.codePointAt(this.position) ?? 0) > 0xffff ? 2 : 1;
    return 'other';
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return false;
    this.position = pattern.lastIndex;
    return true;
  }

  private countJoins(): void {
    const { joins } = this;
    while (joins.length > 0 && joins[joins.length - 1] <= this.position) {
      joins.pop();
      this.line++;
    }
  }

  private skipSpace(): boolean {
    const { text, position: start } = this;
    for (;;) {
      const code = text.charCodeAt(this.position);
      const following = code === SLASH ? text.charCodeAt(this.position + 1) : 0;
      if (isSpace(code)) this.position++;
      else if (following === STAR) this.skipBlockComment();
      else if (following === SLASH) {
        const end = text.indexOf('\n', this.position);
        this.position = end < 0 ? text.length : end;
      } else return this.position > start;
    }
  }

  private skipBlockComment(): void {
    this.countJoins();
    const end = this.text.indexOf('*/', this.position + 2);
    if (end < 0) fail({ line: this.line }, "this comment has no closing '*/'");
    for (; this.position < end + 2; this.position++) {
      if (this.text.charCodeAt(this.position) === NEWLINE) this.line++;
    }
  }
}

/** The value of an integer constant (GLSL 4.1.3), or undefined if the text is not one. */
export function integerValue(text: string): number | undefined {
  if (/^0[0-7]*$/.test(text)) return parseInt(text, 8);
  return /^(?:[1-9]\d*|0[xX][\da-fA-F]+)$/.test(text) ? Number(text) : undefined;
}

/** The value of a floating-point constant (GLSL 4.1.4), or undefined if the text is not one. */
export function floatValue(text: string): number | undefined {
  return /^(?:(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|\d+[eE][+-]?\d+)$/.test(text)
    ? Number(text)
    : undefined;
}
