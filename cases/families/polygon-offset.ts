import type { Draw, State } from '../../scene/scene.js';
import { showDepth } from '../kit/buffers.js';
import { picture } from '../kit/drawing.js';
import { each, family } from '../kit/family.js';
import { asQuad, at, depthOf, fill, PALETTE, shaded } from '../kit/shapes.js';

/** A square whose depth rises by so much across the picture, in x and in y. */
function slope(inX: number, inY: number): number[][] {
  return [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ].map(([s, t]) => at(32 * s, 32 * t, 0.5 + inX * (s - 0.5) + inY * (t - 0.5)));
}

const offset = (factor: number, units: number): State => ({
  depthFunc: 'LESS',
  polygonOffset: [factor, units],
});

/** Along one axis, the exact slope and its approximation are the same. */
const SLOPES = { 'along-x': [0.5, 0, 5], 'along-y': [0, -0.5, -3.5], oblique: [0.4, 0.15, 4] };

/** The left half is offset towards the eye, and the right half away from it. */
function decals(position: number[][], factor: number, units: number): Draw[] {
  return [-1, 1].map((sign) =>
    asQuad(
      shaded(position, {
        ...offset(sign * factor, sign * units),
        depthFunc: sign < 0 ? 'LESS' : 'LEQUAL',
        scissor: [8 + 8 * sign, 0, 16, 32],
      }),
    ),
  );
}

export const polygonOffset = family('polygon-offset', 'ES 3.5.2', [
  each(SLOPES, (name, [inX, inY, factor]) => ({
    id: `factor-${name}`,
    proves: `A factor of ${factor} moves the stored depth by that many times its change across a pixel.`,
    drawing: () =>
      picture([asQuad(shaded(slope(inX, inY), offset(factor, 0))), showDepth(0.2, 0.8)]),
  })),
  {
    id: 'units',
    proves: 'Units alone decide between two level surfaces at the same depth, by their sign.',
    drawing: () =>
      picture([fill(PALETTE[3], { depthFunc: 'LESS' }), ...decals(slope(0, 0), 0, 8)], {
        depthFormat: 'DEPTH_COMPONENT16',
      }),
  },
  {
    id: 'decal',
    proves:
      'An offset towards the eye lifts a decal off a sloping wall; one away from it hides the decal.',
    drawing: () => {
      const wall = asQuad(depthOf(slope(0.5, 0.25), { depthFunc: 'LESS' }));
      const decal = [
        [3, 4],
        [30, 9],
        [14, 29],
      ].map(([x, y]) => at(x, y, 0.125 + x / 64 + y / 128));
      return picture([wall, ...decals(decal, 1, 2)]);
    },
  },
  {
    id: 'clamped',
    proves: 'An offset that pushes depth below 0 is clamped, and does not clip or wrap.',
    drawing: () =>
      picture([
        fill(PALETTE[3], { depthFunc: 'LESS' }, 0.1),
        asQuad(shaded(slope(0.5, 0), offset(-80, 0))),
      ]),
  },
  {
    id: 'in-frag-coord',
    proves: 'gl_FragCoord.z includes the offset.',
    spec: 'ES 3.8.2',
    drawing: () => picture(asQuad(depthOf(slope(0.5, 0), offset(6, 0)))),
  },
]);
