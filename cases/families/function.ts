import { family } from '../kit/family.js';
import { inBothStages } from '../kit/formulas.js';
import { glsl } from '../kit/shaders.js';

export const userFunction = family(
  'function',
  'GLSL 6.1.1',
  inBothStages({
    'in-and-out': {
      proves: 'An in parameter is a copy, and an out parameter is written back.',
      globals: glsl`
        float halved(in float x, const in float by) { x *= by; return x; }
        void split(vec4 whole, out vec2 low, out float high) { low = whole.yx; high = whole.w; }`,
      body: glsl`
        float half_ = halved(a.x, 0.5);
        split(b, a.wy, c.z);
        return vec4(a.x, half_ + 0.5 * a.y, a.w, c.z);`,
    },
    inout: {
      proves:
        'An inout parameter is written back on every path, through swizzles and nested calls.',
      globals: glsl`
        void swap(inout float x, inout float y) { float old = x; x = y; y = old; }
        void order(inout vec2 pair) {
          pair.x *= 0.75;
          if (pair.x < pair.y) return;
          swap(pair.x, pair.y);
        }`,
      body: 'order(a.wx);\nswap(a.y, b[2]);\nreturn vec4(a.xyw, b.z);',
    },
    'no-aliasing': {
      proves: 'Parameters are copied in and out, so they alias neither each other nor a global.',
      globals: glsl`
        vec2 shared;
        void flip(vec2 from, out vec2 to) { to.x = from.y; to.y = from.x; }
        float peek(inout vec2 v) { v.x = 1.0 - v.x; return shared.x; }`,
      body: glsl`
        flip(a.xy, a.xy);
        shared = b.xy;
        float seen = peek(shared);
        return vec4(a.xy, seen, shared.x);`,
    },
    'argument-order': {
      proves: 'Arguments are evaluated once each, from left to right.',
      globals: glsl`
        float total;
        float add(float x) { total += 0.25 * x; return total; }
        vec3 gather(float x, float y, float z) { return vec3(x, y, z); }`,
      body: glsl`
        total = 0.0;
        vec3 sums = gather(add(a.x), add(b.y), add(c.z));
        return vec4(sums, add(a.w));`,
    },
    overloads: {
      proves: 'A call takes the overload with exactly its argument types, declared or defined.',
      spec: 'GLSL 6.1',
      globals: glsl`
        float pick(vec2 v);
        float pick(float x) { return pick(vec2(0.0, 1.0 - x)); }
        float pick(int n) { return float(n) / 16.0; }
        float pick(float x, float y) { return x * y; }
        float pick(bvec2 on) { return on.x ? 0.125 : 0.375; }
        float pick(vec2 v) { return v.y; }`,
      body: 'return vec4(pick(a.x), pick(row), pick(a.z, b.z), 0.5 * pick(b.xy) + pick(lessThan(a, b).yx));',
    },
    'early-return': {
      proves: 'A return inside loops and branches ends the function, and only for that invocation.',
      spec: 'GLSL 6.4',
      globals: glsl`
        float search(float x, out float steps) {
          steps = 0.0;
          for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 3; j++) {
              if (float(3 * i + j) * 0.0625 > x) return float(j + 1) * 0.25;
              steps += 0.0625;
            }
          }
          return 1.0;
        }`,
      body: 'a.x = search(a.x, a.y);\na.z = search(b.z, a.w);\nreturn a;',
    },
  }),
);
