import { family } from '../kit/family.js';
import { inBothStages } from '../kit/formulas.js';
import { glsl } from '../kit/shaders.js';

export const struct = family(
  'struct',
  'GLSL 4.1.8',
  inBothStages({
    members: {
      proves: 'Members of mixed types keep their own values, in the order of the constructor.',
      globals: 'struct Mixed { float x; vec3 v; bool on; mat2 m; int n; };',
      body: glsl`
        Mixed s = Mixed(a.x, b.xyz, a.y > b.y, mat2(c), row);
        s.v.y = s.m[1].x;
        return vec4(s.on ? s.x : s.v.x, s.v.yz, float(s.n) / 16.0);`,
    },
    nested: {
      proves: 'Assigning a struct copies it to every depth, and leaves no link to the original.',
      spec: 'GLSL 5.8',
      globals: glsl`
        struct Inner { vec2 p; float q; };
        struct Middle { Inner first, second; };
        struct Outer { float w; Middle middle; };`,
      body: glsl`
        Outer s = Outer(a.w, Middle(Inner(a.xy, a.z), Inner(b.xy, b.z)));
        Outer copy = s;
        s.middle.first = s.middle.second;
        s.middle.second.q = c.x;
        return vec4(copy.middle.first.p.y, s.middle.first.q, s.middle.second.q, copy.w);`,
    },
    equality: {
      proves: 'Structs are equal only when all their members are.',
      spec: 'GLSL 5.7',
      globals: 'struct Key { ivec2 n; bool on; };\nstruct Pair { Key key; float x; };',
      body: glsl`
        Pair p = Pair(Key(ivec2(a.xy * 2.0), c.x > 0.4), floor(a.z * 3.0));
        Pair q = Pair(Key(ivec2(a.xy * 2.5), c.x > 0.5), floor(a.z * 3.5));
        return vec4(p == q, p != q, p.key == q.key, p == Pair(p.key, q.x));`,
    },
    'through-functions': {
      proves: 'A struct can be passed, changed through inout, and returned.',
      spec: 'GLSL 6.1.1',
      globals: glsl`
        struct Ray { vec2 from, along; };
        Ray turned(Ray ray) { ray.along = ray.along.yx; return ray; }
        void advance(inout Ray ray, float t) { ray.from += t * ray.along; }`,
      body: glsl`
        Ray ray = Ray(a.xy * 0.5, b.zw);
        advance(ray, c.x * 0.5);
        return vec4(ray.from, turned(ray).along.x, ray.along.x);`,
    },
  }),
);
