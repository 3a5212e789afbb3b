/** The checked tree: every name is resolved, every expression typed, every rule enforced. */
import type { Precision } from '../../scene/capabilities.js';
import type { Stage } from '../../scene/errors.js';

export type Scalar = 'float' | 'int' | 'bool';

export type Type =
  | { kind: 'void' }
  | { kind: 'scalar'; scalar: Scalar }
  | { kind: 'vector'; scalar: Scalar; size: number }
  | { kind: 'matrix'; size: number }
  | { kind: 'sampler'; name: 'sampler2D' | 'samplerCube' }
  | { kind: 'array'; element: Type; length: number }
  | { kind: 'struct'; name: string; fields: Field[] };

export interface Field {
  name: string;
  type: Type;
  precision?: Precision;
}

export type Storage =
  | 'local'
  | 'global'
  | 'const'
  | 'attribute'
  | 'uniform'
  | 'varying'
  | 'builtin'
  | 'in'
  | 'out'
  | 'inout';

/** One object for each declaration: variables are told apart by identity, not by name. */
export interface Variable {
  name: string;
  type: Type;
  /** Stated or by default. Absent for booleans and structs. */
  precision?: Precision;
  /** Every `gl_` name is `builtin`. A `const in` parameter is `in`. */
  storage: Storage;
  /** The constant expression of a `const` variable, and the least value of a `gl_Max…` one. */
  value?: Expression;
  line: number;
}

export type Arithmetic = '+' | '-' | '*' | '/';
export type BinaryOperator =
  Arithmetic | '<' | '>' | '<=' | '>=' | '==' | '!=' | '&&' | '||' | '^^';

export type Expression = {
  type: Type;
  line: number;
  /**
   * The precision of the result by GLSL 4.5.2: the highest among the operands, the sampler's for
   * a texture lookup, the declared one for a call or a field. Absent for booleans and structs,
   * and where no operand has one, as with literals.
   */
  precision?: Precision;
} & (
  | { kind: 'literal'; /** Booleans are 0 and 1. */ value: number }
  | { kind: 'variable'; variable: Variable }
  | { kind: 'unary'; operator: '+' | '-' | '!'; operand: Expression }
  | { kind: 'increment'; step: 1 | -1; prefix: boolean; target: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: 'assign'; operator?: Arithmetic; target: Expression; value: Expression }
  | { kind: 'conditional'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: 'sequence'; first: Expression; second: Expression }
  | { kind: 'swizzle'; base: Expression; components: number[] }
  | { kind: 'field'; base: Expression; index: number }
  | { kind: 'index'; base: Expression; index: Expression }
  | { kind: 'construct'; args: Expression[] }
  | { kind: 'builtin'; name: string; args: Expression[] }
  | { kind: 'call'; callee: FunctionDefinition; args: Expression[] }
);

export type Statement = { line: number } & (
  | { kind: 'declare'; variable: Variable; initial?: Expression }
  | { kind: 'expression'; expression: Expression }
  | { kind: 'block'; body: Statement[] }
  | { kind: 'if'; condition: Expression; whenTrue: Statement; whenFalse?: Statement }
  // The one loop form of GLSL Appendix A: only `step` writes the index, by a constant.
  | {
      kind: 'for';
      index: Variable;
      initial: Expression;
      condition: Expression;
      step: Expression;
      turns: number;
      body: Statement;
    }
  | { kind: 'return'; value?: Expression }
  | { kind: 'break' | 'continue' | 'discard' }
);

/** A prototype and its definition are one object. Calls never form a cycle. */
export interface FunctionDefinition {
  name: string;
  returnType: Type;
  returnPrecision?: Precision;
  parameters: Variable[];
  body: Statement[];
  line: number;
}

export interface Shader {
  stage: Stage;
  /** Declarations of the `global` variables, in order. They run before `main`. */
  globals: Statement[];
  attributes: Variable[];
  uniforms: Variable[];
  varyings: Variable[];
  invariantPosition: boolean;
  main: FunctionDefinition;
}

export interface LinkedShaders {
  vertex: Shader;
  fragment: Shader;
}
