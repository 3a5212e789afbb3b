/**
 * The scalar form of a shader. Calls are inlined and branches become selects, so one program runs
 * on many invocations at once, as on a GPU. Both back ends start from it.
 */
import type { Precision } from '../../scene/capabilities.js';
import type { Stage } from '../../scene/errors.js';
import type { Variable } from '../glsl/tree.js';

/** What a value is rounded to. `exact` is for booleans, and for numbers not yet rounded. */
export type Format = Precision | `${Precision} int` | 'exact';

/** Operations on the numbers of one invocation. Booleans are 0 and 1. */
export type ScalarOp =
  | 'add'
  | 'sub'
  | 'mul'
  | 'div'
  | 'quotient'
  | 'neg'
  | 'square'
  | 'abs'
  | 'sign'
  | 'floor'
  | 'ceil'
  | 'trunc'
  | 'fract'
  | 'mod'
  | 'min'
  | 'max'
  | 'mix'
  | 'hermite'
  | 'unit' // a component of a unit vector: `mul`, given the sum of the other components' squares
  | 'sin'
  | 'cos'
  | 'asin'
  | 'acos'
  | 'atan'
  | 'atan2'
  | 'pow'
  | 'exp'
  | 'log'
  | 'exp2'
  | 'log2'
  | 'sqrt'
  | 'inversesqrt'
  | 'less'
  | 'lessEqual'
  | 'equal'
  | 'and'
  | 'or'
  | 'not'
  | 'select';

export type Op =
  | ScalarOp
  | 'const' // `immediate` is the number
  | 'uniform' // `immediate` is the slot
  | 'input' // an attribute, a varying or a built-in input; `immediate` is the slot
  | 'slope' // an input's change across the quad; `immediate` is 2 × slot + axis
  | 'cell' // a variable that a loop carries
  | 'unwritten' // an output before its first write
  | 'atLeast' // a gl_Max… constant, of which only the least value is known
  | 'narrow' // rounds to the node's format
  | 'require' // the first argument, undefined unless the second is true
  | 'pick' // the first argument is an index into the others
  | 'difference' // the change across the quad, in this lane's row or column; `immediate` is the axis
  | 'derivative' // as `difference`, from either row; the second argument is a closer estimate
  | 'neighbour' // the value in the next lane along the axis
  | 'roundedDifference' // the first argument, plus the rounding of the second in both lanes
  | 'steady' // true when all four lanes of the quad are sure to be active
  | 'lookup' // a texture lookup, with arguments as in `LOOKUP`; `immediate` is the sampler's slot
  | 'channel'; // component `immediate` of the lookup just before it

/** Where each argument of a lookup is. Coordinates and gradients take three places each. */
export const LOOKUP = { coordinates: 0, level: 3, gradientX: 4, gradientY: 7, steady: 10 } as const;

/** The note of a lookup that takes its level as given, with no gradients. */
export const EXPLICIT_LEVEL = 'explicit level';

export interface Node {
  kind: 'node';
  id: number;
  op: Op;
  args: Node[];
  format: Format;
  immediate: number;
  /** The same in every invocation of a draw, so computed once. */
  uniform: boolean;
  /** True in the lanes whose control flow reaches the node. */
  active?: Node;
  line: number;
  /** For `require`, what was required; for `unwritten`, the output's name. */
  note?: string;
}

/** Skipped when `when` is false in every lane. Only selects read its values afterwards. */
export interface Guard {
  kind: 'guard';
  when: Node;
  body: Step[];
}

export interface Loop {
  kind: 'loop';
  carried: { cell: Node; initial: Node; next: Node }[];
  /** Computes `proceed`. The loop ends when that is false in every lane. */
  head: Step[];
  proceed: Node;
  body: Step[];
  /** True in the lanes that reach the loop. */
  active: Node;
  /** The turns that its header counts, give or take one. */
  turns: number;
  /** Its body may end it sooner. */
  hasExit: boolean;
  line: number;
}

export type Step = Node | Guard | Loop;

/** A variable, and the first of the slots that hold its components. */
export interface Binding {
  variable: Variable;
  slot: number;
}

/** The input slots of a fragment shader. The varyings follow the built-in ones. */
export const FRAGMENT_INPUT = { fragCoord: 0, frontFacing: 4, pointCoord: 5, varyings: 7 } as const;
export const VERTEX_OUTPUT = { position: 0, pointSize: 4, varyings: 5 } as const;
export const FRAGMENT_OUTPUT = { color: 0, discarded: 4 } as const;

export interface Program {
  stage: Stage;
  /** The uniform nodes. */
  prologue: Node[];
  body: Step[];
  outputs: Node[];
  uniforms: Binding[];
  uniformSlots: number;
  attributes: Binding[];
}

export function isConstant(node: Node, value: number): boolean {
  return node.op === 'const' && node.immediate === value;
}
