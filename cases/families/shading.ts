import { scaling } from '../../scene/builders/matrices.js';
import { cube, sphere } from '../../scene/builders/meshes.js';
import { each, family } from '../kit/family.js';
import { glsl } from '../kit/shaders.js';
import {
  EYE_GLSL,
  type Material,
  portrait,
  solidFragmentShader,
  solidVertexShader,
} from '../kit/solids.js';

const PHONG = 'dot(reflect(-toLight, n), toEye)';
const BLINN = 'dot(n, normalize(toLight + toEye))';

/** `light.w` is 0 for a direction and 1 for a point. `falloff` holds the terms in 1, d and d². */
function lighting(alignment: string): string {
  return glsl`
    ${EYE_GLSL}
    uniform vec4 light;
    uniform vec3 falloff;
    vec4 lit(vec3 p, vec3 normal) {
      vec3 n = normalize(normal), toEye = normalize(EYE - p), offset = light.xyz - p * light.w;
      float d = length(offset);
      vec3 toLight = offset / d;
      float diffuse = max(dot(n, toLight), 0.0), specular = pow(max(${alignment}, 0.001), 9.0);
      vec3 reflected = diffuse * vec3(0.75, 0.4, 0.2) + specular * vec3(0.2, 0.45, 0.7);
      return vec4(vec3(0.05, 0.08, 0.1) + reflected / dot(falloff, vec3(1.0, d, d * d)), 1.0);
    }`;
}

function perVertex(point: string): Material {
  return {
    vertex: solidVertexShader(
      `${lighting(PHONG)}\nvarying vec4 vColor;`,
      `vColor = lit((model * ${point}).xyz, vNormal);`,
    ),
    fragment: solidFragmentShader('gl_FragColor = vColor;', 'varying vec4 vColor;'),
  };
}

const perFragment = (alignment: string): Material => ({
  fragment: solidFragmentShader('gl_FragColor = lit(vPosition, vNormal);', lighting(alignment)),
});

const MODELS = {
  // The normal of a face of the cube is also its centre.
  flat: {
    does: 'lights each face once, at its centre',
    material: perVertex('vec4(normal, 1.0)'),
    mesh: cube,
    size: 0.8,
  },
  gouraud: {
    does: 'lights the vertices and interpolates the colours',
    material: perVertex('point'),
    mesh: sphere,
    size: 1.25,
  },
  phong: {
    does: 'interpolates normals and reflects the light at each fragment',
    material: perFragment(PHONG),
    mesh: sphere,
    size: 1.25,
  },
  'blinn-phong': {
    does: 'compares the normal with the half vector at each fragment',
    material: perFragment(BLINN),
    mesh: sphere,
    size: 1.25,
  },
};

const LIGHTS = {
  directional: { light: [0.3, 0.8, 0.5, 0], falloff: [1, 0, 0] },
  'linear-falloff': { light: [2.4, 2.1, 1.9, 1], falloff: [0.2, 0.27, 0] },
  'inverse-square': { light: [-0.6, 1.9, 2.3, 1], falloff: [0, 0, 0.24] },
};

export const shading = family(
  'shading',
  'GLSL 8.4',
  each(MODELS, (model, { does, material, mesh, size }) =>
    each(LIGHTS, (name, uniforms) => ({
      id: `${model}-${name}`,
      proves: `Under a ${name} light, ${model} shading ${does}.`,
      drawing: () => portrait(mesh(), { ...material, uniforms }, scaling(size, 0.85 * size, size)),
    })),
  ),
);
