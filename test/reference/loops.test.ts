import { expect } from 'chai';
import { judge, portability, render } from '../../reference/index.js';
import { ShaderError } from '../../scene/errors.js';
import { fullScreen, grey, highp, plain, PROFILES, sceneOf } from './kit.js';

/** The lines of the loop start at line 3. */
const sceneWith = (...loop) =>
  sceneOf(
    fullScreen(
      highp(
        'precision highp int; void main() { float x = gl_FragCoord.x, n = 0.0;',
        ...loop,
        'gl_FragColor = vec4(vec3(n / 255.0), 1); }',
      ),
    ),
  );

const BACK_ENDS = [render, (scene) => judge(scene, plain(grey(0))), portability];

describe('the budget of a loop', () => {
  // Running the loops would use the budget up in the inner one, on line 4.
  for (const header of [
    'int i = 0; i < 60000; i++',
    'int i = 60000; i >= 0; i -= 2',
    'int i = 0; i < 8; i--',
    'int i = 0; i <= 0; i--',
    'int i = 0; i == 0; i += 0',
    'int i = 0; i != 7; i += 2',
    'int i = 0; i != -4; i += 2',
    'float t = 0.0; t != 1.0; t += 0.3',
    'float t = 1.0; t > 0.0; t += 0.1',
  ]) {
    it(`refuses (${header}) from its header alone`, () => {
      const scene = sceneWith(`for (${header})`, 'for (int j = 0; j < 10000; j++) n += x;');
      for (const draw of BACK_ENDS) {
        expect(() => draw(scene))
          .to.throw(ShaderError, 'past its budget')
          .that.includes({ line: 3 });
      }
    });
  }

  it('stops a loop that only some pixels break out of', () => {
    const scene = sceneWith('for (int i = 0; i < 1; i += 0) { n += x; if (x < 2.0) break; }');
    expect(() => render(scene)).to.throw(ShaderError, 'past its budget');
  });

  for (const [loop, turns] of Object.entries({
    'for (int i = 0; i < 40; i++) n++;': 40,
    'for (int i = 40; i >= 0; i--) n++;': 41,
    'for (int i = 0; i != -80; i -= 2) n++;': 40,
    'for (float t = 0.0; t < 3.95; t += 0.1) n++;': 40,
    'for (int i = 0; i < 20; i++) { n++; for (float t = 0.1; t > 0.2; t++) n++; }': 20,
    'for (int i = 0; i < 20; i++) { n++; if (x > 0.0) continue; for (int j = 0; j < 1; j--) n++; }': 20,
    'for (int i = 0; i < 20; i++) for (int j = 0; j < 1; j--) { n++; if (x > 0.0) break; }': 20,
    'if (x < 0.0) for (int i = 0; i < 1; i--) n++;': 0,
  })) {
    it(`lets this take its ${turns} turns: ${loop}`, () => {
      const scene = sceneWith(loop);
      expect([...render(scene).data]).to.deep.equal([...plain(grey(turns)).data]);
      for (const profile of PROFILES) {
        expect(judge(scene, plain(grey(turns)), { profile }).verdict).to.equal('pass');
        expect(judge(scene, plain(grey(turns + 2)), { profile }).verdict).to.equal('fail');
      }
    });
  }
});

describe('a loop that rounding may keep from ending', () => {
  const scene = sceneWith('for (float t = 0.0; t != 1.0; t += 0.1) n += x;');

  it('decides nothing', () => {
    for (const profile of PROFILES)
      expect(judge(scene, render(scene), { profile }).verdict).to.equal('inconclusive');
  });

  it('is a portability finding at its line', () => {
    expect(portability(scene).findings[0].source).to.include({ line: 3 });
  });
});
