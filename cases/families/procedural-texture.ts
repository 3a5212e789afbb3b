import { product, rotation, scaling } from '../../scene/builders/matrices.js';
import { cube } from '../../scene/builders/meshes.js';
import { each, family } from '../kit/family.js';
import { glsl } from '../kit/shaders.js';
import { portrait, solidFragmentShader } from '../kit/solids.js';

/** Its hash stays in small whole numbers, which every GPU holds exactly. */
const NOISE = glsl`
  float hash(vec2 cell) { return fract((cell.x * (cell.x + 7.0) + cell.y * (cell.x * 3.0 + 11.0)) * 0.03125 + 0.015625); }
  float noise(vec2 p) {
    vec2 cell = floor(p), t = smoothstep(0.0, 1.0, p - cell), next = vec2(1.0, 0.0);
    return mix(mix(hash(cell), hash(cell + next), t.x), mix(hash(cell + next.yx), hash(cell + 1.0), t.x), t.y);
  }`;

/** What each pattern is made from, and statements that set `t` from 0 to 1. */
const PATTERNS = {
  checker: [
    'the parity of a cell',
    'vec2 cell = floor(vUv * 3.0);\nt = step(0.25, fract(0.5 * (cell.x + cell.y) + 0.125));',
  ],
  stripes: ['a sine of the position', 't = 0.5 + 0.5 * sin(dot(vPosition, vec3(4.0, 2.5, -1.5)));'],
  bricks: [
    'rows that are shifted in turn',
    'vec2 p = vUv * vec2(2.0, 3.0);\np.x += 0.5 * floor(p.y);\nvec2 clay = step(0.2, fract(p));\nt = clay.x * clay.y;',
  ],
  wood: [
    'rings about an axis',
    't = abs(2.0 * fract(1.7 * length(vPosition.xy - vec2(0.3, -0.2))) - 1.0);',
  ],
  marble: [
    'a sine disturbed by value noise',
    't = 0.5 + 0.5 * sin(3.0 * vPosition.x + 2.5 * noise(2.0 * vUv));',
    NOISE,
  ],
};

export const proceduralTexture = family(
  'procedural-texture',
  'GLSL 8.3',
  each(PATTERNS, (id, [from, statements, globals]) => ({
    id,
    proves: `A shader makes a ${id} pattern from ${from}.`,
    drawing: () => {
      const body = glsl`
        float t;
        ${statements}
        gl_FragColor = vec4(mix(vec3(0.15, 0.1, 0.5), vec3(1.0, 0.8, 0.3), t) * (0.85 + 0.15 * vNormal.y), 1.0);`;
      return portrait(
        cube(),
        { fragment: solidFragmentShader(body, globals) },
        product(rotation(-15, [0, 1, 0]), scaling(0.85)),
      );
    },
  })),
);
