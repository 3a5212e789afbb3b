/** Each operation's interval must hold what a GPU with single or half floats would compute. */
import { expect } from 'chai';
import { explainPixel } from '../../reference/index.js';
import { scatter } from '../../scene/builders/scatter.js';
import { clamp, DEVICE, fullScreen, PROFILES, range, sceneOf } from './kit.js';

/** To the nearest of 11 significant bits, with the gradual underflow of IEEE 754. */
function half(value) {
  const step = 2 ** (Math.max(-14, Math.floor(Math.log2(Math.abs(value)))) - 10);
  return Math.round(value / step) * step;
}
const ROUNDINGS = { highp: Math.fround, mediump: half };

const dot = (r, u, v) => u.reduce((sum, _, i) => r(sum + r(u[i] * v[i])), 0);
const length = (r, u) => r(Math.sqrt(dot(r, u, u)));

const [ANY, POSITIVE, WITHIN_ONE, UNIT] = [
  [-6, 6],
  [0.05, 6],
  [-0.99, 0.99],
  [0, 1],
];

/** The GLSL, the ranges of a, b and c, and the formula of GLSL 8 with `r` after every step. */
const OPERATIONS = [
  ['a + b', [ANY, ANY], (r, a, b) => a + b],
  ['a - b', [ANY, ANY], (r, a, b) => a - b],
  ['a * b + c', [ANY, ANY, ANY], (r, a, b, c) => r(a * b) + c],
  ['a * a', [ANY], (r, a) => a * a],
  ['a / b', [ANY, POSITIVE], (r, a, b) => a * r(1 / b)],
  ['radians(a)', [ANY], (r, a) => a * r(Math.PI / 180)],
  ['degrees(a)', [ANY], (r, a) => a * r(180 / Math.PI)],
  ['sin(a)', [ANY], (r, a) => Math.sin(a)],
  ['cos(a)', [ANY], (r, a) => Math.cos(a)],
  ['tan(a)', [[-1.4, 1.4]], (r, a) => r(Math.sin(a)) / r(Math.cos(a))],
  ['asin(a)', [WITHIN_ONE], (r, a) => Math.asin(a)],
  ['acos(a)', [WITHIN_ONE], (r, a) => Math.acos(a)],
  ['atan(a)', [ANY], (r, a) => Math.atan(a)],
  ['atan(a, b)', [ANY, ANY], (r, a, b) => Math.atan2(a, b)],
  ['pow(a, b)', [POSITIVE, [-2, 3]], (r, a, b) => 2 ** r(b * r(Math.log2(a)))],
  ['exp(a)', [ANY], (r, a) => 2 ** r(a * r(Math.LOG2E))],
  ['exp2(a)', [ANY], (r, a) => 2 ** a],
  ['log(a)', [POSITIVE], (r, a) => r(Math.log2(a)) * r(Math.LN2)],
  ['log2(a)', [POSITIVE], (r, a) => Math.log2(a)],
  ['sqrt(a)', [POSITIVE], (r, a) => 1 / r(a ** -0.5)],
  ['inversesqrt(a)', [POSITIVE], (r, a) => a ** -0.5],
  ['abs(a) * sign(b)', [ANY, ANY], (r, a, b) => Math.abs(a) * Math.sign(b)],
  ['floor(a) + ceil(b)', [ANY, ANY], (r, a, b) => Math.floor(a) + Math.ceil(b)],
  ['float(int(a))', [ANY], (r, a) => Math.trunc(a)],
  ['fract(a)', [ANY], (r, a) => a - Math.floor(a)],
  ['mod(a, b)', [ANY, [1, 3]], (r, a, b) => a - r(b * Math.floor(r(a / b)))],
  ['min(a, b) - max(a, c)', [ANY, ANY, ANY], (r, a, b, c) => Math.min(a, b) - Math.max(a, c)],
  ['clamp(a, -b, c)', [ANY, POSITIVE, POSITIVE], (r, a, b, c) => clamp(a, -b, c)],
  ['mix(a, b, c)', [ANY, ANY, UNIT], (r, a, b, c) => r(a * r(1 - c)) + r(b * c)],
  ['mix(b, a, c)', [ANY, ANY, [-1, 2]], (r, a, b, c) => b + r(r(a - b) * c)],
  ['step(a, b)', [ANY, ANY], (r, a, b) => (b < a ? 0 : 1)],
  [
    'smoothstep(-a, b, c)',
    [
      [1, 3],
      [1, 3],
      [-3, 3],
    ],
    (r, a, b, c) => {
      const t = clamp(r(r(c + a) / r(b + a)), 0, 1);
      return r(t * t) * r(3 - 2 * t);
    },
  ],
  ['length(vec3(a, b, c))', [ANY, ANY, ANY], (r, ...u) => length(r, u)],
  [
    'distance(vec2(a, b), vec2(c))',
    [ANY, ANY, [7, 9]],
    (r, a, b, c) => length(r, [r(a - c), r(b - c)]),
  ],
  [
    'dot(vec3(a, b, c), vec3(b, c, a))',
    [ANY, ANY, ANY],
    (r, a, b, c) => dot(r, [c, b, a], [a, c, b]),
  ],
  ['cross(vec3(a, b, c), vec3(c, a, b)).x', [ANY, ANY, ANY], (r, a, b, c) => r(b * b) - r(a * c)],
  ['normalize(vec3(a, b, c)).x', [ANY, ANY, POSITIVE], (r, ...u) => u[0] * r(dot(r, u, u) ** -0.5)],
  ['faceforward(a, b, c)', [ANY, ANY, ANY], (r, a, b, c) => (b * c < 0 ? a : -a)],
  ['reflect(a, b)', [ANY, WITHIN_ONE], (r, a, b) => a - r(2 * r(a * b) * b)],
  [
    'refract(a, b, c)',
    [WITHIN_ONE, WITHIN_ONE, [0.3, 0.9]],
    (r, a, b, c) => {
      const cosine = r(a * b);
      const k = r(1 - r(r(c * c) * r(1 - r(cosine * cosine))));
      return r(c * a) - r(r(r(c * cosine) + r(Math.sqrt(k))) * b);
    },
  ],
  ['(mat2(a, b, c, a) * vec2(b, c)).y', [ANY, ANY, ANY], (r, a, b, c) => dot(r, [b, a], [b, c])],
];

