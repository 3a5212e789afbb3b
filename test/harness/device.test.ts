import { expect } from 'chai';
import { PROPERTIES } from '../../cases/properties/properties.js';
import { sceneAt } from '../../cases/properties/property.js';
import { openDevice } from '../../harness/devices/open.js';
import { sceneWith } from '../scene/samples.js';
import { commandOf, descendantsOf, isRunning, until } from './cli.js';

describe('a device', () => {
  let device;
  let others;
  const ownProcesses = () => descendantsOf(process.pid).filter((pid) => !others.includes(pid));
  const colorOf = async (scene) => [...(await device.draw(scene)).picture.data.subarray(0, 4)];
  before(async () => {
    others = descendantsOf(process.pid);
    device = await openDevice();
  });
  after(() => device.close());

  it('names the true driver', () => {
    expect(device.info.renderer).to.match(/^ANGLE \(.+\)$/);
  });

  it('draws the same pictures in any order', async () => {
    const scenes = PROPERTIES.map((property) => sceneAt(property, 1, 0));
    const drawAll = async (some) => {
      const pictures = await Promise.all(some.map((scene) => device.draw(scene)));
      return pictures.map(({ picture }) => picture && Buffer.from(picture.data).toString('base64'));
    };
    const forwards = await drawAll(scenes);
    expect(new Set(forwards).size).to.be.above(scenes.length / 2);
    expect((await drawAll(scenes.toReversed())).toReversed()).to.eql(forwards);
  });

  it("forgets a cached program's uniforms", async () => {
    const fragment = 'uniform lowp vec4 c[2]; void main() { gl_FragColor = c[1]; }';
    const uniforms = { c: [0, 0, 0, 0, 1, 0, 1, 1] };
    expect(await colorOf(sceneWith({ fragment, uniforms }))).to.eql([255, 0, 255, 255]);
    expect(await colorOf(sceneWith({ fragment }))).to.eql([0, 0, 0, 0]);
  });

  it('takes any text in comments', async () => {
    const fragment = `// it's "größer" \\ $\nvoid main() { gl_FragColor = vec4(1); } /* 😀 */`;
    expect(await colorOf(sceneWith({ fragment }))).to.eql([255, 255, 255, 255]);
  });

  it('uploads every level of a float texture', async () => {
    const fragment =
      'uniform sampler2D t; void main() { gl_FragColor = texture2D(t, gl_FragCoord.xy * 9.0); }';
    const levels = [Array(16).fill(0), [0, 1, 0, 1]];
    const settings = { minFilter: 'NEAREST_MIPMAP_NEAREST', magFilter: 'NEAREST' };
    const textures = { t: { width: 2, height: 2, type: 'FLOAT', levels, ...settings } };
    const scene = { textures, extensions: ['OES_texture_float'] };
    const color = await colorOf(sceneWith({ fragment, uniforms: { t: 't' } }, scene));
    expect(color).to.eql([0, 255, 0, 255]);
  });

  it("reports the driver's compile error", async () => {
    const outcome = await device.draw(sceneWith({ fragment: 'void main() { nothing; }' }));
    expect(outcome.kind).to.equal('error');
    expect(outcome.message).to.match(/draws\[0\]: the fragment shader did not compile.*nothing/s);
  });

  it('skips what it cannot do', async () => {
    const outcome = await device.draw(sceneWith({}, { antialias: true }));
    expect(outcome).to.eql({ kind: 'skip', message: 'needs multisampling' });
  });

  it('reports a crash between scenes with the next one, and then goes on', async () => {
    const worker = ownProcesses().find((pid) => commandOf(pid).includes('headless.js'));
    process.kill(worker, 'SIGSEGV');
    await until(() => !isRunning(worker));
    const outcome = await device.draw(sceneWith());
    expect(outcome.kind).to.equal('crash');
    expect(outcome.message).to.include('SIGSEGV');
    expect(await colorOf(sceneWith())).to.eql([255, 255, 255, 255]);
  });

  it('leaves no process when it is closed', async () => {
    await device.close();
    expect(ownProcesses().filter(isRunning).map(commandOf)).to.eql([]);
  });
});
