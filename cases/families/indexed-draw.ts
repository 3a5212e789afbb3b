import { attribute } from '../../scene/builders/meshes.js';
import { type IndexType, INDEX_TYPES } from '../../scene/enums.js';
import type { Draw } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { picture } from '../kit/drawing.js';
import { each, family, slug, times } from '../kit/family.js';
import { glsl, COLORED } from '../kit/shaders.js';
import { at, ring, shaded } from '../kit/shapes.js';

const wheel = (): Draw => shaded([...ring(7, [16, 16], [15, 13]), at(17.25, 14.5)]);

function indexed(draw: Draw, indexType: IndexType): Drawing {
  const needs =
    indexType === 'UNSIGNED_INT' ? { extensions: ['OES_element_index_uint' as const] } : {};
  return picture({ ...draw, indexType }, needs);
}

/** A triangle whose corners are the last of many vertices, which take a byte each. */
function lastVertices(count: number): Draw {
  const corner = times(count, (i) => [Math.max(0, i - count + 4)]);
  return {
    vertex: glsl`
      attribute float corner;
      varying vec4 vColor;
      void main() {
        vColor = vec4(equal(vec4(corner), vec4(1.0, 2.0, 3.0, corner)));
        gl_Position = vec4(mat3(-0.875, -0.75, 0.0, 0.9375, -0.5, 0.0, -0.125, 0.875, 0.0) * vColor.rgb, 1.0);
      }`,
    fragment: COLORED.fragment,
    attributes: { corner: { ...attribute(corner), type: 'UNSIGNED_BYTE' } },
    indices: [count - 2, count - 1, count - 3],
  };
}

/** Past the sign bit, or past 16 bits. WebGL 1 has no index that restarts a primitive. */
const VERTEX_COUNTS = {
  UNSIGNED_BYTE: 2 ** 8,
  UNSIGNED_SHORT: 2 ** 15 + 2,
  UNSIGNED_INT: 2 ** 16 + 3,
};

export const indexedDraw = family('indexed-draw', 'ES 2.8', [
  INDEX_TYPES.flatMap((type) => {
    const spec = type === 'UNSIGNED_INT' ? 'OES_element_index_uint' : 'ES 2.8';
    const indices = [0, 1, 2, 7, 3, 2, 4, 7, 3, 6, 7, 5, 0, 7, 6, 4, 5, 6];
    return [
      {
        id: slug(type, 'offset'),
        proves: `${type} indices are read from their offset, in any order, and may repeat.`,
        spec,
        drawing: () => indexed({ ...wheel(), indices, first: 3, count: 12 }, type),
      },
      {
        id: slug(type, 'large'),
        proves: `An ${type} index of ${VERTEX_COUNTS[type] - 1} reaches its vertex.`,
        spec,
        drawing: () => indexed(lastVertices(VERTEX_COUNTS[type]), type),
      },
    ];
  }),
  each(
    { TRIANGLE_STRIP: [0, 1, 6, 2, 5, 3, 4], TRIANGLE_FAN: [7, 5, 4, 3, 2, 1, 0] },
    (mode, indices) => ({
      id: slug(mode),
      proves: `A ${mode} follows its indices, not the order of the arrays.`,
      drawing: () => picture({ ...wheel(), mode: mode as Draw['mode'], indices }),
    }),
  ),
  {
    id: 'more-than-65536',
    proves: 'A draw of more indices than 16 bits can count reaches its last triangle.',
    drawing: () =>
      picture({ ...wheel(), indices: [0, 1, 2, ...times(3 * 21846, () => 7), 3, 4, 6] }),
  },
]);
