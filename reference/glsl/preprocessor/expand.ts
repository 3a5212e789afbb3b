/** Macro expansion, as in C++ but with no `#` or `##` (GLSL 3.4). */
import { fail, quote } from '../failure.js';
import { LIMITS } from '../limits.js';
import type { Macro, Macros } from './macros.js';
import { makeToken, tokenList, type Token, type TokenSource } from './scan.js';

interface Expansion {
  macro: Macro;
  tokens: Token[];
  position: number;
}

export class Expander implements TokenSource {
  private readonly expansions: Expansion[] = [];
  private putBack?: Token;

  constructor(
    private readonly source: TokenSource,
    private readonly macros: Macros,
    /** Within `#if`, where `defined` is an operator. */
    private readonly inCondition = false,
    private readonly nesting = 0,
  ) {}

  /** All that is left, with the `end` token. */
  readAll(): Token[] {
    const tokens: Token[] = [];
    for (;;) {
      const token = this.next();
      tokens.push(token);
      if (token.kind === 'end') return tokens;
    }
  }

  next(): Token {
    for (;;) {
      const token = this.nextUnexpanded();
      if (token.kind !== 'name' || token.frozen) return token;
      if (this.inCondition && token.text === 'defined') return this.readDefined(token);
      const macro = this.macros.get(token.text);
      if (macro?.expanding) token.frozen = true;
      if (!macro || macro.expanding || (macro.parameters && !this.acceptOpening())) return token;
      this.expand(macro, token);
    }
  }

  private expand(macro: Macro, call: Token): void {
    // The body stands where the call ends, which shows in `__LINE__`.
    const { args, last } = macro.parameters
      ? this.readArguments(call, macro.parameters.size)
      : { args: [], last: call };
    const expanded = args.map((argument) => this.expandArgument(argument, call));
    const tokens = this.macros.substitute(macro, last, expanded);
    macro.expanding = true;
    this.expansions.push({ macro, tokens, position: 0 });
  }

  private nextUnexpanded(): Token {
    const { putBack, expansions } = this;
    if (putBack) {
      this.putBack = undefined;
      return putBack;
    }
    while (expansions.length > 0) {
      const top = expansions[expansions.length - 1];
      if (top.position < top.tokens.length) return top.tokens[top.position++];
      top.macro.expanding = false;
      expansions.pop();
    }
    return this.source.next();
  }

  private acceptOpening(): boolean {
    const token = this.nextUnexpanded();
    if (token.text !== '(') this.putBack = token;
    return token.text === '(';
  }

  private readArguments(call: Token, wanted: number): { args: Token[][]; last: Token } {
    const args: Token[][] = [[]];
    let token: Token;
    for (let depth = 0; ;) {
      token = this.nextUnexpanded();
      if (token.kind === 'end') fail(call, `the call of macro ${quote(call.text)} has no ')'`);
      if (token.text === '(') depth++;
      if (token.text === ')' && depth-- === 0) break;
      if (this.macros.get(token.text)?.expanding) token.frozen = true;
      this.macros.spend(1, call);
      if (token.text === ',' && depth === 0) args.push([]);
      else args[args.length - 1].push(token);
    }
    if (wanted === 0 && args.length === 1 && args[0].length === 0) args.pop();
    if (args.length !== wanted) {
      fail(call, `the macro ${quote(call.text)} takes ${wanted} argument(s), not ${args.length}`);
    }
    return { args, last: token };
  }

  private expandArgument(argument: Token[], call: Token): Token[] {
    if (this.nesting >= LIMITS.macroNesting) {
      fail(call, `macro calls nest deeper than the limit of ${LIMITS.macroNesting} levels`);
    }
    const source = tokenList(argument, call.line);
    const tokens = new Expander(source, this.macros, this.inCondition, this.nesting + 1).readAll();
    tokens.pop();
    return tokens;
  }

  private readDefined(operator: Token): Token {
    const bracketed = this.acceptOpening();
    const name = this.nextUnexpanded();
    if (name.kind !== 'name' || (bracketed && this.nextUnexpanded().text !== ')')) {
      fail(operator, "expected 'defined NAME' or 'defined(NAME)'");
    }
    return makeToken('number', this.macros.get(name.text) ? '1' : '0', operator.line);
  }
}
