import {
  cubeMap,
  levelColors,
  levelRamp,
  mipmapped,
  noise,
} from '../../scene/builders/textures.js';
import type { Texture } from '../../scene/scene.js';
import { picture } from '../kit/drawing.js';
import { each, family } from '../kit/family.js';
import { glsl } from '../kit/shaders.js';
import { textured } from '../kit/shapes.js';

const speckled = (): Texture => mipmapped(8, 8, noise(43));
const levels = (): Texture => mipmapped(32, 8, levelColors);
const cube = (): Texture =>
  cubeMap((face) => mipmapped(16, 16, (x, y, level) => levelRamp(x, y, level + (face % 3))));

/** `level` rises from -0.5 to 4.5 up the picture, and `step` is one texel of that level. */
const LOOKUPS: Record<string, [proves: string, color: string, () => Texture]> = {
  lod: [
    'An explicit level replaces the one that derivatives would give.',
    'texture2DLodEXT(image, vUv, level)',
    speckled,
  ],
  'proj-lod': [
    'texture2DProjLodEXT divides the coordinates, but not the level.',
    'vUv.x < 0.5 ? texture2DProjLodEXT(image, vec3(vUv, 1.5), level) : texture2DProjLodEXT(image, vec4(vUv, 9.0, 0.75), level)',
    speckled,
  ],
  'lod-in-branch': [
    'With an explicit level, a lookup is defined in non-uniform control flow.',
    'fract(gl_FragCoord.x * 0.5) < 0.5 ? texture2DLodEXT(image, vUv, level) : texture2DLodEXT(image, vUv.yx, 3.0 - level)',
    levels,
  ],
  'grad-x': [
    'An explicit gradient in x sets the level.',
    'texture2DGradEXT(image, vUv, vec2(step / 32.0, 0.0), vec2(0.0))',
    levels,
  ],
  'grad-y': [
    'An explicit gradient in y sets the level, by the height for t.',
    'texture2DGradEXT(image, vUv, vec2(0.0), vec2(0.0, -step / 8.0))',
    levels,
  ],
  'proj-grad': [
    'texture2DProjGradEXT takes gradients that are already projected.',
    'texture2DProjGradEXT(image, vec3(vUv, 4.0), vec2(step / 32.0, 0.0), vec2(0.0))',
    levels,
  ],
  'cube-lod': [
    'A cube map takes an explicit level.',
    'textureCubeLodEXT(image, vec3(vUv.x < 0.5 ? -1.0 : 1.0, 0.1, 0.0), level * 0.5)',
    cube,
  ],
  'cube-grad': [
    'A cube map takes explicit gradients of its direction.',
    'textureCubeGradEXT(image, vec3(0.0, 0.0, 2.0), vec3(sqrt(step) / 8.0 + 0.125, 0.0, 0.0), vec3(0.0))',
    cube,
  ],
};

export const shaderTextureLod = family(
  'shader-texture-lod',
  'EXT_shader_texture_lod',
  each(LOOKUPS, (id, [proves, color, image]) => ({
    id,
    proves,
    drawing: () => {
      const fragment = glsl`
        #extension GL_EXT_shader_texture_lod : require
        precision highp float;
        uniform highp ${image === cube ? 'samplerCube' : 'sampler2D'} image;
        varying vec2 vUv;
        void main() {
          float level = 5.0 * vUv.y - 0.5, step = exp2(level);
          gl_FragColor = ${color};
        }`;
      return picture(
        { ...textured(), fragment },
        { extensions: ['EXT_shader_texture_lod'], textures: { image: image() } },
      );
    },
  })),
);
