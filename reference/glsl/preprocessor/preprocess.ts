/** The directives of GLSL 3.4. */
import { fail, quote } from '../failure.js';
import { LIMITS } from '../limits.js';
import { readInteger } from './arithmetic.js';
import { Cursor } from './cursor.js';
import { Expander } from './expand.js';
import { Macros } from './macros.js';
import { makeToken, Scanner, tokenList, type Token, type TokenSource } from './scan.js';

export interface Preprocessed {
  /** The last is `end`. */
  tokens: Token[];
  /** The line from which each extension is on, by its GLSL name. */
  enabledExtensions: ReadonlyMap<string, number>;
  /** `#pragma STDGL invariant(all)` (GLSL 4.6.1). */
  invariantAll: boolean;
}

/** `extensions` are the GLSL names of those that the shader may enable. */
export function preprocess(source: string, extensions: readonly string[]): Preprocessed {
  if (source.length > LIMITS.sourceLength) {
    fail({ line: 1 }, `the shader is longer than the limit of ${LIMITS.sourceLength} characters`);
  }
  const macros = new Macros(extensions);
  const directives = new Directives(new Scanner(source), macros, extensions);
  const tokens = new Expander(directives, macros).readAll();
  const { enabledExtensions, invariantAll } = directives;
  return { tokens, enabledExtensions, invariantAll };
}

/** One `#if` … `#endif`. */
interface Conditional {
  opening: Token;
  /** It lies in a group that is itself skipped. */
  buried: boolean;
  skipping: boolean;
  groupTaken: boolean;
  elseSeen: boolean;
}

const END_OF_LINE = 'the end of the line';
const BEHAVIOURS = ['require', 'enable', 'warn', 'disable'];

