import type { Rectangle } from '../../scene/scene.js';
import { showDepth, showStencil } from '../kit/buffers.js';
import { picture } from '../kit/drawing.js';
import { each, family, times } from '../kit/family.js';
import { at, colorOf, fill, gradient, scalene, shaded } from '../kit/shapes.js';

const BOXES: Record<string, Rectangle> = {
  inside: [5, 9, 21, 14],
  'off-bottom-left': [-7, -3, 22, 13],
  'off-top-right': [19, 6, 400, 500],
};
const scissor = BOXES.inside;

export const scissorTest = family('scissor', 'ES 4.1.2', [
  each(BOXES, (id, area) => ({
    id,
    proves: `The scissor box ${area.join(', ')} includes its left and bottom, and excludes its right and top.`,
    drawing: () => picture(gradient({ scissor: area }), { width: 37, height: 29 }),
  })),
  {
    id: 'tiny-and-empty',
    proves: 'Each draw takes its own box, down to one pixel and to none.',
    drawing: () =>
      picture(
        times(16, (i) =>
          fill(colorOf(i), {
            scissor: [1 + 8 * (i % 4) + (i >> 2), 2 + 7 * (i >> 2), i % 4, i >> 2],
          }),
        ),
      ),
  },
  {
    id: 'apart-from-viewport',
    proves: 'The box is in window coordinates, and does not move what is drawn.',
    drawing: () => picture(shaded(scalene([1, 2, 3]), { scissor, viewport: [9, 2, 28, 26] })),
  },
  {
    id: 'lines',
    proves: 'The box cuts lines as it cuts triangles.',
    drawing: () =>
      picture({
        ...shaded([at(1.25, 12.25), at(30.75, 13.75), at(14.25, 30.25), at(20.75, 17.25)], {
          scissor,
        }),
        mode: 'LINES',
      }),
  },
  {
    id: 'guards-depth',
    proves: 'Depth is not written outside the box.',
    drawing: () => picture([shaded(scalene(), { scissor, depthFunc: 'LESS' }), showDepth()]),
  },
  {
    id: 'guards-stencil',
    proves: 'No stencil operation happens outside the box, not even that for a failure.',
    drawing: () =>
      picture([
        gradient({
          scissor,
          stencilFunc: ['NEVER', 0x49, 0xff],
          stencilOp: ['REPLACE', 'KEEP', 'KEEP'],
        }),
        ...showStencil(),
      ]),
  },
]);
