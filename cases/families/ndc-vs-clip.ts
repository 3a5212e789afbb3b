import { perspective, product, rotation, translation } from '../../scene/builders/matrices.js';
import { plane } from '../../scene/builders/meshes.js';
import { noise, texture } from '../../scene/builders/textures.js';
import type { Drawing } from '../case.js';
import { picture } from '../kit/drawing.js';
import { family } from '../kit/family.js';
import { glsl, highp, PLACED, type Program, SHOW_DEPTH } from '../kit/shaders.js';

const NDC: Program = {
  vertex: glsl`
    uniform mat4 matrix;
    attribute vec4 position;
    attribute vec2 uv;
    varying vec2 vUv;
    void main() {
      vec4 clip = matrix * position;
      gl_Position = vec4(clip.xyz / clip.w, 1.0);
      vUv = uv;
    }`,
  fragment: PLACED.fragment,
};

const REPAIRED: Program = {
  vertex: glsl`
    uniform mat4 matrix;
    attribute vec4 position;
    attribute vec2 uv;
    varying vec3 vOverW;
    void main() {
      vec4 clip = matrix * position;
      gl_Position = vec4(clip.xyz / clip.w, 1.0);
      vOverW = vec3(uv, 1.0) / clip.w;
    }`,
  fragment: highp`
    uniform highp sampler2D image;
    varying vec3 vOverW;
    void main() { gl_FragColor = texture2D(image, vOverW.xy / vOverW.z); }`,
};

function spinningQuad(program: Program, degrees: number): Drawing {
  const model = product(translation(0, 0, -2.3), rotation(degrees, [0.25, 1, 0.1]));
  const matrix = product(perspective(64, 1, 0.8, 4), model);
  const draw = { ...program, ...plane(), uniforms: { matrix } };
  if (program.fragment === SHOW_DEPTH) return picture(draw, { size: 64 });
  return picture(
    { ...draw, uniforms: { matrix, image: 'image' } },
    { size: 64, textures: { image: texture(8, 8, noise(2)) } },
  );
}

export const ndcVsClip = family(
  'ndc-vs-clip',
  'ES 2.12',
  [30, 55, 140, 305].map((degrees) => {
    const clip = (): Drawing => spinningQuad(PLACED, degrees);
    return [
      {
        id: `clip-${degrees}`,
        proves: 'With clip coordinates in gl_Position, a spinning quad is textured in perspective.',
        drawing: clip,
      },
      {
        id: `ndc-${degrees}`,
        proves: 'With NDC in gl_Position, w is lost and the texture is mapped affinely.',
        drawing: () => spinningQuad(NDC, degrees),
        checks: [
          { kind: 'unlike', claim: 'It differs from the quad in clip coordinates.', other: clip },
        ],
      },
      {
        id: `repaired-${degrees}`,
        proves: 'Interpolating uv/w and 1/w, then dividing per fragment, restores the perspective.',
        spec: 'ES 3.5.1',
        drawing: () => spinningQuad(REPAIRED, degrees),
        checks: [
          { kind: 'alike', claim: 'It looks like the quad in clip coordinates.', other: clip },
        ],
      },
      {
        id: `ndc-depth-${degrees}`,
        proves: 'Dividing by w in the vertex shader changes neither coverage nor depth.',
        drawing: () => spinningQuad({ ...NDC, fragment: SHOW_DEPTH }, degrees),
        checks: [
          {
            kind: 'alike',
            claim: 'It has the outline and depths of the quad in clip coordinates.',
            other: () => spinningQuad({ ...PLACED, fragment: SHOW_DEPTH }, degrees),
          },
        ],
      },
    ];
  }),
);