const SAMPLES = 8;
const textures = { image: { width: 2, height: 2, minFilter: 'LINEAR' } };

/**
 * One draw for each set of arguments. An output would be rounded to mediump, but the account of a
 * pixel gives the coordinates of a lookup as they are.
 */
function intervalsOf(glsl, precision, profile, argumentSets) {
  const fragment = `precision ${precision} float; uniform float a, b, c; uniform sampler2D image;
    void main() { gl_FragColor = texture2D(image, vec2(${glsl}, gl_FragCoord.y)); }`;
  const draws = argumentSets.map(([a, b = 0, c = 0]) =>
    fullScreen(fragment, { uniforms: { a, b, c, image: 'image' } }),
  );
  const { fragments } = explainPixel(
    sceneOf(draws, { width: 1, height: 1, textures }),
    profile,
    0,
    0,
  );
  return fragments.map(({ lookups }) => {
    // An operation that may jump is run once for each side.
    const ends = lookups.flatMap(({ coordinates }) => coordinates[0]);
    return [Math.min(...ends), Math.max(...ends)];
  });
}

describe('the interval of an operation (GLSL 4.5.2, 8)', () => {
  OPERATIONS.forEach(([glsl, domains, formula], seed) => {
    it(`holds ${glsl} in single and in half floats, and little else`, () => {
      const argumentSets = range(SAMPLES).map((sample) =>
        domains.map(([low, high], i) => Math.fround(low + (high - low) * scatter(seed, sample, i))),
      );
      for (const profile of PROFILES) {
        for (const [precision, round] of Object.entries(ROUNDINGS)) {
          const intervals = intervalsOf(glsl, precision, profile, argumentSets);
          argumentSets.forEach((values, sample) => {
            const [low, high] = intervals[sample];
            const place = `${precision} of the ${profile.name} profile at ${values}`;
            // A GPU may always keep more bits than a precision asks for.
            for (const r of [round, Math.fround]) {
              expect(r(formula(r, ...values.map(r))), place).to.be.within(low, high);
            }
            if (profile !== DEVICE || precision !== 'highp') return;
            const isTrigonometric = /sin|cos|tan\b/.test(glsl);
            expect(high - low, place).to.be.below(
              (isTrigonometric ? 1e-2 : 1e-4) * (1 + Math.abs(low)),
            );
          });
        }
      }
    });
  });
});
