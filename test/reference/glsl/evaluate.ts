/** Runs a few lines of GLSL through `render`, and reads numbers back out of the picture. */
import { render } from '../../../reference/index.js';

const TRIANGLE = { position: { size: 2, data: [-1, -1, 3, -1, -1, 3] } };
export const COLUMNS = 8;

/** Writes 24 bits of a number between -2048 and 2048 as a colour. */
const ENCODE = `
  vec4 encode(float value) {
    float n = floor((value + 2048.0) * 4096.0 + 0.5);
    return vec4(floor(n / 65536.0), mod(floor(n / 256.0), 256.0), mod(n, 256.0), 255.0) / 255.0;
  }`;
const PRELUDE = `precision highp float; precision highp int; ${ENCODE} uniform float one;`;
export const RESOLUTION = 1 / 4096;

const sceneOf = (draw) => ({
  version: 1,
  id: 'evaluate',
  width: COLUMNS,
  height: 1,
  extensions: ['OES_standard_derivatives'],
  passes: [{ draws: [{ ...draw, uniforms: { one: 1, ...draw.uniforms } }] }],
});

const DRAWS = {
  fragment: (code) => ({
    vertex: 'attribute vec4 position; void main() { gl_Position = position; }',
    fragment: `#extension GL_OES_standard_derivatives : enable\n${PRELUDE}\n${code}
      void main() { gl_FragColor = encode(f(floor(gl_FragCoord.x))); }`,
    attributes: TRIANGLE,
  }),
  vertex: (code) => ({
    vertex: `${PRELUDE} attribute float column; varying vec4 color;\n${code}
      void main() {
        color = encode(f(column));
        gl_Position = vec4((column + 0.5) / ${COLUMNS / 2}.0 - 1.0, 0, 0, 1);
        gl_PointSize = 1.0;
      }`,
    fragment: 'varying highp vec4 color; void main() { gl_FragColor = color; }',
    mode: 'POINTS',
    attributes: { column: { size: 1, data: [...Array(COLUMNS).keys()] } },
  }),
};

export const STAGES = Object.keys(DRAWS);

/** `code` defines `float f(float x)`, and may read the uniform `one`. */
export const sceneFor = (code, stage = 'fragment', uniforms = {}) =>
  sceneOf({ ...DRAWS[stage](code), uniforms });

/** Gives f(0) to f(7), with null where nothing was drawn. Neighbours run side by side in a quad. */
export function evaluate(code, stage, uniforms) {
  const { data } = render(sceneFor(code, stage, uniforms));
  return Array.from({ length: COLUMNS }, (_, x) => {
    const [high, middle, low, alpha] = data.subarray(4 * x);
    return alpha ? (high * 65536 + middle * 256 + low) * RESOLUTION - 2048 : null;
  });
}
