import { texture, waves } from '../../scene/builders/textures.js';
import type { State } from '../../scene/scene.js';
import { picture, tile } from '../kit/drawing.js';
import { each, family, times } from '../kit/family.js';
import { points } from '../kit/points.js';
import { at, fill, PALETTE, throughTexture } from '../kit/shapes.js';

const COORD = 'vec4(gl_PointCoord, vColor.ba)';

/** One point in each tile, each at another place within its pixel. */
function scattered(columns: number): number[][] {
  return times(columns ** 2, (i) => {
    const [x, y, side] = tile(i, columns);
    const within = (step: number): number => (((step * i + (i >> 4)) % 16) + 0.5) / 16 - 0.5;
    return at(
      x + side / 2 + within(1),
      y + side / 2 + within(3),
      (i + 0.5) / columns ** 2,
      2 ** (i % 3),
    );
  });
}

const SIZES = {
  one: [1],
  even: [2, 4, 6],
  odd: [3, 5, 7],
  fractional: [1.5, 2.25, 3.75, 5.5, 6.25],
};

export const point = family('point', 'ES 3.3', [
  each(SIZES, (name, sizes) => ({
    id: `size-${name}`,
    proves: `A point of size ${sizes.join(' or ')} covers the pixel centres in its square, whatever w is.`,
    drawing: () => picture(points(scattered(name === 'one' ? 8 : 4), sizes)),
  })),
  each({ small: [2, 3, 5, 7], large: [15, 12.5, 9, 14] }, (name, sizes) => ({
    id: `coord-${name}`,
    proves: 'gl_PointCoord runs from the top left of the square, about the unrounded centre.',
    drawing: () => picture(points(scattered(name === 'small' ? 4 : 2), sizes, COORD)),
  })),
  {
    id: 'coord-in-a-texture',
    proves: 'gl_PointCoord has the same direction in a texture as in the picture.',
    drawing: () => throughTexture(points(scattered(2), [11, 9], COORD)),
  },
  {
    id: 'sprite',
    proves: 'A texture looked up by gl_PointCoord is a sprite.',
    drawing: () =>
      picture(
        {
          ...points(scattered(2), [14], 'texture2D(image, gl_PointCoord)'),
          uniforms: { image: 'image' },
        },
        { textures: { image: texture(4, 4, waves(20)) } },
      ),
  },
  {
    id: 'depth',
    proves: 'A point has the depth of its vertex all over, faces the front, and is never culled.',
    drawing: () => {
      const state: State = { depthFunc: 'LESS', cullFace: 'FRONT_AND_BACK' };
      const color = 'vec4(gl_FragCoord.zw, gl_FrontFacing, 1.0)';
      return picture([
        fill(PALETTE[3], { depthFunc: 'LESS' }, 0.75),
        points(scattered(4), [5], color, state),
      ]);
    },
  },
  {
    id: 'clipped-in-depth',
    proves: 'A point beyond the near or far plane, or behind the eye, is discarded whole.',
    spec: 'ES 2.13',
    drawing: () => {
      const places = [
        [0.01, 1],
        [-0.01, 1],
        [0.99, 2],
        [1.01, 2],
        [0.5, -1],
        [0.5, 1],
      ];
      return picture(
        points(
          places.map(([z, w], i) => at(6.25 + 10 * (i % 3), i < 3 ? 9.25 : 23.25, z, w)),
          [7],
        ),
      );
    },
  },
  {
    id: 'over-the-edge',
    proves: 'A point that hangs over the edge of the picture keeps its size and its gl_PointCoord.',
    spec: 'ES 2.13',
    drawing: () =>
      picture(
        points([at(1.25, 9.25), at(30.25, 20.75), at(21.75, 0.75), at(3.25, 30.75)], [12], COORD),
      ),
  },
  {
    id: 'size-large',
    proves: 'Points of dozens of pixels keep their size, up to the limit of the device.',
    drawing: () =>
      picture(points([at(12.125, 19.125), at(24.125, 8.125), at(5.125, 5.125)], [45, 26.5, 17]), {
        size: 64,
      }),
  },
]);
