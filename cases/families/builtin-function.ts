import { byRows, type Domain, type Range } from '../kit/chart.js';
import { family, under } from '../kit/family.js';
import {
  allSizes,
  atEachPrecision,
  type Formula,
  inBothStages,
  swizzled,
} from '../kit/formulas.js';

// A formula's first domain is for lowp: arguments, partial results and result stay inside (-2, 2).
const UNIT: Range = [-1, 1];
const HALF: Range = [-0.5, 0.5];
const WIDE: Range = [-7.3, 9.1];

// prettier-ignore
export const ANGLES: Record<string, Formula> = {
  radians: [allSizes('radians(a)'), { a: [-1.5, 1.5], to: [-0.1, 0.1] }, { a: [-370, 410], to: [-6.5, 7.2] }],
  degrees: [allSizes('degrees(a)'), { a: [-0.025, 0.025], to: [-2, 2] }, { a: WIDE, to: [-420, 525] }],
  sin: [allSizes('sin(a)'), { a: [-1.5, 1.5], to: UNIT }, { a: [-3.1, 3.1], to: UNIT }, { a: WIDE, to: UNIT }],
  cos: [allSizes('cos(a)'), { a: [-1.5, 1.5], to: [0, 1] }, { a: [-3.1, 3.1], to: UNIT }, { a: WIDE, to: UNIT }],
  tan: [allSizes('tan(a)'), { a: UNIT, to: [-1.6, 1.6] }, { a: [-1.2, 1.2], to: [-2.6, 2.6] }, { a: [1.9, 4.4], to: [-3, 3.1] }],
  asin: [allSizes('asin(a)'), { a: [-0.98, 0.98], to: [-1.4, 1.4] }],
  acos: [allSizes('acos(a)'), { a: [-0.3, 0.98], to: [0, 1.9] }, { a: [-0.98, 0.98], to: [0, 3.1] }],
  atan: [allSizes('atan(a)'), { a: [-1.5, 1.5], to: UNIT }, { a: WIDE, to: [-1.5, 1.5] }],
  atan2: [allSizes('atan(a, b)'), { a: UNIT, b: [0.7, 1.7], to: UNIT }, { a: WIDE, b: [-9.2, 8.1], to: [-3.2, 3.2] }],
};

// prettier-ignore
export const EXPONENTIALS: Record<string, Formula> = {
  pow: [allSizes('pow(a, b)'), { a: [0.5, 1.5], b: [-0.75, 1.25], to: [0.4, 1.7] }, { a: [0.3, 3.1], b: [-1.6, 2.3], to: [0, 10] }],
  exp: [allSizes('exp(a)'), { a: [-1.5, 0.5], to: [0, 1.7] }, { a: [-2.9, 3.1], to: [0, 22] }],
  log: [allSizes('log(a)'), { a: [0.25, 1.75], to: [-1.4, 0.6] }, { a: [0.07, 23], to: [-2.7, 3.2] }],
  exp2: [allSizes('exp2(a)'), { a: [-1.25, 0.75], to: [0.4, 1.7] }, { a: [-3.3, 4.1], to: [0, 17] }],
  log2: [allSizes('log2(a)'), { a: [0.375, 1.875], to: [-1.5, 1] }, { a: [0.07, 23], to: [-3.9, 4.6] }],
  sqrt: [allSizes('sqrt(a)'), { a: [0.125, 1.875], to: [0.3, 1.4] }, { a: [0, 37], to: [0, 6.1] }],
  inversesqrt: [allSizes('inversesqrt(a)'), { a: [0.375, 1.875], to: [0.7, 1.7] }, { a: [0.3, 13], to: [0, 1.9] }],
};

/** These land on integers and on ties, where the definitions are easiest to get wrong. */
const STEPPED: Domain[] = [
  { a: UNIT, b: UNIT, to: [-1.5, 1.5] },
  { a: [-4, 4], b: [-4, 4], to: [-4.5, 4.5] },
];
const ORDERED: Domain[] = [
  { a: UNIT, b: UNIT, to: UNIT },
  { a: WIDE, b: WIDE, to: WIDE },
];

