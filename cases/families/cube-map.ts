import type { Vec2 } from '../../scene/builders/matrices.js';
import { corners, quad } from '../../scene/builders/meshes.js';
import {
  cubeMap as cubeOf,
  mipmapped,
  NEAREST,
  noise,
  renderTarget,
  texture,
  waves,
} from '../../scene/builders/textures.js';
import { CUBE_FACES, MIN_FILTERS } from '../../scene/enums.js';
import type { Draw, Texture } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { pass, picture, withState } from '../kit/drawing.js';
import { each, family, slug } from '../kit/family.js';
import { glsl, highp } from '../kit/shaders.js';
import { colorOf, gradient } from '../kit/shapes.js';

/** Looks along an axis, through a window that reaches so far to each side of it. */
function looking(face: number, [wide, high]: Vec2, length = 1): Draw {
  const [axis, sign] = [face >> 1, face % 2 ? -1 : 1];
  const direction = corners(-wide, -0.97 * high, 0.98 * wide, high).map(([s, t]) =>
    [0, 1, 2].map((i) => length * [sign, s, t][(i + 3 - axis) % 3]),
  );
  return {
    vertex: glsl`
      attribute vec4 position;
      attribute vec3 direction;
      varying vec3 vDirection;
      void main() {
        gl_Position = position;
        vDirection = direction;
      }`,
    fragment: highp`
      uniform highp samplerCube image;
      varying vec3 vDirection;
      void main() { gl_FragColor = textureCube(image, vDirection); }`,
    ...quad({ position: corners(-1, -1, 1, 1), direction }),
    uniforms: { image: 'image' },
  };
}

/** All six faces, each in a square of `side` pixels. */
function unfolded(image: Texture, reach: Vec2, side = 16, length?: number): Drawing {
  const draws = CUBE_FACES.map((_, face) =>
    withState(looking(face, reach, length), {
      viewport: [side * (face >> 1), side * (face % 2), side, side],
    }),
  );
  return picture(draws, { width: 3 * side, height: 2 * side, textures: { image } });
}

const speckled = (size = 4): Texture => cubeOf((face) => texture(size, size, noise(30 + face)));
const layered = (): Texture =>
  cubeOf((face) =>
    mipmapped(32, 32, (x, y, level) => [
      40 * face,
      level % 2 ? 40 : 220,
      64 + 96 * ((x + y) % 2),
      255 - 40 * level,
    ]),
  );

export const cubeMap = family('cube-map', 'ES 3.7.5', [
  CUBE_FACES.map((name, face) => ({
    id: slug(name.replace('TEXTURE_CUBE_MAP_', '')),
    proves: `${name} is chosen by the major axis, lies the right way round, and meets its four neighbours.`,
    drawing: () =>
      picture(looking(face, [1.7, 1.7]), { textures: { image: { ...speckled(), ...NEAREST } } }),
  })),
  each(
    { linear: [4, 1], npot: [5, 1], 'long-directions': [4, 3000], 'short-directions': [4, 0.002] },
    (id, [size, length]) => ({
      id,
      proves: `${size}×${size} faces are filtered bilinearly, with directions about ${length} long.`,
      drawing: () => unfolded(speckled(size), [0.72, 0.72], 16, length),
    }),
  ),
  MIN_FILTERS.map((minFilter, index) => ({
    id: slug('filter', minFilter),
    proves: `${minFilter} takes its levels from the scale on a face, and its texels from that face.`,
    spec: 'ES 3.7.7',
    drawing: () => unfolded({ ...layered(), minFilter }, index % 2 ? [0.83, 0] : [0, 0.83]),
  })),
  {
    id: 'generated-levels',
    proves: 'generateMipmap reduces each face by itself.',
    spec: 'ES 3.7.11',
    drawing: () =>
      unfolded(
        {
          ...cubeOf((face) => texture(16, 16, waves(32, face))),
          minFilter: 'LINEAR_MIPMAP_NEAREST',
          generateMipmap: true,
        },
        [0.6, 0.6],
        6,
      ),
  },
  {
    id: 'incomplete',
    proves: 'A cube map with a mip filter and no mipmaps samples as (0, 0, 0, 1).',
    spec: 'ES 3.8.2',
    drawing: () => unfolded({ ...speckled(), minFilter: 'LINEAR_MIPMAP_LINEAR' }, [0.9, 0.9]),
  },
  {
    id: 'drawn-faces',
    proves: 'Each face can be drawn into, without touching the others.',
    spec: 'ES 4.4.3',
    drawing: () => {
      const drawing = unfolded({ ...cubeOf(() => renderTarget(8)), ...NEAREST }, [0.95, 0.95]);
      const faces = CUBE_FACES.map((face, i) =>
        pass(gradient({ viewport: [1, 0, 2 + i, 5] }), {
          target: 'image',
          face,
          clear: { color: colorOf(6 + i) },
        }),
      );
      return { ...drawing, passes: [...faces, ...drawing.passes] };
    },
  },
]);
