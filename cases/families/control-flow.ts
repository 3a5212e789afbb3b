import { family } from '../kit/family.js';
import { inBothStages } from '../kit/formulas.js';
import { glsl } from '../kit/shaders.js';

export const controlFlow = family(
  'control-flow',
  'GLSL 6.3',
  inBothStages({
    branches: {
      proves: 'Neighbouring invocations take their own ways through nested branches.',
      spec: 'GLSL 6.2',
      body: glsl`
        vec4 d = fract(a * 8.0);
        if (d.x < 0.25) c = b;
        else if (d.x < 0.75)
          if (d.y > b.y) c.xy = a.zw;
          else c.zw = a.xy;
        if (d.z >= 0.5) { if (d.w >= 0.5) return c.wzyx; c.y = 1.0; }
        return c;`,
    },
    'short-circuit': {
      proves: '&&, || and ?: skip the operand that they do not need, and ^^ does not.',
      spec: 'GLSL 5.9',
      globals: 'bool mark(inout float x) { x += 0.5; return x > 0.75; }',
      body: glsl`
        bvec4 on = lessThan(a, b);
        c *= 0.4;
        bool p = on.x && mark(c.x), q = on.y || mark(c.y), r = on.z ^^ mark(c.z);
        bool s = on.w ? mark(c.w) : false;
        return c + 0.1 * vec4(p, q, r, s);`,
    },
    'loop-headers': {
      proves: 'Loops run the right number of times for each comparison, step and type of index.',
      body: glsl`
        vec4 sum = vec4(0.0);
        for (int i = 0; i <= 4; ++i) sum.x += a.x * float(i);
        for (int i = 9; i > 0; i -= 4) sum.y += a.y * float(i) * 0.5;
        for (float t = 1.0; t >= -0.5; t -= 0.25) sum.z += a.z + t * 0.5;
        for (int i = 6; i != 0; i--) sum.w += a.w;
        for (int i = 0; i == 0; i += 3) sum.w += 3.0;
        for (int i = 5; i < 5; i++) sum = b;
        return sum * 0.1;`,
    },
    'break-and-continue': {
      proves: 'break and continue act on the innermost loop, for each invocation by itself.',
      spec: 'GLSL 6.4',
      body: glsl`
        vec4 counts = vec4(0.0);
        for (int i = 0; i < 4; i++) {
          if (a[i] < 0.25) continue;
          for (int j = 0; j < 4; j++) {
            if (b[j] > a[i]) break;
            counts.x += 0.0625;
            if (j == i) continue;
            counts.y += 0.0625;
          }
          counts.z += 0.25;
          if (c[i] > 0.75) break;
          counts.w += 0.25;
        }
        return counts;`,
    },
    'long-loop': {
      proves:
        'A loop of 300 rounds, too long to unroll or to count in a byte, ends on the right one.',
      body: glsl`
        int rounds = 0, last = int(a.x * 320.0);
        for (int i = 0; i < 300; i++) {
          if (i > last) break;
          rounds++;
        }
        return vec4(float(rounds) / 300.0, fract(float(rounds) * vec2(0.125, 0.03125)), 1.0);`,
    },
    'carried-values': {
      proves: 'Values that trade places in each round of a loop are not overwritten early.',
      body: glsl`
        float x = a.x, y = b.y, z = c.z, before = 0.0;
        for (int i = 0; i < 7; i++) {
          before = x;
          x = y;
          y = z;
          z = before;
          if (2 * i >= row) break;
        }
        return vec4(x, y, z, before);`,
    },
  }),
);
