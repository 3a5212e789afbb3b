import { expect } from 'chai';
import { ShaderError } from '../../../scene/errors.js';
import { evaluate, STAGES } from './evaluate.js';
import { FRAGMENT_PROGRAMS, PROGRAMS } from './programs.js';

describe('GLSL semantics', () => {
  for (const [name, [code, values]] of Object.entries(PROGRAMS)) {
    it(name, () => {
      for (const stage of STAGES) expect(evaluate(code, stage), stage).to.deep.equal(values);
    });
  }

  for (const [name, [code, values]] of Object.entries(FRAGMENT_PROGRAMS)) {
    it(name, () => expect(evaluate(code)).to.deep.equal(values));
  }

  it('indexes a uniform array of structs freely in a vertex shader', () => {
    const code = `struct S { bool on; vec2 v[2]; }; uniform S s[2];
      float f(float x) { int i = int(x) / 4; return s[i].on ? s[i].v[int(mod(x, 2.0))].y : -1.0; }`;
    const uniforms = { 's[1].on': true, 's[1].v': [1, 2, 3, 4] };
    expect(evaluate(code, 'vertex', uniforms)).to.deep.equal([-1, -1, -1, -1, 2, 4, 2, 4]);
  });

  for (const [name, header] of Object.entries({
    'never steps': 'for (int i = 0; i < 1; i += 0)',
    'steps past its end': 'for (float t = 0.0; t != 1.0; t += 0.3)',
    'is too long': 'for (int i = 0; i < 60000; i++) for (int j = 0; j < 60000; j++)',
  })) {
    it(`stops a loop that ${name}, at its line`, () => {
      const code = `float f(float x) {\n#line 1\n${header} x = sin(x);\nreturn x; }`;
      const error = expect(() => evaluate(code)).to.throw(ShaderError, 'past its budget');
      error.that.includes({ stage: 'fragment', line: 9 });
    });
  }

  it('runs an endless loop that every pixel breaks out of', () => {
    const code =
      'float f(float x) { for (int i = 0; i < 1; i += 0) if (++x > 4.5) break; return x; }';
    expect(evaluate(code)).to.deep.equal([5, 5, 5, 5, 5, 6, 7, 8]);
  });
});
