/** Each scalar operation on plain numbers, as a JavaScript expression. */
import type { ScalarOp } from './ir.js';

type Template = (a: string, b: string, c: string) => string;

const math =
  (name: string): Template =>
  (a) =>
    `Math.${name}(${a})`;

// Arithmetic is in double precision. Operands of jumps are rounded to single precision first, so
// that 0.1 + 0.2 == 0.3 comes out as it does on a GPU.
const single = math('fround') as (a: string) => string;
const jump =
  (name: string): Template =>
  (a) =>
    `Math.${name}(${single(a)})`;
const comparison =
  (operator: string): Template =>
  (a, b) =>
    `(${single(a)} ${operator} ${single(b)} ? 1 : 0)`;

export const EXPRESSIONS: Record<ScalarOp, Template> = {
  add: (a, b) => `${a} + ${b}`,
  sub: (a, b) => `${a} - ${b}`,
  mul: (a, b) => `${a} * ${b}`,
  unit: (a, b) => `${a} * ${b}`,
  div: (a, b) => `${a} / ${b}`,
  quotient: (a, b) => `Math.trunc(${a} / ${b})`,
  neg: (a) => `-${a}`,
  square: (a) => `${a} * ${a}`,
  abs: math('abs'),
  sign: math('sign'),
  floor: jump('floor'),
  ceil: jump('ceil'),
  trunc: jump('trunc'),
  fract: (a) => `${single(a)} - Math.floor(${single(a)})`,
  mod: (a, b) => `${single(a)} - ${single(b)} * Math.floor(${single(a)} / ${single(b)})`,
  min: (a, b) => `(${b} < ${a} ? ${b} : ${a})`,
  max: (a, b) => `(${a} < ${b} ? ${b} : ${a})`,
  mix: (a, b, c) => `${a} * (1 - ${c}) + ${b} * ${c}`,
  hermite: (a) => `${a} * ${a} * (3 - 2 * ${a})`,
  sin: math('sin'),
  cos: math('cos'),
  asin: math('asin'),
  acos: math('acos'),
  atan: math('atan'),
  atan2: (a, b) => `Math.atan2(${a}, ${b})`,
  pow: (a, b) => `power(${a}, ${b})`,
  exp: math('exp'),
  log: math('log'),
  exp2: (a) => `Math.pow(2, ${a})`,
  log2: math('log2'),
  sqrt: math('sqrt'),
  inversesqrt: (a) => `1 / Math.sqrt(${a})`,
  less: comparison('<'),
  lessEqual: comparison('<='),
  equal: comparison('==='),
  and: (a, b) => `(${a} !== 0 ? ${b} : 0)`,
  or: (a, b) => `(${a} !== 0 ? 1 : ${b})`,
  not: (a) => `1 - ${a}`,
  select: (a, b, c) => `(${a} !== 0 ? ${b} : ${c})`,
};

/** Whole exponents, which lighting mostly has, are many times as fast by repeated squaring. */
function power(base: number, exponent: number): number {
  if (exponent !== (exponent & 0x3ff)) return Math.pow(base, exponent);
  let result = 1;
  for (let bits = exponent & 0x3ff; bits > 0; bits >>= 1, base *= base)
    if (bits & 1) result *= base;
  return result;
}

/** Runs generated code, which may use the expressions above and the names in `scope`. */
export function runGenerated<T>(code: string, scope: Record<string, unknown> = {}): T {
  return new Function('power', ...Object.keys(scope), code)(power, ...Object.values(scope)) as T;
}

type Evaluator = (...args: number[]) => number;
const evaluators = new Map<ScalarOp, Evaluator>();

export function evaluate(op: ScalarOp, args: number[]): number {
  let evaluator = evaluators.get(op);
  if (!evaluator) {
    evaluator = runGenerated<Evaluator>(`return (a, b, c) => ${EXPRESSIONS[op]('a', 'b', 'c')}`);
    evaluators.set(op, evaluator);
  }
  return evaluator(...args);
}
