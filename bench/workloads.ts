/** The scenes that are timed. The first four cover every pixel once. */
import { picture, type PictureOptions } from '../cases/kit/drawing.js';
import { COLORED, glsl, highp, PLACED } from '../cases/kit/shaders.js';
import { PALETTE } from '../cases/kit/shapes.js';
import { lookAt, perspective, product, rotation, scaling } from '../scene/builders/matrices.js';
import { corners, plane, quad, torus } from '../scene/builders/meshes.js';
import { mipmapped, texture, waves } from '../scene/builders/textures.js';
import type { Draw, Scene } from '../scene/scene.js';

const TEXTURE_SIZE = 256;

/** Looks down on the plane z = 0 at a slant, from so near that the plane fills the picture. */
const SLANT = product(perspective(50, 1, 0.5, 50), lookAt([0.3, -2, 2], [0, 0, 0], [0, 0, 1]));
const GROUND = product(SLANT, scaling(6));

const LIT = {
  vertex: glsl`
    uniform mat4 matrix;
    attribute vec4 position;
    attribute vec3 normal;
    varying vec3 vPosition, vNormal;
    void main() {
      gl_Position = matrix * position;
      vPosition = position.xyz;
      vNormal = normal;
    }`,
  fragment: highp`
    uniform vec3 light, eye;
    varying vec3 vPosition, vNormal;
    void main() {
      vec3 normal = normalize(vNormal);
      vec3 toLight = normalize(light - vPosition);
      vec3 halfway = normalize(toLight + normalize(eye - vPosition));
      float diffuse = max(dot(normal, toLight), 0.0);
      float specular = pow(max(dot(normal, halfway), 0.0), 32.0);
      gl_FragColor = vec4(vec3(0.05) + diffuse * vec3(0.6, 0.4, 0.2) + 0.3 * specular, 1.0);
    }`,
};

const PROJECTED = {
  vertex: glsl`
    uniform mat4 matrix, projector;
    attribute vec4 position;
    varying vec4 vProjected;
    void main() {
      gl_Position = matrix * position;
      vProjected = projector * position;
      vProjected.xy = 0.5 * (vProjected.xy + vProjected.w);
    }`,
  fragment: highp`
    uniform sampler2D image;
    varying vec4 vProjected;
    void main() { gl_FragColor = texture2DProj(image, vProjected); }`,
};

function workload(name: string, build: () => [Draw, PictureOptions?]): (size?: number) => Scene {
  return (size = 1024) => {
    const [draw, options] = build();
    return { version: 1, id: `bench/${name}`, ...picture(draw, { ...options, size }) };
  };
}

export const WORKLOADS: Record<string, (size?: number) => Scene> = {
  color: workload('color', () => [
    { ...COLORED, ...quad({ position: corners(-1, -1, 1, 1), color: PALETTE.slice(0, 4) }) },
  ]),
  projector: workload('projector', () => {
    const projector = product(perspective(50, 1, 0.1, 10), lookAt([0.3, 0.2, 1.2]));
    return [
      { ...PROJECTED, ...plane(), uniforms: { matrix: GROUND, projector, image: 'image' } },
      { textures: { image: texture(TEXTURE_SIZE, TEXTURE_SIZE, waves(32)) } },
    ];
  }),
  floor: workload('floor', () => {
    const ground = quad({ position: corners(-1, -1, 1, 1), uv: corners(0, 0, 32, 32) });
    return [
      { ...PLACED, ...ground, uniforms: { matrix: GROUND, image: 'image' } },
      { textures: { image: mipmapped(TEXTURE_SIZE, TEXTURE_SIZE, waves(32)) } },
    ];
  }),
  lighting: workload('lighting', () => [
    {
      ...LIT,
      ...plane(),
      uniforms: { matrix: GROUND, light: [0, 0.3, 0.3], eye: [0.05, -0.33, 0.33] },
    },
  ]),
  // 250 × 200 cells of two triangles each.
  mesh: workload('mesh', () => [
    {
      ...LIT,
      ...torus(0.4, 250, 200),
      uniforms: {
        matrix: product(SLANT, rotation(70, [1, 0, 0]), scaling(0.8)),
        light: [2, 3, 3],
        eye: [0, 3, 2],
      },
      state: { depthFunc: 'LESS' },
    },
  ]),
};
