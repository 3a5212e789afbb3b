import { expect } from 'chai';
import { catalogue } from '../../cases/catalogue.js';
import { peakMemoryOf, scratchProject } from '../harness/cli.js';
import { sceneWith } from '../scene/samples.js';

describe('a large run', function () {
  this.timeout(10 * 60_000);
  const project = scratchProject();

  /** Quick to judge, but each has a picture of its own and of the catalogue's usual size. */
  async function peakMemoryFor(count) {
    const fragment = 'uniform highp vec4 color; void main() { gl_FragColor = color; }';
    for (let index = 0; index < count; index++) {
      const color = [index % 256, index >> 8, 0, 255].map((byte) => byte / 255);
      const draw = { fragment, uniforms: { color }, state: { viewport: [index % 50, 0, 8, 8] } };
      const scene = sceneWith(draw, { id: `many/${index}`, width: 64, height: 64 });
      project.write(`${count}/${index}.json`, scene);
    }
    const running = project.run(['run', `${count}`, '--jobs', '2']);
    const peak = await peakMemoryOf(running.child.pid);
    expect((await running).code).to.equal(0);
    expect(project.cases()).to.have.length(count);
    return peak;
  }

  it('needs at most twice the memory for ten times as many cases as the catalogue', async () => {
    const { length } = catalogue();
    const once = await peakMemoryFor(length);
    expect(await peakMemoryFor(10 * length)).to.be.at.most(2 * once);
  });
});
