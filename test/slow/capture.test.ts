import path from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import { programs } from '../../../examples/programs.js';
import { openDevice } from '../../harness/devices/open.js';
import { faultNamed } from '../../harness/faults/faults.js';
import { deviceProfile, judgeWith } from '../../reference/index.js';
import { expectExactReplay, recordHeadless } from '../harness/capture/checks.js';
import { ROOT } from '../scene/samples.js';
import { chromiumPages } from './page.js';

describe('captures from headless-gl and from Chromium', () => {
  const newPage = chromiumPages();
  const devices = {};
  const examples = {};
  let inPage;

  before(async function () {
    this.timeout(300_000);
    for (const device of ['gl', 'browser']) devices[device] = await openDevice({ device });
    const entryPoints = [path.join(ROOT, 'test/slow/capture-page.ts')];
    const { outputFiles } = await build({ entryPoints, bundle: true, write: false });
    const page = await newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    inPage = JSON.parse(await page.evaluate('record()'));
    Object.assign(examples, { gl: await recordHeadless('examples'), browser: inPage.examples });
  });
  after(() => Promise.all(Object.values(devices).map((device) => device.close())));

  it('replays raw WebGL from a page', async () => {
    for (const [name, record] of Object.entries(inPage.replayed)) {
      await expectExactReplay(record, devices.browser).catch(({ message }) =>
        expect.fail(`${name}: ${message}`),
      );
    }
  });

  it('notices when the browser has cleared the picture', () => {
    const drawsIn = (word) =>
      inPage.replayed[`a picture that the browser ${word} between frames`].scene.passes.flatMap(
        ({ draws }) => draws,
      );
    expect(drawsIn('cleared')).to.have.length(1);
    expect(drawsIn('kept')).to.have.length(2);
  });

  it('names what it refuses in a page', () => {
    for (const [words, { refusal }] of Object.entries(inPage.refused)) {
      expect(refusal, words).to.include(words);
    }
  });

  for (const name of Object.keys(programs)) {
    it(`${name} replays exactly, passes, and fails when 5% too dark`, async () => {
      for (const [deviceName, device] of Object.entries(devices)) {
        const record = examples[deviceName][name];
        await expectExactReplay(record, device);
        // Each device is judged on what the other captured.
        const { scene } = examples[deviceName === 'gl' ? 'browser' : 'gl'][name];
        const judge = judgeWith(scene, deviceProfile(device.info.capabilities));
        const verdictOf = async (drawn) => judge((await device.draw(drawn)).picture).verdict;
        expect(await verdictOf(scene), deviceName).to.equal('pass');
        expect(await verdictOf(faultNamed('too-dark').apply(scene)), deviceName).to.equal('fail');
      }
    });
  }
});
