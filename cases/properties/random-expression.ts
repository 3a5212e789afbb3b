/**
 * Random well-typed GLSL expressions. Arguments are kept inside each built-in's domain and values
 * near 1, since an undefined or saturated result would allow any picture.
 */

export const FLOAT_TYPES = ['float', 'vec2', 'vec3', 'vec4'] as const;
export type ValueType = (typeof FLOAT_TYPES)[number] | 'int' | 'bool' | 'mat2' | 'mat3';

export interface Name {
  /** Any text that reads a value, such as `a`, `pair.first` or `list[1]`. */
  text: string;
  type: ValueType;
  writable: boolean;
}

export interface Context {
  /** A whole number from 0 to `count` - 1. */
  below: (count: number) => number;
  names: Name[];
  /** Further forms that the shader has declared, such as calls, by the type they give. */
  forms: Partial<Record<ValueType, string[]>>;
}

export function pick<T>(context: Context, options: readonly T[]): T {
  return options[context.below(options.length)];
}

/** `$type` stands for an expression of that type, and `$T` for one of the form's own. */
const ANY_FLOAT_TYPE = [
  '($T + $T)',
  '($T - $T)',
  '($T * $T)',
  '($T * $float)',
  '($float - $T)',
  '($T / (abs($T) + 0.75))',
  '(-$T)',
  '($bool ? $T : $T)',
  'abs($T)',
  'sign($T)',
  'floor($T * 2.0)',
  'ceil($T)',
  'fract($T)',
  'mod($T, 0.75)',
  'min($T, $T)',
  'max($T, $float)',
  'clamp($T, -0.5, 0.75)',
  'mix($T, $T, $float)',
  'step($T, $T)',
  'smoothstep(-1.0, 1.5, $T)',
  'sin($T * 2.0)',
  'cos($T)',
  'tan(clamp($T, -1.0, 1.0))',
  'asin(clamp($T, -0.9, 0.9))',
  'acos(clamp($T, -0.9, 0.9))',
  'atan($T)',
  'atan($T, abs($T) + 0.25)',
  'atan(abs($T) + 0.25, $T)',
  // Whole numbers, so that the arguments often tie.
  'step(floor($T), floor($T))',
  'sign(floor($T))',
  'radians($T * 45.0)',
  '(degrees($T) / 64.0)',
  'pow(abs($T) + 0.25, clamp($T, -1.0, 2.0))',
  'exp(min($T, 1.0))',
  'exp2(min($T, 1.5))',
  'log(abs($T) + 0.5)',
  'log2(abs($T) + 0.5)',
  'sqrt(abs($T) + 0.125)',
  'inversesqrt(abs($T) + 0.5)',
  'normalize(abs($T) + 0.25)',
  'reflect($T, normalize(abs($T) + 0.5))',
  'faceforward($T, $T, $T)',
];

const FORMS: Record<ValueType, string[]> = {
  float: [
    'dot($vec3, $vec3)',
    'length($vec2)',
    'distance($vec3, $vec3)',
    '(float($int) * 0.25)',
    'float($bool)',
    'float(int($float * 3.0))',
    '$vec4[2]',
    '$mat2[1].x',
  ],
  vec2: [
    'vec2($float, $float)',
    '($mat2 * $vec2)',
    '($vec2 * $mat2)',
    'vec2($vec4)',
    '$vec3.zx',
    'vec2(lessThan($vec2, $vec2))',
  ],
  vec3: [
    'vec3($vec2, $float)',
    'cross($vec3, $vec3)',
    '($mat3 * $vec3)',
    '($vec3 * $mat3)',
    '$mat3[1]',
    'refract(normalize(abs($vec3) + 0.5), vec3(0.0, 0.0, -1.0), 0.75)',
    'refract(normalize(abs($vec3) + 0.5), vec3(0.0, -1.0, 0.0), 1.5)',
  ],
  vec4: ['vec4($vec2, $vec2)', 'vec4($float, $vec3)', 'vec4($mat2)', '$vec2.xyyx', 'vec4($float)'],
  int: [
    '($int + $int)',
    '($int - $int)',
    '($int * 2)',
    '(($int + 7) / 3)',
    '(-$int)',
    'int($float * 2.0)',
    'int($bool)',
    '($bool ? $int : $int)',
  ],
  bool: [
    '($float < $float)',
    '($float >= $float)',
    '($int == $int)',
    '($int <= $int)',
    '(ivec2(n, $int) == ivec2(n, $int))',
    '(bvec2($bool, $bool) != bvec2($bool))',
    '($bool && $bool)',
    '($bool || $bool)',
    '($bool ^^ $bool)',
    '(!$bool)',
    'any(greaterThan($vec3, $vec3))',
    'all(not(lessThanEqual($vec2, $vec2)))',
  ],
  mat2: [
    'mat2($vec2, $vec2)',
    'mat2($float)',
    '($mat2 * $mat2)',
    '($mat2 + $mat2)',
    'matrixCompMult($mat2, $mat2)',
    'mat2($mat3)',
  ],
  mat3: ['mat3($vec3, $vec3, $vec3)', '($mat3 * $mat3)', '($mat3 * $float)', '($mat3 - $mat3)'],
};

const COMPONENTS = { float: 1, vec2: 2, vec3: 3, vec4: 4, mat2: 4, mat3: 9 };

function literal(context: Context, type: ValueType): string {
  if (type === 'bool') return pick(context, ['true', 'false']);
  if (type === 'int') return String(context.below(4));
  const numbers = Array.from({ length: COMPONENTS[type] }, () =>
    ((context.below(199) - 99) / 100).toFixed(2),
  );
  return type === 'float' ? `(${numbers[0]})` : `${type}(${numbers.join(', ')})`;
}

/** A variable of the type, a swizzle of any vector, or a literal. */
function leaf(context: Context, type: ValueType): string {
  const exact = context.names.filter((name) => name.type === type);
  const choice = context.below(8);
  if (choice < 4 && exact.length > 0) return pick(context, exact).text;
  const size = (FLOAT_TYPES as readonly string[]).indexOf(type) + 1;
  if (choice === 7 || size === 0) return literal(context, type);
  const vector = pick(
    context,
    context.names.filter((name) => name.type.startsWith('vec')),
  );
  const letters = [...pick(context, ['xyzw', 'rgba', 'stpq']).slice(0, Number(vector.type[3]))];
  return `${vector.text}.${Array.from({ length: size }, () => pick(context, letters)).join('')}`;
}

export function expression(context: Context, type: ValueType, depth: number): string {
  if (depth === 0 || context.below(6) === 0) return leaf(context, type);
  const own = [...FORMS[type], ...(context.forms[type] ?? [])];
  const generic = (FLOAT_TYPES as readonly string[]).includes(type) && context.below(3) > 0;
  return pick(context, generic ? ANY_FLOAT_TYPE : own).replace(/\$(\w+)/g, (_, hole: string) =>
    expression(context, hole === 'T' ? type : (hole as ValueType), depth - 1),
  );
}
