/** Runs programs through `capture`, in Node or in a page, and gives what happened as plain data. */
import { capture } from '../../../harness/capture/index.js';
import { flipRows } from '../../../scene/image.js';
import { GEOMETRY_PROGRAMS } from './geometry-programs.js';
import { SIZE } from './kit.js';
import { REFUSED_PROGRAMS, TEXTURE_PROGRAMS } from './texture-programs.js';

export const RAW_PROGRAMS = { ...GEOMETRY_PROGRAMS, ...TEXTURE_PROGRAMS };
export { REFUSED_PROGRAMS };

async function run(program, gl, unwrapped) {
  await program(gl, unwrapped);
  const { drawingBufferWidth: width, drawingBufferHeight: height } = unwrapped;
  const data = new Uint8Array(width * height * 4);
  unwrapped.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data);
  return [...flipRows({ width, height, data }).data];
}

/** `pixels` are from a run with no capture, so that what capturing disturbs shows too. */
export async function recordAll(programs, createContext, size = SIZE) {
  const records = {};
  for (const [name, program] of Object.entries(programs)) {
    const [plain, unwrapped] = [0, 1].map(() =>
      createContext(size, size, { antialias: false, stencil: true, ...program.attributes }),
    );
    program.before?.(unwrapped);
    const { gl, scene, image } = capture(unwrapped);
    const pixels = await run(program, plain, plain);
    await run(program, gl, unwrapped);
    records[name] = { pixels, image: [...image().data], error: gl.getError() };
    try {
      records[name].scene = scene(name);
    } catch (error) {
      records[name].refusal = String(error);
    }
  }
  return records;
}
