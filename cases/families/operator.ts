import { byRows, type Domain, type Range } from '../kit/chart.js';
import { family, under } from '../kit/family.js';
import {
  allSizes,
  atEachPrecision,
  type Formula,
  inBothStages,
  type Snippet,
} from '../kit/formulas.js';

const HALF: Range = [-0.5, 0.5];
const UNIT: Range = [-1, 1];
const WIDE: Range = [-7.3, 9.1];
const OTHER: Range = [-5.9, 3.7];

/** Small operands for lowp, then wide ones. */
function scaled(lowp: Range, wide: Range): Domain[] {
  return [
    { a: HALF, b: HALF, c: HALF, to: lowp },
    { a: WIDE, b: OTHER, c: OTHER, to: wide },
  ];
}

/** Vectors of each size, a scalar on either side, and the assigning form. */
function binary(operator: string): string[] {
  const assigning = `a.x ${operator}= b.x; a.yzw ${operator}= b.yzw; return a;`;
  return allSizes(`a ${operator} b`, `a ${operator} b.x`, `a.y ${operator} b`, assigning);
}

function counting(operator: string): string[] {
  return [
    `return ${operator}a;`,
    `b = a${operator}; return b;`,
    `a${operator}; return a;`,
    `a.y${operator}; ${operator}a.zw; return a;`,
  ];
}

/** On the diagonals of the chart the operands are equal. */
const RELATIONAL = ['<', '<=', '>', '>='].map(
  (operator) =>
    `vec4(a.x ${operator} b.x, a.y ${operator} b.y, int(a.z) ${operator} int(b.z), b.w ${operator} a.w)`,
);
const TIED: Domain[] = [
  { a: [-1.5, 1.5], b: [-1.5, 1.5] },
  { a: [-4, 4], b: [-4, 4] },
];

function equality(operator: string): string[] {
  const operands = 'vec4 u = vec4(ivec4(a)), v = vec4(ivec4(a + 0.375 * c));';
  return [
    `vec4(a.x ${operator} b.x, a.y ${operator} b.y, int(a.z) ${operator} int(b.z), (a.w < c.w) ${operator} (b.w < c.w))`,
    `${operands} return vec4(u ${operator} v, u.xy ${operator} v.xy, ivec3(u) ${operator} ivec3(v), mat2(u) ${operator} mat2(u.xyz, v.w));`,
    `${operands} return vec4(mat4(u, u, u, u) ${operator} mat4(u, u, u, v), mat3(u, u, u.x) ${operator} mat3(u, u, v.z), bvec4(u) ${operator} bvec4(v), 1.0);`,
  ];
}

// prettier-ignore
const FLOATS: Record<string, Formula> = {
  add: [[...binary('+'), 'vec4(mat2(a) + mat2(b))', 'vec4(b.x + mat2(a))'], ...scaled(UNIT, [-14, 13])],
  subtract: [[...binary('-'), 'vec4(mat2(a) - mat2(b))', 'vec4(a.x - mat2(b))'], ...scaled(UNIT, [-11, 15])],
  multiply: [[...binary('*'), 'vec4(mat2(a) * b.x)'], { a: UNIT, b: UNIT, to: UNIT }, { a: WIDE, b: OTHER, to: [-54, 44] }],
  divide: [[...binary('/'), 'vec4(mat2(a) / mat2(b))'], { a: UNIT, b: [0.75, 1.75], to: [-1.4, 1.4] }, { a: WIDE, b: [-5.9, -1.3], to: [-7, 5.7] }],
  negate: [allSizes('-a', '+a', '-(-a)', 'vec4(-mat2(a))'), ...scaled(HALF, [-9.1, 9.1])],
  increment: [counting('++'), ...scaled([-0.5, 1.5], [-7.3, 10.1])],
  decrement: [counting('--'), ...scaled([-1.5, 0.5], [-8.3, 9.1])],
  precedence: [['a - b - c', 'a + b * c', '-a * b + c', '(a - b) * c', 'a / 1.5 / 1.25 - c', 'a - (b - c)'], ...scaled(UNIT, [-50, 50])],
  less: [RELATIONAL.slice(0, 2), ...TIED],
  greater: [RELATIONAL.slice(2), ...TIED],
  equality: [[...equality('=='), ...equality('!=')], ...TIED],
  logical: [['vec4(a.x < b.x && a.y < b.y, a.x < b.x || a.y < b.y, a.x < b.x ^^ a.y < b.y, !(a.z < b.z))'], ...TIED],
  select: [['a.x < b.x ? a : b', 'a.y < b.y ? c : a.z < b.z ? a : b', 'vec4(a.w > c.w ? mat2(a) : mat2(b))'], ...scaled(HALF, WIDE)],
  sequence: [['(a += b, a -= c, a)', '(b = a, c)', 'a = b = c; return a + b;'], ...scaled([-1.5, 1.5], [-17, 19])],
};