/** Obeys the directives, and gives the tokens of the other lines that are not skipped. */
class Directives implements TokenSource {
  readonly enabledExtensions = new Map<string, number>();
  invariantAll = false;
  private readonly conditionals: Conditional[] = [];
  private atLineStart = true;
  private directiveSeen = false;
  private codeSeen = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly macros: Macros,
    private readonly extensions: readonly string[],
  ) {}

  next(): Token {
    for (;;) {
      const token = this.scanner.next();
      if (token.kind === 'end') {
        const open = this.conditionals.at(-1)?.opening;
        if (open) fail(open, `this #${open.text} has no #endif`);
        return token;
      }
      if (token.kind === 'newline') this.atLineStart = true;
      else if (this.atLineStart && token.text === '#') this.readDirective();
      else {
        this.atLineStart = false;
        if (this.skipping) continue;
        this.codeSeen = true;
        return checkLength(token);
      }
    }
  }

  private get skipping(): boolean {
    const { conditionals } = this;
    return conditionals.length > 0 && conditionals[conditionals.length - 1].skipping;
  }

  private readDirective(): void {
    const tokens: Token[] = [];
    let token = this.scanner.next();
    for (; token.kind !== 'newline' && token.kind !== 'end'; token = this.scanner.next()) {
      tokens.push(checkLength(token));
    }
    tokens.push(makeToken('end', '', token.line));
    const line = new Cursor(tokens, END_OF_LINE);
    if (!line.atEnd()) {
      const name = line.take();
      if (!this.obeyConditional(name, line) && !this.skipping) this.obey(name, line);
    }
    this.directiveSeen = true;
  }

  private obeyConditional(name: Token, line: Cursor): boolean {
    switch (name.text) {
      case 'if':
      case 'ifdef':
      case 'ifndef': {
        const buried = this.skipping;
        const groupTaken = !buried && this.holds(name, line);
        this.conditionals.push({
          opening: name,
          buried,
          skipping: !groupTaken,
          groupTaken,
          elseSeen: false,
        });
        return true;
      }
      case 'elif':
      case 'else':
        this.startNextGroup(name, line);
        return true;
      case 'endif':
        if (!this.conditionals.pop()) fail(name, 'this #endif has no #if');
        line.expectEnd();
        return true;
      default:
        return false;
    }
  }

  private startNextGroup(name: Token, line: Cursor): void {
    const conditional = this.conditionals.at(-1) ?? fail(name, `this #${name.text} has no #if`);
    if (conditional.buried) return;
    if (conditional.elseSeen) fail(name, `#${name.text} cannot follow #else`);
    conditional.elseSeen = name.text === 'else';
    if (conditional.elseSeen) line.expectEnd();
    conditional.skipping =
      conditional.groupTaken || !(conditional.elseSeen || this.holds(name, line));
    conditional.groupTaken ||= !conditional.skipping;
  }

  private holds(directive: Token, line: Cursor): boolean {
    if (directive.text === 'ifdef' || directive.text === 'ifndef') {
      const defined = this.macros.get(line.expectName('a macro name').text) !== undefined;
      line.expectEnd();
      return defined === (directive.text === 'ifdef');
    }
    const expanded = this.expand(line, true);
    const value = readInteger(expanded);
    expanded.expectEnd();
    return value !== 0;
  }

  private expand(line: Cursor, inCondition: boolean): Cursor {
    const source = tokenList(rest(line), line.peek().line);
    return new Cursor(new Expander(source, this.macros, inCondition).readAll(), END_OF_LINE);
  }

  private obey(name: Token, line: Cursor): void {
    switch (name.text) {
      case 'define':
        return this.macros.define(line);
      case 'undef':
        return this.macros.undefine(line);
      case 'version':
        return this.checkVersion(name, line);
      case 'extension':
        return this.setExtension(line);
      case 'line':
        return this.setLine(this.expand(line, false));
      case 'pragma':
        return this.obeyPragma(name, spell(line, ''));
      case 'error':
        return fail(name, `#error ${quote(spell(line, ' '))}`);
      default:
        fail(name, `${quote(`#${name.text}`)} is not a directive`);
    }
  }

  private checkVersion(directive: Token, line: Cursor): void {
    if (this.directiveSeen || this.codeSeen) fail(directive, '#version must come first');
    if (!line.accept('100')) line.unexpected('version 100, the only one in WebGL 1');
    line.expectEnd();
  }

  private setExtension(line: Cursor): void {
    const name = line.expectName("an extension's name");
    line.expect(':');
    if (!BEHAVIOURS.includes(line.peek().text)) line.unexpected(`one of ${BEHAVIOURS.join(', ')}`);
    const behaviour = line.take().text;
    line.expectEnd();
    // GLSL 3.4 wants every `#extension` before the code, but browsers insist only for this one.
    if (this.codeSeen && behaviour === 'disable') {
      fail(name, 'an extension can be disabled only before all code');
    }
    if (name.text === 'all' && (behaviour === 'require' || behaviour === 'enable')) {
      fail(name, "'#extension all' takes only warn or disable");
    }
    const named = this.extensions.filter((each) => name.text === 'all' || name.text === each);
    if (named.length === 0 && behaviour === 'require') {
      fail(name, `${quote(name.text)} is not supported, or is not among the scene's extensions`);
    }
    for (const extension of named) {
      if (behaviour === 'disable') this.enabledExtensions.delete(extension);
      else if (!this.enabledExtensions.has(extension))
        this.enabledExtensions.set(extension, name.line);
    }
  }

  private setLine(line: Cursor): void {
    const number = readInteger(line);
    if (!line.atEnd()) this.macros.file = readInteger(line);
    line.expectEnd();
    this.macros.lineOffset = number - (line.peek().line + 1);
  }

  /** A pragma that is not known is ignored. */
  private obeyPragma(directive: Token, pragma: string): void {
    if (pragma === 'STDGLinvariant(all)') this.invariantAll = true;
    if (/^(?:debug|optimize)\((?!on\)|off\))[a-z_]\w*\)$/i.test(pragma)) {
      fail(directive, `the pragma ${quote(pragma)} takes on or off`);
    }
  }
}

function rest(line: Cursor): Token[] {
  const tokens: Token[] = [];
  while (!line.atEnd()) tokens.push(line.take());
  return tokens;
}

function spell(line: Cursor, space: string): string {
  return rest(line)
    .map((token) => (token.spaceBefore ? space : '') + token.text)
    .join('')
    .trim();
}

function checkLength(token: Token): Token {
  if (token.text.length > LIMITS.tokenLength) {
    fail(
      token,
      `${quote(token.text)} is longer than the limit of ${LIMITS.tokenLength} characters`,
    );
  }
  return token;
}
