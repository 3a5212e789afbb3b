/** Draws that turn the depth and stencil buffers, which cannot be read, into colours. */
import type { Draw, Rgba } from '../../scene/scene.js';
import { SIZE, withState } from './drawing.js';
import { times } from './family.js';
import { ADDITIVE, BLACK, fill, patches, WHOLE } from './shapes.js';

/** A contour map: each pixel gets the colour of the last level that is nearer than its depth. */
export function showDepth(from = 0, to = 1, levels = 12): Draw {
  const depthOf = (level: number): number => from + ((to - from) * (level + 0.5)) / levels;
  const layers = patches(
    times(levels, () => WHOLE),
    undefined,
    depthOf,
  );
  return withState(layers, { depthFunc: 'LESS', depthMask: false });
}

/** Three bits go to red, three to green and two to blue; the lowest of each is the brightest. */
export function showStencil(): Draw[] {
  const bits = times(8, (bit) => {
    const color: Rgba = [0, 0, 0, 0];
    color[Math.floor(bit / 3)] = 0.56 / 2 ** (bit % 3);
    return fill(color, { ...ADDITIVE, stencilFunc: ['EQUAL', 0xff, 1 << bit] });
  });
  return [fill(BLACK), ...bits];
}

/** Both ends of the range, both sides of the sign bit, and a pattern. */
export const STENCIL_COLUMNS = [0, 1, 0x35, 0x7f, 0x80, 0xca, 0xfe, 0xff];

/** Writes those values into columns of the stencil buffer, and no colour. */
export function stencilColumns(): Draw[] {
  const width = SIZE / STENCIL_COLUMNS.length;
  return STENCIL_COLUMNS.map((value, index) =>
    fill(BLACK, {
      viewport: [width * index, 0, width, SIZE],
      stencilFunc: ['ALWAYS', value, 0xff],
      stencilOp: ['KEEP', 'KEEP', 'REPLACE'],
      colorMask: [false, false, false, false],
    }),
  );
}
