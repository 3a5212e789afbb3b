/** Built-in functions that are slightly wrong, or wrong for some arguments (GLSL 8). */
import { stageFaults } from '../fault.js';
import { wrongBuiltins } from '../shader/edits.js';

/** The well-known parabola that stands in for a sine. It is off by up to 0.056. */
const parabola = (angle: string): string =>
  `T t = fract((${angle}) / 6.2831853 + 0.5) * 2.0 - 1.0; return 4.0 * t * (1.0 - abs(t));`;

const TABLE: Record<string, [description: string, formulas: Record<string, string>]> = {
  'sin-as-parabola': [
    'sin and cos approximated by a parabola',
    { sin: parabola('a'), cos: parabola('a + 1.5707963') },
  ],
  'tan-two-terms': ['tan from two terms of its series', { tan: 'a + a * a * a / 3.0' }],
  'asin-two-terms': [
    'asin and acos from two terms of their series',
    { asin: 'a + a * a * a / 6.0', acos: '1.5707963 - a - a * a * a / 6.0' },
  ],
  'atan-loses-quadrant': ['atan(y, x) computed as atan(y / x)', { 'atan/2': 'atan(a / b)' }],
  'pi-as-3.1': [
    'radians and degrees with 3.1 for π',
    { radians: 'a * (3.1 / 180.0)', degrees: 'a * (180.0 / 3.1)' },
  ],
  'pow-exponent-off': ['pow with an exponent 3% too large', { pow: 'pow(a, b * 1.03)' }],
  'exp2-linear': [
    'exp and exp2 that are linear between powers of two',
    {
      exp2: 'exp2(floor(a)) * (1.0 + fract(a))',
      exp: 'exp2(floor(a * 1.442695)) * (1.0 + fract(a * 1.442695))',
    },
  ],
  'log2-linear': [
    'log and log2 that are linear between powers of two',
    {
      log2: 'T e = floor(log2(a)); return e + a / exp2(e) - 1.0;',
      log: 'T e = floor(log2(a)); return (e + a / exp2(e) - 1.0) * 0.6931472;',
    },
  ],
  'inversesqrt-unrefined': [
    'an inverse square root that is 2% too small, in sqrt, length and normalize too',
    {
      inversesqrt: 'inversesqrt(a) * 0.98',
      sqrt: 'sqrt(a) * 0.98',
      length: 'length(a) * 0.98',
      distance: 'distance(a, b) * 0.98',
      normalize: 'normalize(a) * 0.98',
    },
  ],
  'floor-truncates': ['floor that rounds towards zero', { floor: 'sign(a) * floor(abs(a))' }],
  'ceil-as-floor-plus-one': ['ceil that adds 1 to whole numbers', { ceil: 'floor(a) + 1.0' }],
  'fract-keeps-sign': ['fract that is negative below zero', { fract: 'sign(a) * fract(abs(a))' }],
  'mod-as-remainder': [
    "mod with the sign of x, as C's fmod",
    { mod: 'sign(a) * mod(abs(a), abs(b))' },
  ],
  'sign-of-zero': ['sign(0) = 1', { sign: 'step(0.0, a) * 2.0 - 1.0' }],
  'step-strict': ['step that is 0 at its edge', { step: '1.0 - step(b, T(a))' }],
  'smoothstep-linear': [
    'smoothstep without its curve',
    { smoothstep: 'clamp((c - a) / (b - a), 0.0, 1.0)' },
  ],
  'mix-clamped': ['mix that clamps its weight', { mix: 'mix(a, b, clamp(c, 0.0, 1.0))' }],
  'clamp-as-saturate': [
    'clamp that never goes below 0',
    { clamp: 'clamp(a, max(b, 0.0), max(c, 0.0))' },
  ],
  'cross-left-handed': ['cross with its operands swapped', { cross: 'cross(b, a)' }],
  'reflect-normalizes': [
    'reflect that normalises its result',
    { reflect: 'normalize(reflect(a, b))' },
  ],
  'refract-never-reflects': [
    'refract without total internal reflection',
    {
      refract:
        'float d = dot(a, b); return c * a - (c * d + sqrt(abs(1.0 - c * c * (1.0 - d * d)))) * b;',
    },
  ],
  'faceforward-wrong-normal': [
    'faceforward that tests N, not Nref',
    { faceforward: 'faceforward(a, b, a)' },
  ],
  'matrix-comp-mult-algebraic': ['matrixCompMult as a matrix product', { matrixCompMult: 'a * b' }],
  'vector-comparisons-strict': [
    'lessThanEqual and greaterThanEqual that are false for equal components',
    { lessThanEqual: 'lessThan(a, b)', greaterThanEqual: 'greaterThan(a, b)' },
  ],
  'all-as-any': ['all that is true if any component is', { all: 'any(a)' }],
  'dfdy-negated': ['dFdy with the wrong sign', { dFdy: '-dFdy(a)' }],
  'fwidth-as-maximum': [
    'fwidth as the larger derivative, not the sum',
    { fwidth: 'max(abs(dFdx(a)), abs(dFdy(a)))' },
  ],
};

export const builtinFaults = stageFaults(
  'built-in functions',
  Object.fromEntries(
    Object.entries(TABLE).map(([name, [description, formulas]]) => [
      name,
      [description, wrongBuiltins(formulas)],
    ]),
  ),
);
