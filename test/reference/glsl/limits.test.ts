import { expect } from 'chai';
import { validateShaders } from '../../../reference/index.js';
import { InputError } from '../../../scene/errors.js';
import { OVERSIZED } from './oversized.js';
import { sceneOf } from './samples.js';

describe('GLSL limits', () => {
  for (const [name, [program, reason]] of Object.entries(OVERSIZED)) {
    it(`refuses too much of: ${name}`, () => {
      expect(() => validateShaders(sceneOf(program))).to.throw(InputError, reason);
    });
  }
});