// prettier-ignore
export const COMMON: Record<string, Formula> = {
  abs: [allSizes('abs(a)'), { a: UNIT, to: [0, 1] }, { a: WIDE, to: [0, 9.1] }],
  sign: [allSizes('sign(a)'), { a: UNIT, to: [-1.5, 1.5] }, { a: [-4, 4], to: [-1.5, 1.5] }],
  floor: [allSizes('floor(a)'), ...STEPPED],
  ceil: [allSizes('ceil(a)'), ...STEPPED],
  fract: [allSizes('fract(a)'), { a: UNIT, to: [0, 1] }, { a: [-4, 4], to: [0, 1] }, { a: [-3, 3.0078125], to: [0, 1] }],
  mod: [allSizes('mod(a, b)', 'mod(a, b.x)', '-mod(a, -b)'), { a: [-0.7, 1.3], b: [0.8, 0.95], to: [0, 1] }, { a: WIDE, b: [2.3, 4.1], to: [0, 4.1] }],
  min: [allSizes('min(a, b)', 'min(a, b.x)'), ...ORDERED],
  max: [allSizes('max(a, b)', 'max(a, b.x)'), ...ORDERED],
  clamp: [allSizes('clamp(a, b, c)', 'clamp(a, b.x, c.x)'), { a: UNIT, b: [-1, 0], c: [0.125, 1.125], to: UNIT }, { a: WIDE, b: [-6.1, 0.9], c: [1.1, 7.7], to: WIDE }],
  mix: [allSizes('mix(a, b, c)', 'mix(a, b, c.x)'), { a: HALF, b: HALF, to: HALF }, { a: WIDE, b: WIDE, c: [-0.4, 1.4], to: [-12, 14] }],
  step: [allSizes('step(a, b)', 'step(a.x, b)'), { a: UNIT, b: UNIT }, { a: [-4, 4], b: [-4, 4] }],
  smoothstep: [allSizes('smoothstep(b, c, a)', 'smoothstep(b.x, c.x, a)'), { a: [-0.875, 0.875], b: [-0.75, -0.5], c: [0.5, 0.75], to: [0, 1] }, { a: WIDE, b: [-6.1, -1.3], c: [2.2, 7.7], to: [0, 1] }],
};

/** A function of vectors to a float, at one size in each channel. */
function reduced(expression: string): string[] {
  return [
    `vec4(${['xyzw', 'yzw', 'wx', 'y'].map((part) => swizzled(expression, part)).join(', ')})`,
  ];
}

/** `refract` takes unit vectors; its last form passes the critical angle. */
const REFRACT = allSizes('refract(normalize(a), -normalize(b), c.x)');

// prettier-ignore
export const GEOMETRIC: Record<string, Formula> = {
  length: [reduced('length(a)'), { a: [0.25, 0.6875], to: [0, 1.4] }, { a: WIDE, to: [0, 16] }],
  distance: [reduced('distance(a, b)'), { a: [0.125, 0.375], b: [-0.3125, -0.125], to: [0, 1.4] }, { a: WIDE, b: [-5.2, 3.3], to: [0, 20] }],
  dot: [reduced('dot(a, b)'), { a: HALF, b: [-0.25, 0.75], to: [-0.6, 0.6] }, { a: WIDE, b: [-1.2, 3.3], to: [-40, 50] }],
  cross: [['vec4(cross(a.xyz, b.wxy), cross(b.yzw, c.xyz).y)'], { a: UNIT, b: HALF, to: [-0.7, 0.7] }, { a: WIDE, b: [-1.2, 3.3], c: WIDE, to: [-30, 30] }],
  normalize: [allSizes('normalize(a)'), { a: [0.5625, 0.6875], to: [0.3, 1.1] }, { a: WIDE, to: [-1.1, 1.1] }],
  faceforward: [allSizes('faceforward(c, a, b)'), { a: HALF, b: [-0.25, 0.75], to: UNIT }, { a: WIDE, b: [-2.2, 3.3], c: [1.1, 7], to: [-7, 7] }],
  reflect: [allSizes('reflect(a, b)'), { a: HALF, b: HALF, to: UNIT }, { a: WIDE, b: [-0.7, 0.9], to: [-14, 14] }],
  refract: [REFRACT, { a: [0.5625, 0.6875], b: [0.5625, 0.6875], c: [0.5, 0.875], to: [0, 1.2] }, { a: [0.1, 2.3], b: [0.2, 1.7], c: [0.4, 1.9], to: [-0.6, 1.4] }],
};

// prettier-ignore
const MATRIX: Record<string, Formula> = {
  matrixCompMult: [[
    'vec4(matrixCompMult(mat2(a), mat2(b)))',
    'mat3 m = matrixCompMult(mat3(a, b, c.x), mat3(c, a, b.x)); return vec4(m[1], m[2].x);',
    'mat4 m = matrixCompMult(mat4(a, b, c, a), mat4(b, c, a, a.wzyx)); return vec4(m[0].y, m[1].w, m[2].x, m[3].z);',
  ], { a: UNIT, b: UNIT, c: UNIT, to: UNIT }, { a: WIDE, b: WIDE, c: WIDE, to: [-67, 83] }],
};

