import { expect } from 'chai';
import { scratchProject } from '../harness/cli.js';

const ZINK = {
  MESA_LOADER_DRIVER_OVERRIDE: 'zink',
  GALLIUM_DRIVER: 'zink',
  LIBGL_ALWAYS_SOFTWARE: '1',
};

describe('the catalogue', function () {
  this.timeout(15 * 60_000);
  const project = scratchProject();

  for (const [title, device, renderer, variables] of [
    ['zink', 'gl', 'zink', { ...ZINK, DISPLAY: '' }],
    ['gles', 'gles', 'OpenGL ES'],
    ['vulkan', 'vulkan', 'Vulkan'],
    ['browser', 'browser', 'SwiftShader'],
  ]) {
    it(`has nothing unexpected or inconclusive on ${title}`, async () => {
      const words = ['run', '--device', device, '--require-renderer', renderer];
      const { code, stdout, stderr } = await project.run(words, variables);
      expect(code, stdout + stderr).to.equal(0);
      const verdicts = Object.values(project.verdicts());
      expect(verdicts, stdout).not.to.include('inconclusive');
      expect(verdicts.filter((verdict) => verdict === 'pass').length).to.be.above(
        0.9 * verdicts.length,
      );
    });
  }
});

describe("llvmpipe's own shortcuts", () => {
  const project = scratchProject();

  for (const [name, value, exit] of [
    ['LP_PERF', 'no_mipmap', 1],
    ['LP_PERF', 'no_linear', 1],
    ['LP_PERF', 'no_mip_linear', 1],
    ['GALLIVM_PERF', 'brilinear', 1],
    ['GALLIVM_PERF', 'rho_approx', 0],
  ]) {
    it(`${name}=${value} exits ${exit}`, async () => {
      // A few cases are enough to catch a shortcut, but a legal one must pass them all.
      const selector = exit === 0 ? 'mip-level' : 'mip-level/filter-*';
      const variables = { [name]: value, DISPLAY: '', LIBGL_ALWAYS_SOFTWARE: '1' };
      const { code, stdout } = await project.run(['run', selector, '--device', 'gl'], variables);
      expect(code, stdout).to.equal(exit);
      if (exit === 1) expect(stdout).to.match(new RegExp(`Reproduce: .*${name}=${value}`));
    });
  }
});
