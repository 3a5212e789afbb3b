import { byRows } from '../kit/chart.js';
import { family } from '../kit/family.js';
import { inBothStages } from '../kit/formulas.js';

export const constructor = family(
  'constructor',
  'GLSL 5.4.2',
  inBothStages({
    'to-int': {
      proves: 'int() drops the fraction, towards zero.',
      spec: 'GLSL 5.4.1',
      body: byRows(['vec4(ivec4(a))', 'vec4(int(a.x), int(a.yz), ivec2(a.z, a.w < 0.0))']),
      domain: { a: [-4, 4], to: [-4, 4] },
    },
    'to-bool': {
      proves: 'bool() is false for zero alone, and a bool converts to 0 or 1.',
      spec: 'GLSL 5.4.1',
      body: byRows(['vec4(bvec4(a - b))', 'vec4(bool(int(a.x)), bvec2(ivec4(b)), int(bool(a.w)))']),
      domain: { a: [-2, 2], b: [-2, 2] },
    },
    vectors: {
      proves: 'A vector takes components in order from scalars, vectors and matrices.',
      body: byRows([
        'vec4(a.y)',
        'vec4(a.x, b.yz, c.w)',
        'vec4(vec3(b), vec2(c).y)',
        'vec4(a.zw, b)',
        'vec4(c.x, mat2(b))',
        'vec4(mat3(a, b, c.x))',
      ]),
    },
    matrices: {
      proves:
        'A matrix fills by columns, takes a scalar on its diagonal, and grows with the identity.',
      body: byRows([
        'mat4(a.x) * b',
        'vec4(mat2(a.x, b.yz, c.w))',
        'vec4(mat3(a, b, c.x)[1], mat3(a.w)[2].y)',
        'vec4(mat2(mat4(a, b, c, a)))',
        'mat4(mat2(a)) * b * 0.6',
        'mat4(mat3(mat4(a, b, c, a))) * c * 0.5',
      ]),
    },
  }),
);
