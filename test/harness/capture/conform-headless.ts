/** A process that prints what the chai assertion says of several pictures. */
import { expect, use } from 'chai';
import createContext from 'gl';
import { capture, conformance } from '../../../harness/index.js';
import * as k from './kit.js';

use(conformance);

/** A driver that makes every colour uniform 5% too dark, and reads it back as it was given. */
function darken(gl) {
  const { uniform4fv, getUniform } = gl;
  gl.uniform4fv = (location, color) =>
    uniform4fv(
      location,
      color.map((c) => 0.95 * c),
    );
  gl.getUniform = (...args) =>
    getUniform(...args).map((c, _, { length }) => (length === 4 ? c / 0.95 : c));
  return gl;
}

function drawn(draw, context = createContext(k.SIZE, k.SIZE)) {
  const captured = capture(context);
  draw(captured.gl);
  return captured;
}

const square = (gl) => k.paint(gl, k.RED, k.MIDDLE);
const subjects = {
  right: drawn(square).gl,
  dark: drawn(square, darken(createContext(k.SIZE, k.SIZE))),
  undefined: drawn((gl) => {
    k.useProgram(gl, 'varying vec2 uv; void main() { gl_FragColor = vec4(sqrt(-1.0 - uv.x)); }');
    k.rectangle(gl);
  }),
  empty: drawn((gl) => k.clear(gl, k.RED)),
  unwrapped: createContext(k.SIZE, k.SIZE),
};

function outcomeOf(assertion) {
  try {
    assertion.conform();
    return 'holds';
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

const outcomes = Object.entries(subjects).map(([name, subject]) => [
  name,
  { to: outcomeOf(expect(subject).to), notTo: outcomeOf(expect(subject).not.to) },
]);
process.stdout.write(JSON.stringify(Object.fromEntries(outcomes)));
