import path from 'node:path';
import { expect } from 'chai';
import { Diagnoser } from '../../harness/faults/diagnosis/diagnose.js';
import { cutImage, sceneCutter, windowAround } from '../../harness/faults/diagnosis/window.js';
import { faultNamed } from '../../harness/faults/faults.js';
import { setTo } from '../../harness/faults/shader/dial.js';
import { GAIN } from '../../harness/faults/stages/fragments.js';
import { SHIFT } from '../../harness/faults/stages/geometry.js';
import { judgeWith, MINIMUM_PROFILE, render } from '../../reference/index.js';
import { readSceneFile } from '../../scene/read.js';
import { ROOT, sceneWith } from '../scene/samples.js';

const example = (name) => readSceneFile(path.join(ROOT, 'test/fixtures/scenes', `${name}.json`));

function failureOf(scene, picture) {
  const judgement = judgeWith(scene, MINIMUM_PROFILE)(picture);
  expect(judgement.verdict).to.equal('fail');
  return { scene, profile: MINIMUM_PROFILE, picture, judgement };
}

const diagnose = (scene, rewrite) =>
  new Diagnoser().diagnose(failureOf(scene, render(rewrite(scene))));

describe('diagnosis', () => {
  const triangle = example('varying-interpolation');

  it('names a known fault', () => {
    expect(diagnose(triangle, faultNamed('affine-varyings').apply)[0]).to.eql({
      fault: 'affine-varyings',
      description: 'matches affine interpolation',
      explained: 1,
    });
  });

  it('fits an amount that no known fault has', () => {
    const best = (dial, amount) => diagnose(triangle, setTo(dial, amount)[1])[0].description;
    expect(best(SHIFT, [0.5, 0])).to.equal('matches a shift of 0.5 px in x');
    expect(best(SHIFT, [-1, 0.75])).to.equal('matches a shift of -1 px in x and 0.75 px in y');
    expect(best(GAIN, [-0.12, 0])).to.equal('matches colours 12% too dark');
  });

  it('says that nothing explains a scribble', () => {
    const picture = render(triangle);
    for (let byte = 0; byte < picture.data.length; byte += 37) picture.data[byte] ^= 0x80;
    expect(new Diagnoser().diagnose(failureOf(triangle, picture))).to.eql([]);
  });

  it('says so when a fault explains only most of the wrong pixels', () => {
    const scene = sceneWith();
    const picture = render(faultNamed('too-dark').apply(scene));
    picture.data.fill(230, 0, 16);
    expect(new Diagnoser().diagnose(failureOf(scene, picture))).to.eql([
      { fault: 'too-dark', description: 'partly matches colours 5% too dark', explained: 0.75 },
    ]);
  });

  it('explains a large picture from a window of it', () => {
    const large = { ...triangle, width: 301, height: 203 };
    expect(diagnose(large, faultNamed('too-dark').apply)[0].fault).to.equal('too-dark');
  });

  it('still finds a new cause after many failures with another', () => {
    const scene = sceneWith();
    const diagnoser = new Diagnoser();
    const best = (name) =>
      diagnoser.diagnose(failureOf(scene, render(faultNamed(name).apply(scene))))[0].fault;
    for (let count = 0; count < 15; count++) expect(best('too-dark')).to.equal('too-dark');
    expect(best('viewport-one-too-short')).to.equal('viewport-one-too-short');
  });

  it('cuts from a scene the same window as from its picture', () => {
    const scene = sceneWith(
      {
        fragment: 'void main() { gl_FragColor = vec4(gl_FragCoord.xy / 256.0, 0, 1); }',
        state: { viewport: [100, 20, 50, 130], scissor: [0, 70, 140, 100] },
      },
      { width: 201, height: 150 },
    );
    scene.passes[0].clear = { color: [1, 0, 0, 1], scissor: [90, 50, 30, 30] };
    const picture = render(scene);
    for (const [x, y] of [
      [0, 0],
      [121, 75],
      [200, 149],
    ]) {
      const window = windowAround(x, y, picture);
      expect(x - window[0]).to.be.within(0, window[2] - 1);
      expect(y - window[1]).to.be.within(0, window[3] - 1);
      expect(render(sceneCutter(window)(scene))).to.eql(cutImage(picture, window));
    }
  });
});
