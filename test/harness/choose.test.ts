import { expect } from 'chai';
import { chooseDevice } from '../../harness/devices/choose.js';
import { DeviceError } from '../../harness/devices/device.js';
import { isSoftware } from '../../harness/devices/renderer.js';
import { routesTo } from '../../harness/devices/routes.js';

const GPU = 'ANGLE (NVIDIA Corporation, NVIDIA GeForce RTX 3060/PCIe/SSE2, OpenGL 4.5)';
const OTHER_GPU = 'ANGLE (AMD, Vulkan 1.3.230 (AMD Radeon RX 6600 (RADV NAVI23)), radv)';
const CPU = 'ANGLE (Mesa/X.org, llvmpipe (LLVM 15.0.6 256 bits), OpenGL 4.5)';

/** Stand-ins for the routes of `auto`. A route with no renderer fails. */
async function choose(renderers, options = {}) {
  const tried = [];
  const open = new Set();
  const probes = Object.entries(renderers).map(([route, renderer]) => ({
    description: route,
    softwareOnly: route === 'xvfb',
    lastResort: route === 'vulkan',
    async open() {
      tried.push(route);
      if (!renderer) throw new DeviceError(`no ${route}`, `mend ${route}`);
      open.add(route);
      const info = { route, renderer, software: isSoftware(renderer) };
      return { info, close: async () => open.delete(route) };
    },
  }));
  const outcome = await chooseDevice(probes, options).catch((error) => ({ error }));
  return { ...outcome, tried, open: [...open] };
}

describe('choosing a device', () => {
  for (const [title, renderers, route, options] of [
    ['hardware on a display first', { display: GPU, vulkan: OTHER_GPU, xvfb: CPU }, 'display'],
    [
      'hardware on Vulkan over a software display',
      { display: CPU, vulkan: GPU, xvfb: CPU },
      'vulkan',
    ],
    ['hardware on Vulkan over Xvfb', { vulkan: GPU, xvfb: CPU }, 'vulkan'],
    ['a software display over Xvfb', { display: CPU, vulkan: CPU, xvfb: CPU }, 'display'],
    ['Xvfb over software Vulkan', { vulkan: CPU, xvfb: CPU }, 'xvfb'],
    ['Xvfb when the rest fail', { display: null, vulkan: null, xvfb: CPU }, 'xvfb'],
    ['software Vulkan when Xvfb fails', { vulkan: CPU, xvfb: null }, 'vulkan'],
    [
      'the renderer that is required',
      { display: GPU, vulkan: OTHER_GPU, xvfb: CPU },
      'vulkan',
      { requireRenderer: 'radeon*navi' },
    ],
  ]) {
    it(`takes ${title}, and leaves nothing else open`, async () => {
      const { info, open } = await choose(renderers, options);
      expect(info.route).to.equal(route);
      expect(open).to.eql([route]);
    });
  }

  it('does not start Xvfb once it has hardware', async () => {
    expect((await choose({ vulkan: GPU, xvfb: CPU })).tried).to.eql(['vulkan']);
  });

  it('says which failed routes may hide a GPU', async () => {
    const { info } = await choose({ display: null, vulkan: CPU, xvfb: CPU });
    expect(info.passedOver.join()).to.include('no display').and.include('mend display');
  });

  it('gives the cause and the fix for each route when none will do', async () => {
    const { error, open } = await choose({ vulkan: null, xvfb: CPU }, { requireHardware: true });
    expect(error).to.be.instanceOf(DeviceError);
    expect(error.message).to.match(
      /no vulkan\s+Fix: mend vulkan\s+xvfb: .*software driver.*\s+Fix/,
    );
    expect(open).to.eql([]);
  });

  it('tries Vulkan before Xvfb, unless the machine has no GPU', () => {
    const lastTwo = (hasGpu) =>
      routesTo('auto', () => hasGpu)
        .slice(-2)
        .map((route) => route.name);
    expect(lastTwo(true)).to.eql(['vulkan', 'gl']);
    expect(lastTwo(false)).to.eql(['gl', 'vulkan']);
  });

  it('tells software drivers from hardware', () => {
    const software = [
      CPU,
      'zink (llvmpipe)',
      'SwiftShader Device',
      'Microsoft Basic Render Driver',
    ];
    const hardware = [GPU, OTHER_GPU, 'zink (Intel(R) Graphics)', 'radeonsi, LLVM 15', 'Apple M2'];
    expect([...software, ...hardware].filter(isSoftware)).to.eql(software);
  });
});
