/** The expectations of the GLSL tests, held against a compiler that we did not write. */
import { expect } from 'chai';
import { openDevice } from '../../harness/devices/open.js';
import { judge, render } from '../../reference/index.js';
import { sceneFor } from '../reference/glsl/evaluate.js';
import { FRAGMENT_PROGRAMS, PROGRAMS } from '../reference/glsl/programs.js';
import { INVALID, VALID } from '../reference/glsl/samples.js';
import { chromiumPages } from './page.js';

/** Runs in the page. Gives the names of the programs that link. */
function linking(programs) {
  const contexts = {};
  const links = ({ vertex, fragment, extensions }) => {
    const gl = (contexts[extensions] ??= document.createElement('canvas').getContext('webgl'));
    for (const name of extensions) gl.getExtension(name);
    const program = gl.createProgram();
    for (const [type, source] of [
      [gl.VERTEX_SHADER, vertex],
      [gl.FRAGMENT_SHADER, fragment],
    ]) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    return gl.getProgramParameter(program, gl.LINK_STATUS);
  };
  return Object.keys(programs).filter((name) => links(programs[name]));
}

describe('GLSL in Chromium', () => {
  const newPage = chromiumPages();

  it('links every program that we accept', async () => {
    expect(await (await newPage()).evaluate(linking, VALID)).to.deep.equal(Object.keys(VALID));
  });

  it('refuses every program that we refuse', async () => {
    const programs = Object.entries(INVALID).map(([name, [program]]) => [name, program]);
    const linked = await (await newPage()).evaluate(linking, Object.fromEntries(programs));
    // GLSL Appendix A.5 forbids this one, but Chromium lets it through.
    expect(['a sampler index from a uniform']).to.include.members(linked);
  });

  it('computes the values that we compute, which the bounds admit', async () => {
    const device = await openDevice({ device: 'browser' });
    try {
      for (const [name, [code]] of Object.entries({ ...PROGRAMS, ...FRAGMENT_PROGRAMS })) {
        const scene = sceneFor(code);
        const { picture, message } = await device.draw(scene);
        expect([...(picture?.data ?? [message])], name).to.deep.equal([...render(scene).data]);
        expect(judge(scene, picture).outside, name).to.equal(0);
      }
    } finally {
      await device.close();
    }
  });
});
