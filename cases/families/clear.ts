import type { Clear, Draw } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { showDepth, showStencil, stencilColumns } from '../kit/buffers.js';
import { pass, SIZE, tile } from '../kit/drawing.js';
import { family, times } from '../kit/family.js';
import { colorOf, gradient, scalene, shaded } from '../kit/shapes.js';

function cleared(before: Draw[], clears: Clear[], after: Draw[] = []): Drawing {
  const passes = [pass(before), ...clears.map((clear) => pass([], { clear })), pass(after)];
  return { width: SIZE, height: SIZE, passes };
}

/** A clear for each of sixteen boxes, with a margin that must stay as it was. */
function inBoxes(clear: (index: number) => Clear): Clear[] {
  return times(16, (i) => {
    const [x, y] = tile(i, 4);
    return { scissor: [x + 1, y + 2, 6, 5], ...clear(i) };
  });
}

export const clear = family('clear', 'ES 4.2.3', [
  {
    id: 'color',
    proves: 'A clear fills its scissor box with its colour, clamped to 0 to 1.',
    drawing: () =>
      cleared(
        [gradient()],
        inBoxes((i) => ({ color: i < 14 ? colorOf(i) : [-0.5, 1.5, 0.5, i - 13] })),
      ),
  },
  {
    id: 'color-masked',
    proves: 'A clear obeys the colour mask.',
    drawing: () =>
      cleared(
        [gradient()],
        inBoxes((i) => ({
          color: [0.9, 0.05, 0.7, 0.2],
          colorMask: [!(i & 1), !(i & 2), !(i & 4), !(i & 8)],
        })),
      ),
  },
  {
    id: 'depth',
    proves: 'A clear sets the depth in its box, clamped to 0 to 1.',
    drawing: () =>
      cleared(
        [gradient({ depthFunc: 'LESS' })],
        inBoxes((i) => ({ depth: (i - 2) / 12 })),
        [showDepth()],
      ),
  },
  {
    id: 'stencil',
    proves: 'A clear sets the stencil bits in its write mask, from the low 8 bits of its value.',
    drawing: () =>
      cleared(
        stencilColumns(),
        inBoxes((i) => ({ stencil: 37 * i, stencilMask: i % 2 ? 0xff : 0x3c })),
        showStencil(),
      ),
  },
  {
    id: 'depth-leaves-stencil',
    proves: 'Clearing depth and colour leaves the stencil values that share the buffer.',
    drawing: () => cleared(stencilColumns(), [{ depth: 0.3, color: colorOf(1) }], showStencil()),
  },
  {
    id: 'stencil-leaves-depth',
    proves: 'Clearing stencil and colour leaves the depths that share the buffer.',
    drawing: () =>
      cleared(
        [shaded(scalene(), { depthFunc: 'LESS' })],
        [{ stencil: 0xa5, color: colorOf(1) }],
        [showDepth()],
      ),
  },
]);
