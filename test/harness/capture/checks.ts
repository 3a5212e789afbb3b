import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { routesTo } from '../../../harness/devices/routes.js';
import { parseScene } from '../../../scene/parse.js';
import { ROOT } from '../../scene/samples.js';

/** Runs Node where headless-gl reaches the driver of the `gl` device, and gives its output. */
export async function nodeWithGl(args, cwd = ROOT) {
  const [route] = routesTo('gl');
  try {
    const env = { ...process.env, ...(await route.prepare()) };
    const options = { cwd, env, maxBuffer: 2 ** 28 };
    return (await promisify(execFile)(process.execPath, args, options)).stdout;
  } finally {
    await route.release?.();
  }
}

export async function recordHeadless(...args) {
  const script = fileURLToPath(new URL('record-headless.js', import.meta.url));
  return JSON.parse(await nodeWithGl([script, ...args]));
}

const differences = (a, b) => a.filter((byte, index) => byte !== b[index]).length;

export async function expectExactReplay({ scene, refusal, pixels, image, error }, device) {
  expect(refusal).to.be.undefined;
  expect(error, "the program's getError").to.equal(0);
  expect(new Set(new Uint32Array(Uint8Array.from(pixels).buffer)).size, 'colours').to.be.above(1);
  expect(differences(pixels, image), 'bytes that capturing changed').to.equal(0);
  const { picture, message } = await device.draw(parseScene(scene));
  expect(message).to.be.undefined;
  expect(differences(pixels, picture.data), 'bytes that the replay changed').to.equal(0);
}
