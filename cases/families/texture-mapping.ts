import { scaling } from '../../scene/builders/matrices.js';
import { cube, cylinder, sphere } from '../../scene/builders/meshes.js';
import { REPEAT, texture, waves } from '../../scene/builders/textures.js';
import { each, family } from '../kit/family.js';
import { glsl } from '../kit/shaders.js';
import { portrait, solidFragmentShader } from '../kit/solids.js';

const AROUND = 'atan(p.x, p.z) / radians(180.0)';

const MAPPINGS = {
  planar: { from: 'dropping one axis', uv: 'p.xy * 0.6 + 0.5', shape: cube },
  cylindrical: {
    from: 'the angle about an axis and the height',
    uv: `vec2(${AROUND}, 0.6 * p.y)`,
    shape: cylinder,
  },
  spherical: {
    from: 'longitude and latitude',
    uv: `vec2(${AROUND}, acos(0.999 * normalize(p).y) / radians(90.0))`,
    shape: sphere,
  },
  box: {
    from: 'dropping the axis that is furthest out',
    uv: '0.7 * (abs(p.x) > max(abs(p.y), abs(p.z)) ? p.zy : abs(p.y) > abs(p.z) ? p.xz : p.xy)',
    shape: sphere,
  },
};

export const textureMapping = family(
  'texture-mapping',
  'GLSL 8.7',
  each(MAPPINGS, (name, { from, uv, shape }) =>
    [shape, shape === cube ? sphere : cube].map((mesh) => ({
      id: `${name}-on-${mesh === cube ? 'cube' : mesh === sphere ? 'sphere' : 'cylinder'}`,
      proves: `A ${name} mapping takes texture coordinates from the position, by ${from}.`,
      drawing: () => {
        const fragment = solidFragmentShader(
          glsl`
            vec3 p = vPosition;
            gl_FragColor = texture2D(image, ${uv});`,
          'uniform highp sampler2D image;',
        );
        const image = { ...texture(8, 8, waves(8)), ...REPEAT };
        return portrait(mesh(), { fragment, image }, scaling(mesh === sphere ? 1.25 : 0.8));
      },
    })),
  ),
);
