import { family } from '../kit/family.js';
import { inBothStages } from '../kit/formulas.js';
import { glsl } from '../kit/shaders.js';

export const scope = family(
  'scope',
  'GLSL 4.2.2',
  inBothStages({
    shadowing: {
      proves:
        'An inner declaration hides an outer one from after its initializer to the end of its block.',
      globals: 'float x = 0.25;\nfloat outermost() { return x; }',
      body: glsl`
        vec4 result;
        float x = x + 0.5 * a.x;
        {
          float x = 1.0 - x, y = x;
          result.x = y;
        }
        if (a.y > b.y) { float x = b.z; result.y = x; } else result.y = x;
        for (float x = 0.0; x < 0.6; x += 0.25) result.z = x * a.z;
        result.w = x + outermost();
        return result;`,
    },
    'hidden-names': {
      proves:
        'A variable may hide a function or a struct, and a local struct may hide a global one.',
      spec: 'GLSL 4.2.6',
      globals: 'struct Pair { float p, q; };\nfloat flip(float x) { return 1.0 - x; }',
      body: glsl`
        Pair outer = Pair(a.x, a.y);
        float flip = flip(b.x), min = min(a.z, b.z);
        {
          struct Pair { float q, p; };
          Pair inner = Pair(c.x, c.y);
          return vec4(outer.p, inner.p, flip, min);
        }`,
    },
    globals: {
      proves: 'Each invocation has its own globals, which start from their initializers.',
      spec: 'GLSL 4.3.1',
      globals: glsl`
        uniform float start;
        vec2 total = vec2(0.125, start);
        void add(vec2 amount) { total += 0.25 * amount; }`,
      body: 'add(a.xy);\nvec2 before = total;\nif (a.z > b.z) add(c.xy);\nreturn vec4(before, total);',
      uniforms: { start: 0.375 },
    },
    'zero-initialized': {
      proves: 'Variables without an initializer start at zero, as WebGL promises.',
      spec: 'WebGL 6',
      globals: 'struct Sum { vec2 v; int n; };\nmat2 unset;',
      body: glsl`
        Sum sum;
        float list[3];
        bool seen;
        vec2 offset;
        if (a.x > b.x) { list[1] = a.y; seen = true; offset.x = 0.125; }
        sum.v += b.xy;
        return vec4(sum.v + unset[1] + offset, list[1] + list[2] + float(sum.n), seen ? 0.5 : 1.0);`,
    },
  }),
);
