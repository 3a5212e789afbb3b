import { screenQuad, vertices } from '../../scene/builders/meshes.js';

import type { Precision } from '../../scene/capabilities.js';
import type { Draw } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { picture, type PictureOptions } from '../kit/drawing.js';
import { each, eachPair, family, slug } from '../kit/family.js';
import { glsl, PRECISIONS, TEXTURED } from '../kit/shaders.js';
import { scalene, throughTexture } from '../kit/shapes.js';

const EXTENSION: PictureOptions = { extensions: ['OES_standard_derivatives'] };

function differentiating(statements: string, precision: Precision = 'highp'): Draw {
  const fragment = glsl`
    #extension GL_OES_standard_derivatives : require
    precision highp float;
    varying vec2 vUv;
    void main() {
      ${precision} vec4 v;
      ${statements}
    }`;
  return { ...TEXTURED, ...screenQuad(), fragment };
}

/** Each component has its own slopes, of both signs, steep enough for lowp to resolve. */
function ramps(name: string, precision: Precision): Drawing {
  const statements = glsl`
    vec2 p = vUv - 0.5;
    v = mat4(1.9, -0.6, 0.0, -1.3, -1.1, 2.3, 1.7, 0.0, vec4(0.0), vec4(0.0)) * vec4(p, 0.0, 0.0);
    vec4 slope = vec4(${name}(v.x), ${name}(v.yz), ${name}(v).w);
    vec4 other = vec4(${name}(v.wzy), ${name}(v.xy).x);
    gl_FragColor = (p.x < 0.0 ? slope : other) + 0.4;`;
  return picture(differentiating(statements, precision), { ...EXTENSION, size: 8 });
}

const BOTH = (of: string, gain: number): string =>
  `gl_FragColor = vec4(dFdx(${of}), dFdy(${of})) * ${gain}.0 + 0.5;`;

const SUBJECTS = {
  curved: ['A curved function has a different slope in each quad.', BOTH('vUv * vUv - vUv.yx', 7)],
  'frag-coord': [
    'gl_FragCoord rises by one to the right and upwards.',
    'gl_FragColor = vec4(dFdx(gl_FragCoord.xy), dFdy(gl_FragCoord.xy)).xzyw * 0.5 + 0.25;',
  ],
  'after-branch': [
    'Derivatives are defined again once control flow has rejoined.',
    `v.xy = vUv;\nif (vUv.x > 0.5) v.xy = vUv.yx * 1.75;\n${BOTH('v.xy', 8)}`,
  ],
  'antialiased-edge': [
    'fwidth gives the width of a pixel, with which a shader can smooth an edge.',
    glsl`
      float d = length(vUv - vec2(0.45, 0.55)) - 0.35;
      gl_FragColor = vec4(smoothstep(-2.0, 2.0, d / fwidth(d)), vUv, 1.0);`,
  ],
};

export const derivative = family('derivative', 'OES_standard_derivatives', [
  eachPair(['dFdx', 'dFdy', 'fwidth'], PRECISIONS, (name, precision) => ({
    id: slug(name.toLowerCase(), precision),
    proves: `${name} gives the change across one pixel of each component of a ${precision} value.`,
    drawing: () => ramps(name, precision),
  })),
  each(SUBJECTS, (id, [proves, statements]) => ({
    id,
    proves,
    drawing: () => picture(differentiating(statements), EXTENSION),
  })),
  {
    id: 'perspective-edges',
    proves: 'At the edge of a triangle, neighbours outside it still give true derivatives.',
    drawing: () => {
      // prettier-ignore
      const mesh = vertices({ position: scalene([1, 1.6, 1.3]), uv: [[0, 0.2], [1, 0], [0.4, 1]] });
      const { vertex, fragment } = differentiating(BOTH('vUv', 8));
      return picture({ vertex, fragment, ...mesh }, EXTENSION);
    },
  },
  {
    id: 'in-a-texture',
    proves: 'dFdy has the same sign in a texture as in the picture.',
    drawing: () => throughTexture(differentiating(SUBJECTS.curved[1]), EXTENSION),
  },
]);
