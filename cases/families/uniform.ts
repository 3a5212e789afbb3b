import { scatter } from '../../scene/builders/scatter.js';
import { NEAREST, noise, texture } from '../../scene/builders/textures.js';
import { byRows, chart } from '../kit/chart.js';
import { family, times } from '../kit/family.js';
import { inBothStages } from '../kit/formulas.js';
import { glsl } from '../kit/shaders.js';

const floats = (count: number, seed: number): number[] => times(count, (i) => scatter(seed, i));

const UNITS = 8;

export const uniform = family('uniform', 'ES 2.10.4', [
  inBothStages({
    floats: {
      proves: 'Float uniforms of each size arrive whole, and one that is never set is zero.',
      globals: 'uniform float u1;\nuniform vec2 u2, unset;\nuniform vec3 u3;\nuniform vec4 u4;',
      body: byRows(['u4', 'vec4(u3, u1)', 'vec4(u2, unset + b.xy)']),
      uniforms: { u1: 0.71, u2: floats(2, 1), u3: floats(3, 2), u4: floats(4, 3) },
      gains: [256],
    },
    'ints-and-bools': {
      proves: 'Integer and boolean uniforms of each size arrive whole.',
      globals: glsl`
        uniform int i1; uniform ivec2 i2; uniform ivec3 i3; uniform ivec4 i4;
        uniform bool b1; uniform bvec2 b2; uniform bvec3 b3; uniform bvec4 b4;`,
      body: byRows([
        'vec4(i4) / 16.0 + 0.5',
        'vec4(i3, i1 - 40000) / 16.0 + 0.5',
        'vec4(vec2(i2) / 16.0 + 0.5, b2)',
        'vec4(b3, b1)',
        'vec4(b4)',
      ]),
      // prettier-ignore
      uniforms: {
        i1: 40003, i2: [-5, 6], i3: [2, -7, 4], i4: [7, -1, -3, 5],
        b1: true, b2: [0, 1], b3: [1, 0, 0], b4: [0, 1, 0, 1],
      },
    },
    matrices: {
      proves: 'Matrix uniforms, and arrays of them, are loaded by columns.',
      globals: 'uniform mat2 m2, pair[2];\nuniform mat3 m3;\nuniform mat4 m4;',
      body: byRows([
        'vec4(m2 * a.xy, pair[1] * a.zw - pair[0] * b.xy + 0.5)',
        'vec4(m3 * a.xyz, 2.0)',
        'm4 * a',
      ]),
      uniforms: { m2: floats(4, 12), pair: floats(8, 4), m3: floats(9, 5), m4: floats(16, 6) },
      domain: { to: [0, 2] },
    },
    arrays: {
      proves:
        'Arrays of floats, vec3 and integers keep their elements apart, however they are packed.',
      globals: 'uniform float f[5];\nuniform vec3 v[5];\nuniform ivec2 n[5];',
      body: glsl`
        for (int i = 0; i < 5; i++) {
          if (i == row / 3) c = a.x < 0.5 ? vec4(v[i], f[i]) : vec4(vec2(n[i]) / 10.0, b.xy);
        }
        return c;`,
      uniforms: { f: floats(5, 7), v: floats(15, 8), n: [3, 9, 0, 5, 7, 1, 8, 2, 4, 6] },
    },
    structs: {
      proves: 'Each member of an array of nested uniform structs gets its own value.',
      globals: glsl`
        struct Falloff { float near; vec2 terms[2]; };
        struct Light { vec3 color; bool on; Falloff falloff; };
        uniform Light lights[2];`,
      body: byRows([
        ...times(2, (i) => `vec4(lights[${i}].color, lights[${i}].on ? 1.0 : 0.5)`),
        'vec4(lights[1].falloff.terms[1], lights[0].falloff.near, lights[1].falloff.near)',
      ]),
      uniforms: {
        'lights[0].color': floats(3, 9),
        'lights[0].on': true,
        'lights[0].falloff.near': 0.3,
        'lights[1].color': floats(3, 10),
        'lights[1].falloff.near': 0.85,
        'lights[1].falloff.terms': floats(4, 11),
      },
    },
  }),
  {
    id: 'sampler-array',
    proves: `Each of the ${UNITS} texture units that a fragment shader must have holds its own texture.`,
    spec: 'ES 3.8.2',
    drawing: () => {
      const names = times(UNITS, (i) => `image${i}`);
      const images = names.map((name, i) => [
        name,
        { ...texture(4, 8, noise(20 + i)), ...NEAREST },
      ]);
      const body = glsl`
        for (int i = 0; i < ${UNITS}; i++) {
          vec4 texel = texture2D(images[i], a.xy + 0.002);
          if (i == row / 2) c = texel;
        }
        return c;`;
      const globals = `uniform highp sampler2D images[${UNITS}];`;
      const textures = Object.fromEntries(images);
      return chart({ globals, body, textures, uniforms: { images: names } }, 'fragment');
    },
  },
]);
