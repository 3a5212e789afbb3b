import { perspective, product, rotation, translation } from '../../scene/builders/matrices.js';
import { plane, vertices } from '../../scene/builders/meshes.js';
import { noise, texture } from '../../scene/builders/textures.js';
import type { Drawing } from '../case.js';
import { picture } from '../kit/drawing.js';
import { each, family, times } from '../kit/family.js';
import { glsl, highp, PLACED } from '../kit/shaders.js';
import { at, depthOf, flat, PALETTE, scalene, shaded, showTexture } from '../kit/shapes.js';

const WEIGHTS = {
  equal: [3, 3, 3],
  slight: [1, 1.06, 1.12],
  mild: [1, 1.5, 2.5],
  strong: [8, 1, 3],
  extreme: [1, 100, 0.01],
  huge: [30000, 10000, 70000],
  tiny: [0.0002, 0.0005, 0.0001],
};

const CLIPPED = {
  sides: [at(-20, 5, 0.2, 1), at(50, -9, 0.5, 4), at(20, 60, 0.7, 2)],
  'near-and-far': [at(2, 3, -0.6, 1), at(31, 6, 0.5, 2), at(12, 31, 1.5, 4)],
  'one-behind-eye': [at(3, 24, 0.8, 3), [0.4, -1.5, -2, -1], at(28, 29, 0.9, 4)],
  'two-behind-eye': [[-3, -1, -2, -0.5], [2.5, -2, -3, -1.5], at(14, 29, 0.9, 3)],
};

/** How a varying is declared, written from `color`, and read back as a colour. */
const TYPES = {
  float: ['float v', 'v = color.r - color.b;', 'vec4(v, -v, 0.5 + 0.5 * v, 1.0)'],
  vec3: ['vec3 v', 'v = color.gba;', 'vec4(v, 1.0)'],
  mat2: ['mat2 v', 'v = mat2(color);', 'vec4(v[1], v[0])'],
  mat3: [
    'mat3 v',
    'v = mat3(color.rgb, color.gba, color.arg);',
    'vec4(v * vec3(0.5, 0.3, 0.2), v[2].y)',
  ],
  mat4: [
    'mat4 v',
    'v = mat4(color, color.gbar, color.brag, color.argb);',
    'v * vec4(0.4, 0.3, 0.2, 0.1)',
  ],
  'eight-vectors': [
    'vec4 v[8]',
    'for (int i = 0; i < 8; i++) v[i] = fract(color * 0.7 + 0.11 * float(i) + 0.02);',
    '(v[0] + v[1].yzwx + v[2].zwxy + v[3].wxyz + v[4].wzyx + v[5].xzyw + v[6].yxwz + v[7]) / 8.0',
  ],
  lowp: ['lowp vec4 v', 'v = color * 3.0 - 1.5;', 'v / 3.0 + 0.5'],
  mediump: ['mediump vec4 v', 'v = color * 900.0 - 300.0;', '(v + 300.0) / 900.0'],
  'highp-far-from-zero': ['highp vec4 v', 'v = color + 50.0;', 'v - 50.0'],
  amplified: ['vec4 v', 'v = color * 5.0;', 'abs(fract(v + 0.3) * 2.0 - 1.0)'],
};

const image = texture(8, 8, noise(1));
const UV = [
  [0.05, 0.1],
  [1, 0],
  [0.3, 0.95],
];

function texturedTriangle(position: number[][]): Drawing {
  return showTexture(image, vertices({ position, uv: UV }));
}

function tiltedQuad(degrees: number, indices: number[]): Drawing {
  const model = product(translation(0, 0, -2.4), rotation(degrees, [1, 0.6, 0.2]));
  const matrix = product(perspective(65, 1, 0.5, 9), model);
  const draw = { ...PLACED, ...plane(), indices, uniforms: { matrix, image: 'image' } };
  return picture(draw, { size: 64, textures: { image } });
}

export const varyingInterpolation = family('varying-interpolation', 'ES 3.5.1', [
  each(WEIGHTS, (name, w) => [
    {
      id: `color-${name}-w`,
      proves: `Colours are interpolated perspective-correctly when w is ${w.join(', ')}.`,
      drawing: () => picture(shaded(scalene(w)), { size: 64 }),
    },
    {
      id: `texture-${name}-w`,
      proves: `Texture coordinates are interpolated perspective-correctly when w is ${w.join(', ')}.`,
      drawing: () => texturedTriangle(scalene(w)),
    },
  ]),
  each(CLIPPED, (name, position) => ({
    id: `clipped-${name}`,
    proves: 'The vertices that clipping adds get varyings interpolated in clip space.',
    spec: 'ES 2.13.1',
    drawing: () => picture(shaded(position)),
  })),
  each(TYPES, (name, [declaration, write, read]) => ({
    id: `type-${name}`,
    proves: `Every component of a varying ${declaration} is interpolated, and none is clamped.`,
    spec: 'GLSL 4.3.5',
    drawing: () =>
      picture({
        ...shaded(scalene(WEIGHTS.mild)),
        vertex: glsl`
          attribute vec4 position, color;
          varying ${declaration};
          void main() {
            gl_Position = position;
            ${write}
          }`,
        fragment: highp`
          varying ${declaration};
          void main() { gl_FragColor = ${read}; }`,
      }),
  })),
  [40, -58].map((degrees) => ({
    id: `no-seam-${degrees > 0 ? 'leaning-forward' : 'leaning-back'}`,
    proves: 'A flat quad in perspective shows no seam along its diagonal.',
    drawing: () => tiltedQuad(degrees, [0, 1, 3, 0, 3, 2]),
    checks: [
      {
        kind: 'alike',
        claim: 'Splitting the quad along its other diagonal changes nothing.',
        other: () => tiltedQuad(degrees, [0, 1, 2, 1, 3, 2]),
      },
    ],
  })),
  {
    id: 'large-picture',
    proves:
      'Edges and varyings stay right across a triangle that spans many tiles of a tiling GPU.',
    drawing: () => picture(shaded(scalene(WEIGHTS.mild)), { width: 256, height: 160 }),
  },
  {
    id: 'slivers',
    proves: 'Varyings stay right across triangles that are about a pixel wide.',
    drawing: () =>
      picture(
        times(6, (i) =>
          shaded([at(1, 1 + 5 * i), at(31, 3.25 + 4 * i, 0.5, 3), at(30, 4 + 4.5 * i, 0.5, 2)]),
        ),
      ),
  },
  each({ mild: WEIGHTS.mild, extreme: WEIGHTS.extreme }, (name, w) => ({
    id: `depth-affine-${name}-w`,
    proves: 'Depth is interpolated linearly in screen space, whatever w is.',
    drawing: () => picture(depthOf(scalene(w))),
    checks: [
      {
        kind: 'alike',
        claim: 'The depths are those of the same triangle with w = 1.',
        other: () => picture(depthOf(scalene())),
      },
    ],
  })),
  {
    id: 'depth-intersection',
    proves: 'Triangles with very different w meet in the straight line that affine depth gives.',
    drawing: () => {
      const crossing = [at(2, 1, 0.9, 9), at(31, 12, 0.5, 1), at(4, 30, 0.1, 4)];
      const state = { depthFunc: 'LESS' } as const;
      return picture([shaded(scalene([1, 6, 2]), state), flat(crossing, PALETTE[3], state)]);
    },
  },
]);
