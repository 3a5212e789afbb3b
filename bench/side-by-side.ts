/** A process of its own, started with llvmpipe's variables. It prints each workload's times. */
import { readCapabilities } from '../harness/devices/webgl/capabilities.js';
import { differingPixels } from '../harness/likeness.js';
import { allowedColors, deviceProfile, judge, render } from '../reference/index.js';
import type { Image } from '../scene/image.js';
import type { Scene } from '../scene/scene.js';
import { captureExample, createContext, rendererOf, timedDrawing } from './llvmpipe.js';
import type { WorkloadTimes } from './row.js';
import { interleavedMedians, timed } from './sampling.js';
import { WORKLOADS } from './workloads.js';

const CAPTURED = 'three-standard';
const SIZE = 1024;
/** The share of pixels that pixelmatch may find different: edges may fall either way. */
const MOST_UNLIKE = 0.001;

const gl = createContext(1, 1);
const renderer = rendererOf(gl);
const profile = deviceProfile(readCapabilities(gl));

function checkSameScene(scene: Scene, picture: Image): void {
  const { verdict, message } = judge(scene, picture, { profile });
  if (verdict !== 'pass') throw new Error(`${scene.id}: llvmpipe does not pass: ${message}`);
  const unlike = differingPixels(picture, render(scene));
  if (unlike > MOST_UNLIKE * scene.width * scene.height) {
    throw new Error(`${scene.id}: llvmpipe and the reference differ in ${unlike} pixels`);
  }
}

function measure(name: string, scene: Scene): WorkloadTimes {
  const draw = timedDrawing(scene);
  checkSameScene(scene, draw().picture);
  const [llvmpipe, nominal, bounds] = interleavedMedians([
    () => {
      // The bounds have just emptied the CPU's caches, which would cost the quickest the most.
      draw();
      return draw().milliseconds;
    },
    timed(() => render(scene)),
    timed(() => allowedColors(scene, profile)),
  ]);
  return { name, llvmpipe, nominal, bounds };
}

const workloads = Object.entries(WORKLOADS).map(([name, build]) => measure(name, build(SIZE)));
workloads.push(measure(CAPTURED, await captureExample(CAPTURED, SIZE)));
console.log(JSON.stringify({ renderer, workloads }));