// prettier-ignore
const MATRICES: Record<string, Formula> = {
  matrixTimesVector: [['mat4(a, b, c, a.wzyx) * b', 'vec4(mat3(a, b, c.x) * c.yzw, a.x)', 'vec4(mat2(a) * b.xy, mat2(c) * b.zw)'], ...scaled(HALF, [-70, 70])],
  vectorTimesMatrix: [['b * mat4(a, b, c, a.wzyx)', 'vec4(c.yzw * mat3(a, b, c.x), a.x)', 'b.xy *= mat2(a); b.zw *= mat2(c); return b;'], ...scaled(HALF, [-70, 70])],
  matrixTimesMatrix: [[
    'vec4(mat2(a) * mat2(b))',
    'mat2 m = mat2(a); m *= mat2(c); return vec4(m);',
    'vec4((mat3(a, b, c.x) * mat3(c, a, b.x))[2], a.x)',
    'mat4 m = mat4(a, b, c, a.wzyx); m *= mat4(c, a, b, b.wzyx); return m[3];',
    'mat3 m = mat3(a, b, c.x); m *= mat3(c, a, b.x); return vec4(m[1], m[2].x);',
    'mat4 m = mat4(a, b, c, a.wzyx) * mat4(b, c, c.wzyx, a); return vec4(m[0].y, m[1].w, m[2].x, m[3].z);',
  ], ...scaled(HALF, [-70, 70])],
};

// prettier-ignore
const COMPONENTS: Record<string, Formula> = {
  swizzle: [['a.wxzy', 'a.bbra', 'vec4(a.qs, b.pt).yxwz', 'a.zx = b.xy; return a;', 'a.wzyx = a; return a;', 'a.gba.yx = c.ww; return a;'], ...scaled(HALF, WIDE)],
  subscript: [['vec4(a[3], a[0], b[2], b[1])', 'mat4(a, b, c, a)[2]', 'mat2 m = mat2(a); m[1][0] = b.x; m[0] = c.zw; return vec4(m);'], ...scaled(HALF, WIDE)],
};

/** A domain for the largest integer of each precision (GLSL 4.5.2). */
function upToLimit(domain: (limit: number) => Domain): Domain[] {
  return [2 ** 8 - 1, 2 ** 10 - 1, 2 ** 16 - 1].map(domain);
}

function integer(operator: string, ...others: string[]): string[] {
  return [...binary(operator), ...others].map((form) => form.replace(/^vec4/, 'ivec4'));
}

const halves = (n: number): Range => [-(n >> 1), n >> 1];
const root = (n: number): number => Math.floor(Math.sqrt(n));

// prettier-ignore
const INTEGERS: Record<string, Formula> = {
  intAdd: [integer('+', ...counting('++').slice(0, 2)), ...upToLimit((n) => ({ a: halves(n), b: halves(n), to: [-n, n] }))],
  intSubtract: [integer('-', '-a', ...counting('--').slice(0, 2)), ...upToLimit((n) => ({ a: halves(n), b: halves(n), to: [-n, n] }))],
  intMultiply: [integer('*'), ...upToLimit((n) => ({ a: [-root(n), root(n)], b: [-root(n), root(n)], to: [-n, n] }))],
  // The rounding of a negative quotient is open (GLSL 10.28), so those are whole.
  intDivide: [integer('/', '-(a / b * b) / -b', '-(a / b * b / -b)'), ...upToLimit((n) => ({ a: [0, n], b: [2, 13], to: [0, n >> 1] }))],
};

/** Each size of matrix, with and without assignment. The last column is the likeliest to be lost. */
function onMatrices(operator: string): Snippet {
  const operands = [
    ['mat2(a)', 'mat2(b)', 'vec4(m)'],
    ['mat3(c, a, a.x)', 'mat3(b, b.wzyx, b.y)', 'vec4(m[2], m[1].x)'],
    ['mat4(c, a, c, a)', 'mat4(b, b, b, b.wzyx)', 'vec4(m[3].yzw, m[2].x)'],
  ];
  const forms = operands.flatMap(([left, right, shown]) =>
    [`${left} ${operator} ${right}`, `${left}; m ${operator}= ${right}`].map(
      (value) => `${left.slice(0, 4)} m = ${value}; return ${shown};`,
    ),
  );
  return {
    proves: `${operator} and ${operator}= work on each component of matrices of each size.`,
    body: byRows(forms),
    domain: { b: [0.7, 1.4], to: [-1.4, 2.4] },
    gains: [32],
  };
}

export const operator = family('operator', 'GLSL 5.9', [
  atEachPrecision(FLOATS),
  atEachPrecision(INTEGERS, { integer: true }),
  under('GLSL 5.11', atEachPrecision(MATRICES)),
  inBothStages({
    'matrix-add': onMatrices('+'),
    'matrix-subtract': onMatrices('-'),
    'matrix-divide': onMatrices('/'),
  }),
  under('GLSL 5.5', atEachPrecision(COMPONENTS)),
]);
