import {
  identity,
  perspective,
  product,
  rotation,
  scaling,
  translation,
} from '../../scene/builders/matrices.js';
import { plane } from '../../scene/builders/meshes.js';
import { DEPTH_FORMATS } from '../../scene/enums.js';
import type { Draw } from '../../scene/scene.js';
import { picture, tile, withState } from '../kit/drawing.js';
import { each, family, slug, times } from '../kit/family.js';
import { asQuad, at, flat, PALETTE, patches } from '../kit/shapes.js';
import { solid } from '../kit/solids.js';

const LESS = { depthFunc: 'LESS' } as const;
const TILES = times(16, (i) => tile(i, 4));

/** Tiles at depths from near to far. */
function layer(color: number, shift: (tile: number) => number): Draw {
  return withState(
    patches(
      TILES,
      () => PALETTE[color],
      (i) => (i + 0.5) / 16 + shift(i),
    ),
    LESS,
  );
}

/** Two walls that cross at a slight angle, ten units away. */
function walls(near: number): Draw[] {
  return [-4, 4].map((degrees) => {
    const model = product(
      translation(0, 0, -10),
      rotation(degrees, [0.3, 1, 0]),
      rotation(20 * degrees, [0, 0, 1]),
      scaling(3),
    );
    return solid(plane(), { model, view: identity(), projection: perspective(40, 1, near, 100) });
  });
}

export const depthPrecision = family('depth-precision', 'ES 2.12.1', [
  DEPTH_FORMATS.flatMap((depthFormat) => {
    // Four steps of the buffer, which neither rounding nor fixed-function arithmetic can close.
    const gap = 2 ** -14;
    return [
      {
        id: slug('small-gaps', depthFormat),
        proves: `A ${depthFormat} buffer tells apart depths that differ by 2^-14, from near to far.`,
        drawing: () =>
          picture([layer(0, () => 0), layer(4, (i) => (i % 3 ? -gap : gap))], { depthFormat }),
      },
      {
        id: slug('z-fighting', depthFormat),
        proves:
          'Surfaces that nearly coincide may fight only where the buffer cannot tell them apart.',
        drawing: () => {
          const sheet = (tilt: number): number[][] => [
            at(0, 0, 0.5 - tilt),
            at(32, 0, 0.5),
            at(32, 32, 0.5 + tilt),
            at(0, 32, 0.5),
          ];
          const sheets = [-4 * gap, 4 * gap].map((tilt, i) =>
            asQuad(flat(sheet(tilt), PALETTE[i], LESS)),
          );
          return picture(sheets, { depthFormat });
        },
      },
    ];
  }),
  each({ far: 5, close: 0.5, 'very-close': 0.05 }, (name, near) => ({
    id: `near-plane-${name}`,
    proves: `With the near plane at ${near}, crossing walls fight in a band no wider than 16 bits of depth imply.`,
    drawing: () => picture(walls(near), { size: 48, depthFormat: 'DEPTH_COMPONENT16' }),
  })),
  {
    id: 'ranges-as-layers',
    proves: 'Draws in separate depth ranges are layered by range, whatever their own depths.',
    drawing: () =>
      picture([
        withState(
          layer(0, () => 0),
          { depthRange: [0.4, 0.6] },
        ),
        withState(
          layer(1, () => 0),
          { depthRange: [0, 1] },
        ),
        withState(
          layer(2, () => 0),
          { depthRange: [0, 0.01], scissor: [3, 3, 9, 27] },
        ),
      ]),
  },
  {
    id: 'finer-than-16-bits',
    proves: 'A deeper buffer tells apart depths that 16 bits would merge.',
    drawing: () => {
      const layers = [layer(0, () => 0), layer(4, (i) => (i % 3 ? -1 : 1) * 2 ** -12)];
      return picture(layers.map((draw) => withState(draw, { depthRange: [0, 2 ** -7] })));
    },
  },
]);
