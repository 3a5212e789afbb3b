/** Meshes in a world, seen through a camera, for the families of the classic pipeline. */
import {
  identity,
  lookAt,
  type Matrix,
  normalMatrix,
  perspective,
  type Vec3,
} from '../../scene/builders/matrices.js';
import type { Mesh } from '../../scene/builders/meshes.js';
import type { Draw, Texture } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { picture } from './drawing.js';
import { glsl, highp, literal } from './shaders.js';

export const EYE: Vec3 = [1.3, 1.7, 3.2];
export const EYE_GLSL = `const vec3 EYE = vec3(${EYE.map(literal).join(', ')});`;
const LENS = perspective(42, 1, 1, 9);

const VARYINGS = 'varying vec3 vPosition, vNormal;\nvarying vec2 vUv;';

/** `statements` may change `point`, in model space, before it is transformed. */
export function solidVertexShader(globals = '', statements = ''): string {
  return glsl`
    uniform mat4 projection, view, model;
    uniform mat3 normalMatrix;
    attribute vec4 position;
    attribute vec3 normal;
    attribute vec2 uv;
    ${VARYINGS}
    ${globals}
    void main() {
      vec4 point = position;
      vNormal = normalMatrix * normal;
      vUv = uv;
      ${statements}
      vPosition = (model * point).xyz;
      gl_Position = projection * (view * (model * point));
    }`;
}

/** `statements` may read the varyings: world position and normal, and texture coordinates. */
export function solidFragmentShader(statements: string, globals = ''): string {
  return highp`
    ${VARYINGS}
    ${globals}
    void main() {
      ${statements}
    }`;
}

export interface Pose {
  model?: Matrix;
  view?: Matrix;
  projection?: Matrix;
}

/** A mesh with hidden surfaces removed, in colours that tell its faces and their corners apart. */
export function solid(mesh: Mesh, pose: Pose = {}): Draw {
  const { model = identity(), view = lookAt(EYE), projection = LENS } = pose;
  return {
    vertex: solidVertexShader(),
    fragment: solidFragmentShader(
      'gl_FragColor = vec4(0.3 + 0.3 * vNormal + 0.4 * vec3(vUv, 1.0 - vUv.x), 1.0);',
    ),
    ...mesh,
    uniforms: { projection, view, model, normalMatrix: normalMatrix(model) },
    state: { depthFunc: 'LESS' },
  };
}

export interface Material extends Partial<Pick<Draw, 'vertex' | 'fragment' | 'uniforms'>> {
  /** Bound to the sampler `image`. */
  image?: Texture;
}

/** A picture of one convex mesh in a material. */
export function portrait(
  mesh: Mesh,
  { image, uniforms, ...shaders }: Material,
  model?: Matrix,
): Drawing {
  const plain = solid(mesh, { model });
  const draw: Draw = {
    ...plain,
    ...shaders,
    uniforms: { ...plain.uniforms, ...uniforms, ...(image && { image: 'image' }) },
    state: { cullFace: 'BACK' },
  };
  return picture(draw, { size: 48, ...(image && { textures: { image } }) });
}
