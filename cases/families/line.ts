import type { Mode } from '../../scene/enums.js';
import type { Draw, State } from '../../scene/scene.js';
import { picture } from '../kit/drawing.js';
import { each, family, slug, times } from '../kit/family.js';
import { ADDITIVE, at, BLACK, depthOf, fill, flat, PALETTE, ring, shaded } from '../kit/shapes.js';

const lines = (position: number[][], state?: State, mode: Mode = 'LINES'): Draw => ({
  ...shaded(position, state),
  mode,
});

/** Parallel segments far enough apart to be told from each other, every second one reversed. */
function hatching(run: number, rise: number, transposed: boolean, w = 1, count = 4): number[][] {
  return times(count, (i) => {
    const [x, y] = [
      2.3125 + 0.1875 * i,
      2.1875 + Math.max(0, -rise) + ((27 - Math.abs(rise)) / count + 0.3125) * i,
    ];
    const ends = [
      [x, y, 0.1, 1],
      [x + run, y + rise, 0.9, w],
    ];
    const segment = ends.map(([u, v, z, weight]) =>
      transposed ? at(v, u, z, weight) : at(u, v, z, weight),
    );
    return i % 2 ? segment.reverse() : segment;
  }).flat();
}

const SLOPES = { level: [26, 0], rising: [26.5, 5.25], falling: [25, -8.5] };

/** x-major and left to right throughout, so that rule 4 of ES 3.4.1 applies at each joint. */
const path = (): number[][] =>
  times(6, (i) => at(1.3125 + 5.8125 * i, 13.1875 + (i % 2) * 3.5 + i / 4));

export const line = family('line', 'ES 3.4.1', [
  each(SLOPES, (name, [run, rise]) =>
    ['x', 'y'].map((major) => ({
      id: `${major}-major-${name}`,
      proves: `A ${name} ${major}-major segment has one fragment for each step in ${major}, in either direction.`,
      drawing: () => picture(lines(hatching(run, rise, major === 'y'))),
    })),
  ),
  {
    id: 'all-directions',
    proves: 'Segments are drawn in every octant, and an odd vertex at the end is ignored.',
    drawing: () => {
      const outer = ring(12, [16, 16], [14.5]);
      return picture(
        lines([...ring(12, [16, 16], [7]).flatMap((inner, i) => [inner, outer[i]]), at(16, 16)]),
      );
    },
  },
  (['LINE_STRIP', 'LINE_LOOP'] as const).flatMap((mode) => [
    {
      id: slug(mode),
      proves: `A ${mode} joins its vertices in order, and ${mode === 'LINE_LOOP' ? 'returns' : 'does not return'} to the first.`,
      spec: 'ES 2.6.1',
      drawing: () => picture(lines(ring(5, [16, 16], [14]), {}, mode)),
    },
    {
      id: slug(mode, 'indexed-range'),
      proves: `An indexed ${mode} begins at its first index, not at the first vertex.`,
      spec: 'ES 2.8',
      drawing: () =>
        picture({
          ...lines(ring(7, [16, 16], [14]), {}, mode),
          indices: [1, 5, 3, 2, 0, 6, 4],
          first: 1,
          count: 4,
        }),
    },
  ]),
  {
    id: 'joints-drawn-once',
    proves: 'Connected segments neither repeat the fragment at their joint nor leave a gap.',
    drawing: () =>
      picture(
        { ...flat(path(), [0.4, 0.3, 0.45, 0], ADDITIVE), mode: 'LINE_STRIP' },
        { clear: { color: BLACK } },
      ),
  },
  {
    id: 'perspective',
    proves: 'Varyings along a segment are perspective-correct.',
    drawing: () => picture(lines(hatching(26.5, 3.25, false, 4))),
  },
  {
    id: 'depth',
    proves: 'Depth along a segment is linear, and is tested; culling does not apply.',
    drawing: () => {
      const state: State = { depthFunc: 'LESS', cullFace: 'FRONT_AND_BACK' };
      const segments: Draw = { ...depthOf(hatching(26.5, 3.25, true, 4), state), mode: 'LINES' };
      return picture([fill(PALETTE[2], { depthFunc: 'LESS' }, 0.7), segments]);
    },
  },
  each(
    {
      'in-depth': [
        at(2.25, 4.25, -0.4),
        at(30.25, 9.75, 1.5, 2),
        at(29.75, 26.25, 0.5),
        at(3.25, 19.25, 1.4, 3),
      ],
      'at-the-sides': [
        at(-20.25, 2.25),
        at(55.25, 12.75, 0.5, 2),
        at(20.25, 17.25),
        at(9.75, 70.25, 0.5, 3),
      ],
    },
    (name, position) => ({
      id: `clipped-${name}`,
      proves: 'A clipped segment ends at the clip volume, and keeps its course and colours.',
      spec: 'ES 2.13',
      drawing: () => picture(lines(position)),
    }),
  ),
  [2.4, 2.6].map((lineWidth) => ({
    id: slug('width', lineWidth),
    proves: `A width of ${lineWidth} is rounded, clamped to the device's range, and spread along the minor axis.`,
    spec: 'ES 3.4.2',
    drawing: () =>
      picture(
        lines([at(3.25, 4.25), at(28.75, 8.125), at(12.25, 28.75), at(15.125, 14.25)], {
          lineWidth,
        }),
      ),
  })),
  {
    id: 'wide-and-clipped',
    proves: 'A wide segment that leaves the viewport is drawn up to its side.',
    spec: 'ES 3.4.2',
    drawing: () => {
      const position = [at(-12.25, 4.25), at(44.75, 11.125), at(14.25, 19.75), at(19.125, 52.25)];
      return picture(lines(position, { lineWidth: 3, viewport: [6, 5, 32, 32] }), { size: 44 });
    },
  },
]);
