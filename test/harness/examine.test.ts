import { expect } from 'chai';
import { examine } from '../../harness/examine.js';
import { render } from '../../reference/index.js';
import { ShaderError } from '../../scene/errors.js';
import { sceneWith } from '../scene/samples.js';

const WHITE = sceneWith();
const RED = sceneWith({ fragment: 'void main() { gl_FragColor = vec4(1, 0, 0, 1); }' });
const pictureOf = (scene) => ({ kind: 'picture', picture: render(scene) });

/** A stand-in device that gives these outcomes in turn, and keeps a log. */
async function examineWith(outcomes, options = {}, scene = WHITE) {
  const log = [];
  const drawer = {
    info: {},
    draw: async (given) => (log.push(given), outcomes.shift()),
    restart: async () => void log.push('restart'),
  };
  const { result } = await examine(scene, drawer, { profile: 'minimum', ...options });
  return { ...result, log };
}

describe('examining a scene', () => {
  it('draws a passing scene once', async () => {
    const { verdict, log } = await examineWith([pictureOf(WHITE)]);
    expect([verdict, log]).to.eql(['pass', [WHITE]]);
  });

  it('explains a failure, and reruns it in a fresh process', async () => {
    const result = await examineWith([pictureOf(RED), pictureOf(RED)]);
    expect(result).to.include({ verdict: 'fail', outside: 16, flaky: undefined });
    expect(result.worst.actual).to.eql([255, 0, 0, 255]);
    expect(result.account.fragments[0]).to.include({ pass: 0, draw: 0 });
    expect(result.log).to.eql([WHITE, 'restart', WHITE]);
  });

  it('keeps the first verdict of a flaky scene', async () => {
    const result = await examineWith([pictureOf(RED), pictureOf(WHITE)]);
    expect(result).to.include({ verdict: 'fail', flaky: true });
    expect(result.rerun.verdict).to.equal('pass');
  });

  it('does not rerun a known failure', async () => {
    expect((await examineWith([pictureOf(RED)], { expected: 'fail' })).log).to.eql([WHITE]);
  });

  it('fails a device that reports an error on a valid scene', async () => {
    const error = { kind: 'error', message: 'GL error' };
    expect(await examineWith([error, error])).to.include({ verdict: 'fail', message: 'GL error' });
  });

  it('gives a fault to the device and not to the reference', async () => {
    const { verdict, log } = await examineWith([pictureOf(WHITE)], { fault: 'too-dark' });
    expect(verdict).to.equal('pass');
    expect(render(log[0]).data[0]).to.be.below(250);
  });

  it('refuses a bad shader before the device sees it', async () => {
    const scene = sceneWith({ fragment: 'void main() { nothing; }' });
    expect(await examineWith([], {}, scene).catch((error) => error)).to.be.instanceOf(ShaderError);
  });

  for (const [kind, other, verdict] of [
    ['alike', WHITE, 'pass'],
    ['alike', RED, 'fail'],
    ['unlike', RED, 'pass'],
    ['unlike', WHITE, 'fail'],
  ]) {
    it(`can ${verdict} a claim that two pictures are ${kind}`, async () => {
      const checks = [{ kind, claim: 'So it is.', other: () => other }];
      const outcomes = [WHITE, other, WHITE, other].map(pictureOf);
      const result = await examineWith(outcomes, { checks });
      expect(result.verdict).to.equal(verdict);
      expect(result.message.includes('So it is.')).to.equal(verdict === 'fail');
    });
  }
});