function comparison(name: string): Formula {
  const call = `${name}(a, b)`;
  const forms = [
    `vec4(${call})`,
    `vec4(${swizzled(call, 'xy')}, ${swizzled(call, 'zw')})`,
    `vec4(${swizzled(call, 'xyz')}, ${swizzled(call, 'wzy')}.x)`,
    `vec4(${name}(ivec4(a), ivec4(b)))`,
  ];
  return [forms, { a: [-1.5, 1.5], b: [-1.5, 1.5] }, { a: [-4, 4], b: [-4, 4] }];
}

const COMPARISONS = [
  'lessThan',
  'lessThanEqual',
  'greaterThan',
  'greaterThanEqual',
  'equal',
  'notEqual',
];

/** Booleans have no precision. `a`, `b` and `c` give each pattern of four that a function meets. */
function onBooleans(proves: string, forms: string[]): { proves: string; body: string } {
  const patterns = 'bvec4 u = lessThan(fract(a * 4.0), c), v = lessThan(fract(b * 2.0), a);';
  return { proves, body: `${patterns}\n${byRows(forms)}` };
}

export const builtinFunction = family('builtin-function', 'GLSL 8', [
  // Trigonometry may be far less accurate than highp storage.
  under('GLSL 8.1', atEachPrecision(ANGLES, { highpGains: [8, 64] })),
  under('GLSL 8.2', atEachPrecision(EXPONENTIALS)),
  under('GLSL 8.3', atEachPrecision(COMMON)),
  under('GLSL 8.4', atEachPrecision(GEOMETRIC)),
  under('GLSL 8.5', atEachPrecision(MATRIX)),
  under('GLSL 8.6', [
    ...atEachPrecision(Object.fromEntries(COMPARISONS.map((name) => [name, comparison(name)]))),
    ...inBothStages({
      any: onBooleans('any is true when one component is.', [
        'vec4(any(u), any(v.xyz), any(u.zw), any(v))',
      ]),
      all: onBooleans('all is true only when every component is.', [
        'vec4(all(u), all(v.xyz), all(u.zw), all(not(v)))',
      ]),
      not: onBooleans('not, equal and notEqual work on each component of a boolean vector.', [
        'vec4(not(u))',
        'vec4(not(v.xyz), not(u.zw).y)',
        'vec4(equal(u, v))',
        'vec4(notEqual(u, v))',
      ]),
    }),
  ]),
  inBothStages({
    'ends-of-domains': {
      proves: 'Functions are right at the ends of their domains, where shortcuts tend to break.',
      globals: 'uniform float zero, one;',
      body: byRows([
        'vec4(pow(zero, 0.5 + a.x), pow(0.5 + a.y, zero), sqrt(zero), length(vec3(zero)))',
        'vec4(asin(one), asin(-one), acos(one), acos(-one))',
        'vec4(atan(0.5 + a.x, zero), atan(-0.5 - a.y, zero), atan(zero, 0.5 + a.z), atan(zero + 0.001, -one))',
        'vec4(log(one), exp(zero), exp(-40.0 * one), atan(one * 1e6))',
        'vec4(pow(0.9 + 0.1 * a.x, 60.0), pow(0.01 * a.y + 1e-4, 0.25), log(0.01 * a.z + 1e-4) * 0.2, exp(5.0 + 4.0 * a.w) / 2500.0)',
        'faceforward(a, vec4(one, zero, one, zero), vec4(zero, one, zero, one))',
        'vec4(clamp(a.x, one, one), mix(a.y, b.y, zero), mix(a.z, b.z, one), smoothstep(zero, one, one))',
      ]),
      uniforms: { zero: 0, one: 1 },
      domain: { to: [-2, 3.5] },
      gains: [8],
    },
    'large-arguments': {
      proves:
        'Functions keep their relative accuracy, or their phase, for arguments in the thousands.',
      body: byRows([
        'fract(a)',
        'floor(a) - a + 1.0',
        'mod(a, 7.0) / 7.0',
        'sqrt(abs(a)) / 45.0',
        'log2(abs(a) + 1.0) / 11.0',
        'exp2(a / 64.0) * exp2(-floor(a / 64.0)) - 1.0',
        'normalize(a) * 0.5 + 0.5',
        'sin(a / 50.0) * 0.5 + 0.5',
      ]),
      domain: { a: [-2000.25, 1991.75] },
    },
  }),
]);
