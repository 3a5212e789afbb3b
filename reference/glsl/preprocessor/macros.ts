/** The macros in force: `#define` and `#undef` (GLSL 3.4). */
import { fail, quote } from '../failure.js';
import { LIMITS } from '../limits.js';
import type { Cursor } from './cursor.js';
import { makeToken, type Token } from './scan.js';

export interface Macro {
  /** Each parameter's position. Absent unless the macro is like a function. */
  parameters?: Map<string, number>;
  /** A function for a predefined macro. */
  body: Token[] | ((line: number) => number);
  /** While its expansion is being read, its name stands for itself. */
  expanding: boolean;
}

export class Macros {
  /** What `#line` adds to a physical line to make `__LINE__`. */
  lineOffset = 0;
  file = 0;
  private readonly byName = new Map<string, Macro>();
  private tokensSpent = 0;

  constructor(extensions: readonly string[]) {
    this.predefine('__LINE__', (line) => line + this.lineOffset);
    this.predefine('__FILE__', () => this.file);
    this.predefine('__VERSION__', () => 100);
    for (const name of ['GL_ES', 'GL_FRAGMENT_PRECISION_HIGH', ...extensions]) {
      this.predefine(name, () => 1);
    }
  }

  get(name: string): Macro | undefined {
    return this.byName.get(name);
  }

  define(line: Cursor): void {
    const name = this.changeableName(line);
    if (name.text.startsWith('GL_') || name.text === 'defined') {
      fail(name, `the macro name ${quote(name.text)} is reserved`);
    }
    const parameters = line.at('(') && !line.peek().spaceBefore ? readParameters(line) : undefined;
    const body: Token[] = [];
    while (!line.atEnd()) body.push(line.take());
    const macro = { parameters, body, expanding: false };
    const earlier = this.byName.get(name.text);
    if (!earlier) this.byName.set(name.text, macro);
    else if (spelling(earlier) !== spelling(macro)) {
      fail(name, `the macro ${quote(name.text)} is already defined differently; #undef it first`);
    }
  }

  undefine(line: Cursor): void {
    this.byName.delete(this.changeableName(line).text);
    line.expectEnd();
  }

  /** The macro's body with its arguments in place, all at the line of the call. */
  substitute(macro: Macro, call: Token, args: Token[][]): Token[] {
    if (typeof macro.body === 'function') {
      return [makeToken('number', String(macro.body(call.line)), call.line)];
    }
    const result: Token[] = [];
    this.spend(1 + macro.body.length, call);
    for (const token of macro.body) {
      const position = macro.parameters?.get(token.text);
      if (position === undefined) {
        result.push(makeToken(token.kind, token.text, call.line));
        continue;
      }
      const tokens = args[position];
      this.spend(tokens.length, call);
      for (const each of tokens) result.push({ ...each });
    }
    return result;
  }

  spend(tokens: number, call: Token): void {
    this.tokensSpent += tokens;
    if (this.tokensSpent > LIMITS.macroTokens) {
      fail(call, `macros expand to more than the limit of ${LIMITS.macroTokens} tokens`);
    }
  }

  private predefine(name: string, body: (line: number) => number): void {
    this.byName.set(name, { body, expanding: false });
  }

  private changeableName(line: Cursor): Token {
    const name = line.expectName('a macro name');
    if (typeof this.byName.get(name.text)?.body === 'function') {
      fail(name, `the predefined macro ${quote(name.text)} cannot be changed`);
    }
    return name;
  }
}

function readParameters(line: Cursor): Map<string, number> {
  const parameters = new Map<string, number>();
  line.expect('(');
  while (line.peek().kind === 'name') {
    const name = line.take();
    if (parameters.has(name.text)) fail(name, `two macro parameters are named ${quote(name.text)}`);
    parameters.set(name.text, parameters.size);
    if (!line.accept(',')) break;
  }
  line.expect(')');
  return parameters;
}

/** Two definitions are the same when their tokens are, and are spaced in the same places. */
function spelling({ parameters, body }: Macro): string {
  const tokens = typeof body === 'function' ? [] : body;
  return JSON.stringify([
    parameters && [...parameters.keys()],
    tokens.map((token, index) => [index > 0 && token.spaceBefore, token.text]),
  ]);
}
