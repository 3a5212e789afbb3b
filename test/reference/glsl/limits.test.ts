import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { LIMITS } from '../../../reference/glsl/limits.js';
import { validateShaders } from '../../../reference/index.js';
import { InputError } from '../../../scene/errors.js';
import { ROOT } from '../../scene/samples.js';
import { OVERSIZED } from './oversized.js';
import { sceneOf } from './samples.js';

describe('GLSL limits', () => {
  for (const [name, [program, reason]] of Object.entries(OVERSIZED)) {
    it(`refuses too much of: ${name}`, () => {
      expect(() => validateShaders(sceneOf(program))).to.throw(InputError, reason);
    });
  }

  it('are those that the manual states', () => {
    const manual = fs.readFileSync(path.join(ROOT, 'docs/glsl.md'), 'utf8');
    const figures = manual.match(/\d[\d,]*/g).map((figure) => Number(figure.replaceAll(',', '')));
    expect(figures).to.include.members(Object.values(LIMITS));
  });
});
