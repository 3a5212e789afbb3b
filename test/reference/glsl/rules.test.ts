import { expect } from 'chai';
import { validateShaders } from '../../../reference/index.js';
import { ShaderError } from '../../../scene/errors.js';
import { body, fragment, INVALID, sceneOf, VALID } from './samples.js';

describe('GLSL rules', () => {
  for (const [name, program] of Object.entries(VALID)) {
    it(`accepts ${name}`, () => {
      expect(() => validateShaders(sceneOf(program))).not.to.throw();
    });
  }

  for (const [name, [program, line, reason]] of Object.entries(INVALID)) {
    it(`refuses ${name}`, () => {
      expect(() => validateShaders(sceneOf(program)))
        .to.throw(ShaderError, reason)
        .that.includes({ line });
    });
  }

  it('names the draw, the stage and the line', () => {
    expect(() => validateShaders(sceneOf(fragment('\n\nvec5 v;')))).to.throw(
      "passes[0].draws[0]: fragment shader, line 3: expected a type, found 'vec5'",
    );
  });

  it('keeps control characters out of its messages', () => {
    expect(() => validateShaders(sceneOf(body('\n#error \x1b[2J\n')))).to.throw("'U+001B[2J'");
  });
});
