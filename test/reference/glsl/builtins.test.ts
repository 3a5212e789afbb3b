import { expect } from 'chai';
import { BUILTINS } from '../../../reference/glsl/lower/builtins.js';
import { evaluate, RESOLUTION, STAGES } from './evaluate.js';

const { PI, E, LN2, SQRT2 } = Math;
const ROOT3 = 1.7320508;

/** A call, and its components from tables and pencil. Each `#` is 1, as a literal or a uniform. */
const CALLS = [
  ['radians(vec2(180, -45) * #)', [PI, -PI / 4]],
  ['degrees(vec2(3.1415927, 1) * #)', [180, 57.29578]],
  ['sin(vec3(0, 0.5235988, -1.5707963) * #)', [0, 0.5, -1]],
  ['cos(vec3(0, 1.0471976, 3.1415927) * #)', [1, 0.5, -1]],
  ['tan(vec2(0.7853982, -1.0471976) * #)', [1, -ROOT3]],
  ['asin(vec2(0.5, -1) * #)', [PI / 6, -PI / 2]],
  ['acos(vec2(0.5, -1) * #)', [PI / 3, PI]],
  ['atan(vec2(1, -1.7320508) * #)', [PI / 4, -PI / 3]],
  ['atan(vec4(1, 1, -1, -2) * #, vec4(1, -1, -1, 0))', [PI / 4, 0.75 * PI, -0.75 * PI, -PI / 2]],
  ['pow(vec4(2, 9, 4, 0) * #, vec4(10, 0.5, -1, 3))', [1024, 3, 0.25, 0]],
  ['exp(vec2(1, -0.6931472) * #)', [E, 0.5]],
  ['log(vec2(2, 1) * #)', [LN2, 0]],
  ['exp2(vec2(5, -0.5) * #)', [32, SQRT2 / 2]],
  ['log2(vec2(8, 0.25) * #)', [3, -2]],
  ['sqrt(vec3(0, 2, 144) * #)', [0, SQRT2, 12]],
  ['inversesqrt(vec2(16, 0.25) * #)', [0.25, 2]],
  ['abs(vec2(-1.5, 2) * #)', [1.5, 2]],
  ['sign(vec3(-0.1, 0, 7) * #)', [-1, 0, 1]],
  ['floor(vec3(-1.5, 1.5, 2) * #)', [-2, 1, 2]],
  ['ceil(vec3(-1.5, 1.5, 2) * #)', [-1, 2, 2]],
  ['fract(vec3(-1.25, 1.25, 2) * #)', [0.75, 0.25, 0]],
  ['mod(vec3(7, -7, 7) * #, vec3(3, 3, -3))', [1, 2, -2]],
  ['mod(vec2(5.5, -0.5) * #, 2.0)', [1.5, 1.5]],
  ['min(vec2(1, 5) * #, vec2(2, -3))', [1, -3]],
  ['min(vec2(1, 5) * #, 2.0)', [1, 2]],
  ['max(vec2(1, 5) * #, vec2(2, -3))', [2, 5]],
  ['max(vec2(1, 5) * #, 2.0)', [2, 5]],
  ['clamp(vec3(-5, 0.5, 5) * #, -1.0, 2.0)', [-1, 0.5, 2]],
  ['clamp(vec2(3, 3) * #, vec2(4, 0), vec2(5, 1))', [4, 1]],
  ['mix(vec2(0, 10), vec2(4, 20), 0.25 * #)', [1, 12.5]],
  ['mix(vec2(0, 10), vec2(4, 20), vec2(2, -1) * #)', [8, 0]],
  ['step(2.0, vec3(1, 2, 3) * #)', [0, 1, 1]],
  ['step(vec2(1, 3), vec2(2, 2) * #)', [1, 0]],
  ['smoothstep(2.0, 6.0, vec4(1, 3, 4, 9) * #)', [0, 5 / 32, 0.5, 1]],
  ['smoothstep(vec2(0, -4), vec2(4, 0), vec2(3, -2) * #)', [27 / 32, 0.5]],
  ['length(vec3(2, -3, 6) * #)', [7]],
  ['length(-3.0 * #)', [3]],
  ['distance(vec2(1, 1) * #, vec2(4, 5))', [5]],
  ['dot(vec4(1, 2, 3, 4) * #, vec4(5, -6, 7, 8))', [46]],
  ['cross(vec3(1, 2, 3) * #, vec3(4, 5, 7))', [-1, 5, -3]],
  ['normalize(vec2(3, -4) * #)', [0.6, -0.8]],
  ['normalize(-5.0 * #)', [-1]],
  ['faceforward(vec2(1, 2), vec2(1, 0) * #, vec2(-1, 5))', [1, 2]],
  ['faceforward(vec2(1, 2), vec2(1, 0) * #, vec2(0, 5))', [-1, -2]],
  ['reflect(vec2(3, -4) * #, vec2(0, 1))', [3, 4]],
  // Snell's law: a sine of 0.8 becomes 0.6; or it would pass 1, and nothing gets through.
  ['refract(vec2(0.8, -0.6) * #, vec2(0, 1), 0.75)', [0.6, -0.8]],
  ['refract(vec2(0.8, -0.6) * #, vec2(0, 1), 1.5)', [0, 0]],
  ['matrixCompMult(mat2(1, 2, 3, 4) * #, mat2(5, 6, 7, 8))', [5, 12, 21, 32]],
  ['lessThan(vec3(1, 2, 3) * #, vec3(2))', [1, 0, 0]],
  ['lessThanEqual(ivec3(1, 2, 3) * int(#), ivec3(2))', [1, 1, 0]],
  ['greaterThan(ivec3(1, 2, 3) * int(#), ivec3(2))', [0, 0, 1]],
  ['greaterThanEqual(vec3(1, 2, 3) * #, vec3(2))', [0, 1, 1]],
  ['equal(bvec2(#, 0), bvec2(true))', [1, 0]],
  ['notEqual(vec3(1, 2, 3) * #, vec3(2))', [1, 0, 1]],
  ['any(bvec3(0, #, 0))', [1]],
  ['any(bvec2(0, # - 1.0))', [0]],
  ['all(bvec3(1, #, 0))', [0]],
  ['all(bvec2(1, #))', [1]],
  ['not(bvec2(#, 0))', [0, 1]],
];

describe('GLSL built-in functions', () => {
  for (const [call, wanted] of CALLS) {
    it(call.replaceAll('#', '1.0'), () => {
      const padded = `vec4(${call}${', 0'.repeat(4 - wanted.length)})`;
      const code = `
        const vec4 folded = ${padded.replaceAll('#', '1.0')};
        float f(float x) {
          vec4 v = x < 4.0 ? folded : ${padded.replaceAll('#', 'one')};
          return dot(v, vec4(equal(vec4(mod(x, 4.0)), vec4(0, 1, 2, 3))));
        }`;
      for (const stage of STAGES) {
        evaluate(code, stage).forEach((value, x) => {
          expect(value, `${stage}, column ${x}`).to.be.closeTo(wanted[x % 4] ?? 0, RESOLUTION);
        });
      }
    });
  }

  it('leaves out only the derivatives, which are tested with the semantics', () => {
    const tested = new Set(CALLS.map(([call]) => call.split('(')[0]));
    expect(Object.keys(BUILTINS).filter((name) => !tested.has(name))).to.have.members([
      'dFdx',
      'dFdy',
      'fwidth',
    ]);
  });
});
