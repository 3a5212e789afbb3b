import {
  identity,
  lookAt,
  type Matrix,
  perspective,
  product,
  rotation,
  scaling,
  translation,
} from '../../scene/builders/matrices.js';
import { cube, plane } from '../../scene/builders/meshes.js';
import { NEAREST, noise, renderTarget, texture } from '../../scene/builders/textures.js';
import type { Draw } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { pass, picture } from '../kit/drawing.js';
import { each, family } from '../kit/family.js';
import { glsl, highp } from '../kit/shaders.js';
import { WHITE } from '../kit/shapes.js';

const CAMERA = product(perspective(50, 1, 1, 12), lookAt([0.6, 4, 3.6]));
const FLOOR = product(rotation(-90, [1, 0, 0]), scaling(2));
/** From [-1, 1] to [0, 1]. It scales with w, so it may come before the division. */
const BIAS = product(translation(0.5, 0.5, 0.5), scaling(0.5));

const PROJECTORS = {
  high: product(perspective(60, 1, 1, 9), lookAt([1.2, 3.5, 1.5])),
  oblique: product(perspective(55, 1.3, 1, 9), lookAt([-3.2, 2, 1])),
  rolled: product(perspective(70, 1, 1, 9), lookAt([1, 2.2, -2.8], [0, 0, 0], [0.7, 1, 0])),
};
/** It stands above the middle of the floor, so that part of the floor is behind it. */
const INSIDE = product(perspective(110, 1, 0.2, 9), lookAt([0.3, 0.7, 0.2], [-2, 0, -0.6]));

/** What the vertex shader sends, given `projected`, and the colour made from `vSlide`. */
type Method = [send: string, color: string];

const PER_FRAGMENT: Method = ['projected', 'texture2D(slide, vSlide.xy / vSlide.w)'];
const PER_VERTEX: Method = ['projected / projected.w', PER_FRAGMENT[1]];
const BUILT_IN: Record<string, Method> = {
  vec3: ['projected', 'texture2DProj(slide, vSlide.xyw)'],
  vec4: ['projected', 'texture2DProj(slide, vSlide)'],
};
const BIASED: Record<string, Method> = {
  vertex: ['vec4(0.5 * (projected.xyz + projected.w), projected.w)', BUILT_IN.vec4[1]],
  fragment: ['projected', 'texture2D(slide, 0.5 * vSlide.xy / vSlide.w + 0.5)'],
};

function lit([send, color]: Method, projector: Matrix, model = FLOOR, mesh = plane()): Draw {
  return {
    vertex: glsl`
      uniform mat4 camera, projector, model;
      attribute vec4 position;
      varying vec4 vSlide;
      void main() {
        vec4 world = model * position;
        vec4 projected = projector * world;
        gl_Position = camera * world;
        vSlide = ${send};
      }`,
    fragment: highp`
      uniform highp sampler2D slide;
      varying vec4 vSlide;
      void main() { gl_FragColor = ${color}; }`,
    ...mesh,
    uniforms: { camera: CAMERA, projector, model, slide: 'slide' },
    state: { depthFunc: 'LESS' },
  };
}

function projection(method: Method, projector: Matrix, bias = BIAS): Drawing {
  const textures = { slide: texture(8, 8, noise(3)) };
  return picture(lit(method, product(bias, projector)), { size: 64, textures });
}

function shadowMap(light: Matrix): Drawing {
  const block = product(translation(0.1, 0.9, 0), rotation(25, [0.3, 1, 0]), scaling(0.45));
  // The margin exceeds what the floor's depth changes across a texel of the map.
  const shadowed: Method = [
    'projected',
    'vec4(vSlide.xyz / vSlide.w * (texture2DProj(slide, vSlide).r < vSlide.z / vSlide.w - 0.03 ? 0.3 : 1.0), 1.0)',
  ];
  const both = (projector: Matrix): Draw[] => [
    lit(shadowed, projector),
    lit(shadowed, projector, block, cube()),
  ];
  const fromLight = both(light).map((draw) => ({
    ...draw,
    fragment: highp`void main() { gl_FragColor = vec4(gl_FragCoord.z); }`,
    uniforms: { camera: light, model: draw.uniforms?.model ?? FLOOR },
  }));
  return picture(both(product(BIAS, light)), {
    size: 64,
    textures: { slide: { ...renderTarget(64), ...NEAREST } },
    before: [pass(fromLight, { target: 'slide', clear: { color: WHITE } })],
  });
}

export const projectorTexture = family('projector-texture', 'GLSL 8.7', [
  each(PROJECTORS, (pose, projector) => {
    const divided = (): Drawing => projection(PER_FRAGMENT, projector);
    return [
      {
        id: `${pose}-per-fragment`,
        proves: 'Projector coordinates, interpolated and then divided, cast a slide on the floor.',
        spec: 'ES 3.5.1',
        drawing: divided,
      },
      ...each(BUILT_IN, (type, method) => ({
        id: `${pose}-proj-${type}`,
        proves: `texture2DProj divides a ${type} by its last component, and by no other.`,
        drawing: () => projection(method, projector),
        checks: [{ kind: 'alike', claim: 'It agrees with dividing per fragment.', other: divided }],
      })),
      {
        id: `${pose}-per-vertex`,
        proves: 'Dividing in the vertex shader bends the slide at the diagonal of the floor.',
        spec: 'ES 3.5.1',
        drawing: () => projection(PER_VERTEX, projector),
        checks: [
          { kind: 'unlike', claim: 'It differs from dividing per fragment.', other: divided },
        ],
      },
    ];
  }),
  each(BIASED, (stage, method) => ({
    id: `bias-in-${stage}-shader`,
    proves: `The bias from [-1, 1] to [0, 1] may be applied in the ${stage} shader.`,
    drawing: () => projection(method, PROJECTORS.oblique, identity()),
    checks: [
      {
        kind: 'alike',
        claim: 'It agrees with the bias in the matrix.',
        other: () => projection(PER_FRAGMENT, PROJECTORS.oblique),
      },
    ],
  })),
  {
    id: 'bias-omitted',
    proves: 'Without the bias, the slide fills one quarter of the beam and is clamped elsewhere.',
    drawing: () => projection(BUILT_IN.vec4, PROJECTORS.oblique, identity()),
    checks: [
      {
        kind: 'unlike',
        claim: 'It differs from the biased projection.',
        other: () => projection(BUILT_IN.vec4, PROJECTORS.oblique),
      },
    ],
  },
  each(BUILT_IN, (type, method) => ({
    id: `behind-proj-${type}`,
    proves: 'Where q is negative, texture2DProj casts a mirrored slide behind the projector.',
    drawing: () => projection(method, INSIDE),
  })),
  {
    id: 'behind-masked',
    proves: 'Testing the sign of q removes the slide from surfaces behind the projector.',
    drawing: () =>
      projection(['projected', `vSlide.w > 0.0 ? ${BUILT_IN.vec4[1]} : vec4(1.0)`], INSIDE),
    checks: [
      {
        kind: 'unlike',
        claim: 'It differs from the unmasked projection.',
        other: () => projection(BUILT_IN.vec4, INSIDE),
      },
    ],
  },
  each({ overhead: lookAt([0.8, 5, -1]), slanted: lookAt([-2.5, 4.2, -1.4]) }, (pose, view) => ({
    id: `shadow-map-${pose}`,
    proves:
      'Depth drawn from a light, then projected back, puts the shadow of a block on the floor.',
    spec: 'ES 4.4.2',
    drawing: () => shadowMap(product(perspective(62, 1, 2.8, 8), view)),
  })),
]);
