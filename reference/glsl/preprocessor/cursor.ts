import { fail, quote } from '../failure.js';
import { LIMITS } from '../limits.js';
import type { Token } from './scan.js';

/** A place in a list of tokens, the last of which is `end`. */
export class Cursor {
  private position = 0;
  private nesting = 0;

  constructor(
    private readonly tokens: readonly Token[],
    /** What to call the `end` token in an error. */
    private readonly endName: string,
  ) {}

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  take(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  at(text: string): boolean {
    return this.peek().text === text;
  }

  atEnd(): boolean {
    return this.peek().kind === 'end';
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.position++;
    return true;
  }

  expect(text: string): Token {
    return this.at(text) ? this.take() : this.unexpected(quote(text));
  }

  expectName(wanted: string): Token {
    return this.peek().kind === 'name' ? this.take() : this.unexpected(wanted);
  }

  expectEnd(): void {
    if (!this.atEnd()) this.unexpected(this.endName);
  }

  unexpected(wanted: string): never {
    const token = this.peek();
    fail(token, `expected ${wanted}, found ${this.atEnd() ? this.endName : quote(token.text)}`);
  }

  /** Every recursive rule of a grammar goes through here, which keeps the stack short. */
  nested<T>(parse: () => T): T {
    if (++this.nesting > LIMITS.nesting) {
      fail(this.peek(), `the code nests deeper than the limit of ${LIMITS.nesting} levels`);
    }
    const result = parse();
    this.nesting--;
    return result;
  }

  get depth(): number {
    return this.nesting;
  }
}
