/** Nested scopes of names (GLSL 4.2) and of default precisions (GLSL 4.5.3). */
import type { Precision } from '../../../scene/capabilities.js';
import type { Stage } from '../../../scene/errors.js';
import { fail, quote } from '../failure.js';
import type { Token } from '../preprocessor/scan.js';
import type { FunctionDefinition, Type, Variable } from '../tree.js';
import { checkNewName } from '../words.js';
import { BUILTIN_VARIABLES, DEPTH_RANGE_PARAMETERS } from './builtin-variables.js';
import type { Checked } from './checked.js';

export interface VariableSymbol {
  kind: 'variable';
  variable: Variable;
  /** One of `Reads`. */
  reads: number;
  /** What it is that keeps it from being written, such as "a uniform". */
  readOnlyAs?: string;
  /** The value of a `const`. */
  value?: Checked;
}

/** One overload of a function that the shader declares. */
export interface UserFunction {
  definition: FunctionDefinition;
  /** Each parameter's qualifiers, which all declarations must agree on. */
  qualifiers: string;
  hasPrototype: boolean;
  hasBody: boolean;
  /** The line of a call of each function that it calls. */
  calls: Map<UserFunction, number>;
  /** The most levels of statements and expressions in its own body. */
  depth: number;
}

export type NameSymbol =
  | VariableSymbol
  | { kind: 'struct'; type: Type }
  | { kind: 'functions'; bySignature: Map<string, UserFunction> };

interface Level {
  names: Map<string, NameSymbol>;
  precisions: ReadonlyMap<string, Precision>;
}

function builtinLevel(stage: Stage, precisions: Record<string, Precision>): Level {
  const names = new Map<string, NameSymbol>(
    BUILTIN_VARIABLES[stage].map((each) => [each.variable.name, each]),
  );
  names.set('gl_DepthRangeParameters', { kind: 'struct', type: DEPTH_RANGE_PARAMETERS });
  const defaults = { sampler2D: 'lowp', samplerCube: 'lowp', ...precisions } as const;
  return { names, precisions: new Map(Object.entries(defaults)) };
}

const BUILTIN_LEVELS = {
  vertex: builtinLevel('vertex', { float: 'highp', int: 'highp' }),
  fragment: builtinLevel('fragment', { int: 'mediump' }),
};

export class Scopes {
  private readonly levels: Level[];

  constructor(stage: Stage) {
    this.levels = [BUILTIN_LEVELS[stage]];
    this.open();
  }

  get isGlobal(): boolean {
    return this.levels.length === 2;
  }

  within<T>(parse: () => T): T {
    this.open();
    const result = parse();
    this.levels.pop();
    return result;
  }

  find(name: string): NameSymbol | undefined {
    for (let level = this.levels.length - 1; level >= 0; level--) {
      const symbol = this.levels[level].names.get(name);
      if (symbol) return symbol;
    }
    return undefined;
  }

  declare(name: Token, symbol: NameSymbol): void {
    checkNewName(name);
    const { names } = this.innermost;
    if (names.has(name.text)) fail(name, `${quote(name.text)} is already declared in this scope`);
    names.set(name.text, symbol);
  }

  defaultPrecision(precisionClass: string): Precision | undefined {
    return this.innermost.precisions.get(precisionClass);
  }

  setDefaultPrecision(precisionClass: string, precision: Precision): void {
    this.innermost.precisions = new Map(this.innermost.precisions).set(precisionClass, precision);
  }

  private get innermost(): Level {
    return this.levels[this.levels.length - 1];
  }

  private open(): void {
    this.levels.push({ names: new Map(), precisions: this.innermost.precisions });
  }
}
