import type { Mode } from '../../scene/enums.js';
import type { Draw, State } from '../../scene/scene.js';
import { stencilColumns } from '../kit/buffers.js';
import { picture, withState } from '../kit/drawing.js';
import { each, family, slug, times } from '../kit/family.js';
import { points } from '../kit/points.js';
import { at, fill, flat, PALETTE, ring, shaded } from '../kit/shapes.js';

const zigzag = (): number[][] =>
  times(8, (i) => at(2.25 + 3.875 * i, i % 2 ? 3 + i : 29.5 - i / 2, 0.5, 1 + i / 4));
const fan = (): number[][] => [at(14.25, 17.125), ...ring(8, [16, 16], [15, 12]).slice(1)];

/** Eight vertices each, which leaves two over for separate triangles. */
const LAYOUTS = { TRIANGLES: zigzag, TRIANGLE_STRIP: zigzag, TRIANGLE_FAN: fan };

const dots = (): Draw =>
  points(
    times(64, (i) => at(2.25 + 4 * (i % 8), 2.25 + 4 * (i >> 3), (i + 0.5) / 64)),
    [1, 2],
  );
const rungs = (): Draw => ({
  ...shaded(times(10, (i) => at(i % 2 ? 30.75 : 1.25, 2.25 + 6 * (i >> 1), 0.1 + 0.2 * (i >> 1)))),
  mode: 'LINES',
});

/** Each of these alone hides, moves or changes some of the fragments. */
const ALL_STATE: State = {
  viewport: [3, 4, 28, 28],
  depthRange: [0.1, 0.5],
  scissor: [0, 0, 27, 32],
  stencilFunc: ['NOTEQUAL', 0x7f, 0xff],
  depthFunc: 'LESS',
  blendFunc: ['SRC_ALPHA', 'ONE'],
};

export const primitive = family('primitive', 'ES 2.6.1', [
  each(LAYOUTS, (name, layout) => {
    const draw = (rest?: Partial<Draw>): Draw => ({
      ...shaded(layout()),
      mode: name as Mode,
      ...rest,
    });
    return [
      {
        id: slug(name),
        proves: `${name} makes the right triangles of eight vertices, and ignores any left over.`,
        drawing: () => picture(draw()),
      },
      {
        id: slug(name, 'range'),
        proves: `${name} starts afresh at an odd first vertex, and stops after the count.`,
        spec: 'ES 2.8',
        drawing: () => picture(draw({ first: 1, count: 6 })),
      },
      {
        id: slug(name, 'too-few'),
        proves: `${name} draws nothing from two vertices or none, and one triangle from three.`,
        drawing: () =>
          picture([draw({ count: 2 }), draw({ count: 0 }), draw({ first: 2, count: 3 })]),
      },
    ];
  }),
  {
    id: 'strip-joined-by-degenerates',
    proves: 'Repeated vertices join two strips with triangles that draw nothing.',
    drawing: () =>
      picture({
        ...shaded(zigzag()),
        mode: 'TRIANGLE_STRIP',
        indices: [0, 1, 2, 2, 4, 4, 5, 6, 7],
      }),
  },
  {
    id: 'drawn-in-order',
    proves: 'Overlapping triangles of one draw reach the picture in the order given.',
    spec: 'ES 2.1',
    drawing: () => picture(shaded(times(12, (i) => ring(3, [16, 16], [15.5 - i], i)).flat())),
  },
  {
    id: 'long-strip',
    proves:
      'A strip of 4,400 vertices, which a driver may split into batches, loses no triangle and keeps its winding.',
    drawing: () => {
      // 44 rows of 48 cells, with the last and first vertex of each row repeated to join them.
      const row = (y: number): number[][] => {
        const strip = times(98, (i) => [(i >> 1) - 24, y + (i % 2) - 22, 0, 32]);
        return [strip[0], ...strip, strip[97]];
      };
      const draw = flat(times(44, row).flat(), PALETTE[3], { cullFace: 'BACK' });
      return picture({ ...draw, mode: 'TRIANGLE_STRIP' }, { size: 64 });
    },
  },
  each({ points: dots, lines: rungs }, (name, draw) => ({
    id: `${name}-under-all-state`,
    proves: `The viewport, depth range, scissor, stencil, depth test and blending apply to ${name} too.`,
    spec: 'ES 4.1',
    drawing: () =>
      picture([
        ...stencilColumns(),
        fill(PALETTE[2], { depthFunc: 'LESS' }, 0.4),
        withState(draw(), ALL_STATE),
      ]),
  })),
]);
