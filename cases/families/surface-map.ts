import { product, rotation, scaling } from '../../scene/builders/matrices.js';
import { plane, sphere } from '../../scene/builders/meshes.js';
import { cubeMap, NEAREST, noise, REPEAT, texture, waves } from '../../scene/builders/textures.js';
import type { Drawing } from '../case.js';
import { each, family } from '../kit/family.js';
import { glsl } from '../kit/shaders.js';
import { EYE_GLSL, portrait, solidFragmentShader, solidVertexShader } from '../kit/solids.js';

const IMAGE = 'uniform highp sampler2D image;';
const WALL = product(rotation(-20, [1, -0.5, 0]), scaling(1.2));

/** A wall, lit in three colours from three sides, whose normal is leaned by `lean`. */
function bumpy(statements: string): Drawing {
  const body = glsl`
    vec3 lean;
    ${statements}
    vec3 n = normalize(vNormal), tangent = normalize(cross(vec3(0.0, 1.0, 0.0), n));
    n = normalize(mat3(tangent, cross(n, tangent), n) * lean);
    gl_FragColor = vec4(max(n * mat3(0.8, 0.0, 0.6, 0.0, 0.9, 0.4, -0.5, -0.3, 0.8), 0.0), 1.0);`;
  return portrait(
    plane(),
    {
      fragment: solidFragmentShader(body, IMAGE),
      image: { ...texture(8, 8, waves(8)), ...REPEAT },
    },
    WALL,
  );
}

const RAYS = { reflection: 'reflect(ray, n)', refraction: 'refract(ray, n, 0.55)' };
const VIEW = 'vec3 n = normalize(vNormal), ray = normalize(vPosition - EYE);';

export const surfaceMap = family('surface-map', 'GLSL 8.7', [
  {
    id: 'bump',
    proves: 'Differences of a height map lean the normal of a flat wall.',
    drawing: () =>
      bumpy(glsl`
        vec4 here = texture2D(image, vUv), right = texture2D(image, vUv + vec2(0.125, 0.0));
        vec4 above = texture2D(image, vUv + vec2(0.0, 0.125));
        lean = vec3(here.b - right.b, here.b - above.b, 0.7);`),
  },
  {
    id: 'normal',
    proves: 'A normal map, decoded and taken out of tangent space, lights a flat wall.',
    drawing: () => bumpy('lean = texture2D(image, vUv).rga * 2.0 - vec3(1.0, 1.0, 0.0);'),
  },
  {
    id: 'displacement',
    proves: 'A height map, read in the vertex shader, moves vertices along their normals.',
    spec: 'ES 2.10.5',
    drawing: () =>
      portrait(
        plane(4),
        {
          // Each vertex is at the centre of a texel.
          vertex: solidVertexShader(
            IMAGE,
            'vec4 texel = texture2D(image, 0.8 * uv + 0.1);\npoint.xyz += 0.35 * texel.r * normal;\nvNormal = texel.rgb;',
          ),
          image: { ...texture(5, 5, noise(45)), ...NEAREST },
        },
        product(rotation(-40, [1, 0, 0]), scaling(1.05)),
      ),
  },
  each(RAYS, (name, direction) => ({
    id: `environment-${name}`,
    proves: `The ${name} of the view ray looks up a cube map of the surroundings.`,
    spec: 'ES 3.7.5',
    drawing: () => {
      const fragment = solidFragmentShader(
        `${VIEW}\ngl_FragColor = textureCube(image, ${direction});`,
        `${EYE_GLSL}\nuniform highp samplerCube image;`,
      );
      return portrait(
        sphere(),
        {
          fragment,
          image: cubeMap((face) => texture(8, 8, waves(name === 'reflection' ? 24 : 10, face))),
        },
        scaling(1.25),
      );
    },
  })),
  {
    id: 'environment-sphere-map',
    proves: 'The reflected ray looks up a picture of a mirror ball.',
    drawing: () => {
      const body = glsl`
        ${VIEW}
        vec3 halfway = normalize(reflect(ray, n) + 1.2 * normalize(EYE));
        gl_FragColor = texture2D(image, 0.5 + 0.5 * halfway.xy);`;
      return portrait(
        sphere(),
        {
          fragment: solidFragmentShader(body, `${EYE_GLSL}\n${IMAGE}`),
          image: texture(8, 8, waves(8)),
        },
        scaling(1.25),
      );
    },
  },
]);
