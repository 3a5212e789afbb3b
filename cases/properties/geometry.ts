/** Clip coordinates that seek trouble. Every three make a triangle. */
import fc from 'fast-check';
import type { Vec2, Vec4 } from '../../scene/builders/matrices.js';
import { corners } from '../../scene/builders/meshes.js';
import { among, magnitude, real, several, tidy, weighted, whole, type Size } from './values.js';

type Shape = fc.Arbitrary<Vec4[]>;

export function clip([x, y]: Vec2, z: number, w: number): Vec4 {
  return [tidy(x * w), tidy(y * w), tidy(z * w), w];
}

const mildW = weighted([1, fc.constant(1)], [3, magnitude(-1, 2)]);
const visibleZ = real(-0.95, 0.95);
const anywhere = (reach: number): fc.Arbitrary<Vec2> =>
  fc.tuple(real(-reach, reach), real(-reach, reach));

/** Gives each of `count` points in NDC a depth and a w. */
function lifted(points: fc.Arbitrary<Vec2[]>, count: number, w = mildW, z = visibleZ): Shape {
  return fc
    .tuple(points, several(fc.tuple(z, w), count))
    .map(([ndc, rest]) => ndc.map((point, index) => clip(point, ...rest[index])));
}

/** Points at even turns about a centre, each nudged, so that they are never close to a line. */
function ring(count: number, radius = real(0.6, 1.2)): fc.Arbitrary<Vec2[]> {
  return fc
    .tuple(
      anywhere(0.25),
      real(0, 1),
      among([1, -1]),
      several(fc.tuple(real(0, 0.4), radius), count),
    )
    .map(([[x, y], start, winding, spokes]) =>
      spokes.map(([nudge, length], index) => {
        const angle = 2 * Math.PI * (start + (winding * (index + nudge)) / count);
        return [x + length * Math.cos(angle), y + length * Math.sin(angle)];
      }),
    );
}

/** Large and well shaped, so that a scene which has one always decides something. */
export const plainTriangle: Shape = lifted(ring(3), 3);

export const centralVertices: Shape = lifted(several(anywhere(0.6), 2), 2);

const sharingAnEdge = (quad: Shape): Shape => quad.map(([a, b, c, d]) => [a, b, c, a, c, d]);

/** Two triangles over the whole viewport. */
export const fullView: Shape = sharingAnEdge(
  lifted(fc.constant(corners(-1, -1, 1, 1) as Vec2[]), 4),
);

/** On pixel centres, pixel corners or the subpixel grid, where ties are broken. */
function gridPoints([width, height]: Size): fc.Arbitrary<Vec2> {
  const offset = weighted(
    [4, fc.constant(0.5)],
    [2, fc.constant(0)],
    [1, whole(0, 15).map((n) => n / 16)],
  );
  return fc
    .tuple(whole(0, width - 1), offset, whole(0, height - 1), offset)
    .map(([x, dx, y, dy]) => [(2 * (x + dx)) / width - 1, (2 * (y + dy)) / height - 1]);
}

const sliver = lifted(
  fc
    .tuple(anywhere(1.1), anywhere(1.1), real(0, 1), magnitude(-12, -3))
    .map(([a, b, along, thickness]): Vec2[] => {
      const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
      return [a, b, [a[0] + along * dx - thickness * dy, a[1] + along * dy + thickness * dx]];
    }),
  3,
);

const speck = lifted(
  fc
    .tuple(anywhere(0.9), several(anywhere(0.08), 3))
    .map(([[x, y], offsets]) => offsets.map(([dx, dy]): Vec2 => [x + dx, y + dy])),
  3,
);

/** A plain triangle with one or two vertices moved to these w. */
const reaching = (w: fc.Arbitrary<number>): Shape =>
  fc
    .tuple(plainTriangle, whole(1, 2), several(fc.tuple(anywhere(2), real(-2, 0.5), w), 2))
    .map(([triangle, count, moved]) => [
      ...moved.slice(0, count).map(([[x, y], z, w]): Vec4 => [x, y, z, w]),
      ...triangle.slice(count),
    ]);

const behindTheEye = reaching(among([-0.05, -0.5, -1, -3]));

/** With vertices in the plane of the eye, or so near it that they project almost to infinity. */
export const toTheHorizon: Shape = reaching(
  weighted([1, fc.constant(0)], [2, magnitude(-24, -6)], [2, magnitude(-24, -6).map((w) => -w)]),
);

const fan = (hub: fc.Arbitrary<Vec2>): Shape =>
  whole(3, 6).chain((count) =>
    lifted(
      fc.tuple(hub, ring(count)).map(([centre, rim]) => [centre, ...rim]),
      count + 1,
    ).map(([centre, ...rim]) =>
      rim.flatMap((point, index) => [centre, point, rim[(index + 1) % count]]),
    ),
  );

const sizeless: [number, Shape][] = [
  [3, lifted(several(anywhere(1.2), 3), 3)],
  [2, sliver],
  [1, speck],
  [2, sharingAnEdge(lifted(ring(4), 4))],
  [2, lifted(ring(3), 3, magnitude(-6, 8))],
  [
    1,
    fc
      .tuple(plainTriangle, magnitude(-16, 16))
      .map(([triangle, scale]) =>
        triangle.map((vertex) => vertex.map((value) => tidy(value * scale)) as Vec4),
      ),
  ],
  [2, behindTheEye],
  [2, lifted(ring(3, weighted([1, real(0.3, 1)], [2, magnitude(1, 9)])), 3)],
  [2, lifted(ring(3), 3, mildW, weighted([4, real(-2, 2)], [1, among([-1, 1])]))],
];

function awkwardTriangles(size: Size): Shape {
  const onGrid = gridPoints(size);
  const exactW = among([1, 1, 0.5, 2, 4]);
  return weighted(
    ...sizeless,
    [3, lifted(several(onGrid, 3), 3, exactW)],
    [2, sharingAnEdge(lifted(several(onGrid, 4), 4, exactW))],
    [1, fan(onGrid)],
  );
}

/** A plain triangle under up to `most` awkward shapes, for a viewport of this size. */
export function triangles(size: Size, most = 2): Shape {
  return fc
    .tuple(plainTriangle, several(awkwardTriangles(size), 1, most))
    .map(([plain, awkward]) => [...plain, ...awkward.flat()]);
}

/** Vertices for points, lines, strips and fans: mostly in view, some on ties, some clipped. */
export function scatteredVertices(size: Size, min: number, max: number): Shape {
  const point = weighted([5, anywhere(0.95)], [3, gridPoints(size)], [1, anywhere(1.6)]);
  const z = weighted([9, visibleZ], [1, real(-1.5, 1.5)]);
  return several(
    fc.tuple(point, z, mildW).map((parts) => clip(...parts)),
    min,
    max,
  );
}
