import type { Stage } from '../../../scene/errors.js';
import { Constants } from '../lower/constant.js';
import type { Type, Variable } from '../tree.js';
import { INT, typeName, withoutArray } from '../types.js';
import { isConstant, type Checked } from './checked.js';
import { Scopes, type UserFunction } from './scope.js';

/** All that is known of a shader at a point in its text. */
export class Context {
  readonly scopes: Scopes;
  readonly functions: UserFunction[] = [];
  /** The attributes, uniforms and varyings. */
  readonly interface: Variable[] = [];
  /** The line where each of these, and each built-in, is first used. */
  readonly firstUse = new Map<string, number>();
  /** The line where each name is declared invariant. */
  readonly invariants = new Map<string, number>();
  /** Why a variable cannot be written, for each that has been used and cannot. */
  readonly readOnly = new Map<Variable, string>();
  currentFunction?: UserFunction;
  loopNesting = 0;
  hasReturn = false;
  declaredComponents = 0;
  readonly constants: Constants;
  private readonly structNumbers = new Map<Type, number>();

  constructor(
    readonly stage: Stage,
    readonly enabledExtensions: ReadonlyMap<string, number>,
  ) {
    this.scopes = new Scopes(stage);
    this.constants = new Constants(stage);
  }

  /** The value of an integral constant expression, or undefined if this is not one. */
  constantInteger(expression: Checked): number | undefined {
    const isInteger = expression.type === INT && isConstant(expression);
    return isInteger ? this.constants.evaluate(expression) : undefined;
  }

  /** A key for a list of types, in which two structs of one name differ. */
  signature(values: readonly { type: Type }[]): string {
    return values.map(({ type }) => typeName(type) + this.structMark(withoutArray(type))).join();
  }

  private structMark(type: Type): string {
    if (type.kind !== 'struct') return '';
    if (!this.structNumbers.has(type)) this.structNumbers.set(type, this.structNumbers.size);
    return `#${this.structNumbers.get(type)}`;
  }
}
