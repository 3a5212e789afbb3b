/** The built-in functions of GLSL 8.1 to 8.6. A formula inherits the error of its operations. */
import { derivative, steadyFlow, type Axis } from '../../shader/derivatives.js';
import type { ScalarOp } from '../../shader/ir.js';
import type { Vector, VectorMath } from './arithmetic.js';

type Builtin = (m: VectorMath, ...args: Vector[]) => Vector;

const direct =
  (op: ScalarOp): Builtin =>
  (m, ...args) =>
    m.op(op, ...args);
const length: Builtin = (m, x) => m.op('sqrt', m.dot(x, x));
const saturate: Builtin = (m, x) => m.op('min', m.op('max', x, 0), 1);
const not: Builtin = (m, x) => x.map((component) => m.b.not(component));
const rotate = (v: Vector, by: number): Vector => v.map((_, i) => v[(i + by) % 3]);

export const NON_UNIFORM_FLOW = 'derivatives are undefined in non-uniform control flow';

function slope(m: VectorMath, x: Vector, axis: Axis): Vector {
  const change = x.map((component) => m.b.narrow(derivative(m.b, component, axis), m.format));
  return m.require(change, [steadyFlow(m.b)], NON_UNIFORM_FLOW);
}

function normalize(m: VectorMath, x: Vector): Vector {
  const others = x.map((_, i) => {
    const rest = x.filter((__, k) => k !== i);
    return rest.length > 0 ? m.dot(rest, rest)[0] : m.b.zero;
  });
  return m.op('unit', x, m.op('inversesqrt', m.dot(x, x)), others);
}

export const BUILTINS: Record<string, Builtin> = {
  radians: (m, x) => m.op('mul', x, Math.PI / 180),
  degrees: (m, x) => m.op('mul', x, 180 / Math.PI),
  sin: direct('sin'),
  cos: direct('cos'),
  tan: (m, x) => m.op('div', m.op('sin', x), m.op('cos', x)),
  asin: direct('asin'),
  acos: direct('acos'),
  atan: (m, ...args) => m.op(args.length === 1 ? 'atan' : 'atan2', ...args),

  pow: direct('pow'),
  exp: direct('exp'),
  log: direct('log'),
  exp2: direct('exp2'),
  log2: direct('log2'),
  sqrt: direct('sqrt'),
  inversesqrt: direct('inversesqrt'),

  abs: direct('abs'),
  sign: direct('sign'),
  floor: direct('floor'),
  ceil: direct('ceil'),
  fract: direct('fract'),
  mod: direct('mod'),
  min: direct('min'),
  max: direct('max'),
  clamp: (m, x, low, high) =>
    m.require(
      m.op('min', m.op('max', x, low), high),
      m.op('lessEqual', low, high),
      'clamp is undefined when minVal > maxVal',
    ),
  mix: direct('mix'),
  step: (m, edge, x) => m.op('lessEqual', edge, x),
  smoothstep: (m, low, high, x) => {
    const range = m.require(
      m.op('sub', high, low),
      m.op('less', low, high),
      'smoothstep is undefined when edge0 >= edge1',
    );
    return m.op('hermite', saturate(m, m.op('div', m.op('sub', x, low), range)));
  },

  length,
  distance: (m, p, q) => length(m, m.op('sub', p, q)),
  dot: (m, x, y) => m.dot(x, y),
  cross: (m, x, y) =>
    m.op('sub', m.op('mul', rotate(x, 1), rotate(y, 2)), m.op('mul', rotate(y, 1), rotate(x, 2))),
  normalize,
  faceforward: (m, n, i, reference) =>
    m.select(m.op('less', m.dot(reference, i), 0), n, m.op('neg', n)),
  reflect: (m, i, n) => m.op('sub', i, m.op('mul', m.op('mul', m.dot(n, i), 2), n)),
  refract: (m, i, n, eta) => {
    const cosine = m.dot(n, i);
    const k = m.op(
      'sub',
      1,
      m.op('mul', m.op('square', eta), m.op('sub', 1, m.op('square', cosine))),
    );
    const along = m.op('add', m.op('mul', eta, cosine), m.op('sqrt', m.op('max', k, 0)));
    return m.select(m.op('less', k, 0), 0, m.op('sub', m.op('mul', eta, i), m.op('mul', along, n)));
  },

  matrixCompMult: direct('mul'),

  lessThan: direct('less'),
  lessThanEqual: direct('lessEqual'),
  greaterThan: (m, x, y) => m.op('less', y, x),
  greaterThanEqual: (m, x, y) => m.op('lessEqual', y, x),
  equal: direct('equal'),
  notEqual: (m, x, y) => not(m, m.op('equal', x, y)),
  any: (m, x) => [x.reduce((a, b) => m.b.or(a, b))],
  all: (m, x) => m.all(x),
  not,

  // OES_standard_derivatives
  dFdx: (m, x) => slope(m, x, 0),
  dFdy: (m, x) => slope(m, x, 1),
  fwidth: (m, x) => m.op('add', m.op('abs', slope(m, x, 0)), m.op('abs', slope(m, x, 1))),
};
