import { vertices } from '../../scene/builders/meshes.js';
import type { Draw, State } from '../../scene/scene.js';
import { glsl, highp } from './shaders.js';
import { colorOf } from './shapes.js';

/** Points that take the sizes in turn. `color` may read `vColor`, and the sampler `image`. */
export function points(
  position: number[][],
  sizes: number[],
  color = 'vColor',
  state: State = {},
): Draw {
  return {
    vertex: glsl`
      attribute vec4 position, color;
      attribute float size;
      varying vec4 vColor;
      void main() {
        gl_Position = position;
        gl_PointSize = size;
        vColor = color;
      }`,
    fragment: highp`
      ${color.includes('image') ? 'uniform highp sampler2D image;' : ''}
      varying vec4 vColor;
      void main() { gl_FragColor = ${color}; }`,
    mode: 'POINTS',
    ...vertices({
      position,
      color: position.map((_, i) => colorOf(i)),
      size: position.map((_, i) => [sizes[i % sizes.length]]),
    }),
    state,
  };
}
