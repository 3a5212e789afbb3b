import { picture } from '../kit/drawing.js';
import { family, times } from '../kit/family.js';
import { inBothStages } from '../kit/formulas.js';
import { glsl } from '../kit/shaders.js';
import { colorOf, scalene, shaded } from '../kit/shapes.js';

export const array = family('array', 'GLSL 4.1.9', [
  inBothStages({
    'loop-index': {
      proves: 'An expression of loop indices selects the right element, column or component.',
      body: glsl`
        float list[8];
        mat4 m = mat4(a, b, c, a.wzyx);
        for (int i = 0; i < 4; i++) {
          list[2 * i] = a[i];
          list[7 - 2 * i] = m[3 - i][i];
        }
        vec4 result;
        for (int i = 0; i < 4; i++) result[i] = 0.75 * list[i + 4] + 0.25 * list[i];
        return result;`,
    },
    'of-structs': {
      proves: 'Arrays of structs, and arrays inside structs, keep each element apart.',
      globals: 'const int COUNT = 3;\nstruct Bin { vec2 items[COUNT - 1]; float weight; };',
      body: glsl`
        Bin bins[COUNT];
        for (int i = 0; i < COUNT; i++) {
          bins[i].weight = c[i];
          for (int j = 0; j < 2; j++) bins[i].items[j] = vec2(a[i + j], b[3 - i]);
        }
        return vec4(bins[2].items[1], bins[0].items[1].x, bins[1].weight);`,
    },
    sorted: {
      proves: 'An array passed as inout comes back sorted, and one passed as in stays as it was.',
      spec: 'GLSL 6.1.1',
      globals: glsl`
        void sort(inout float list[4]) {
          for (int round = 0; round < 3; round++) {
            for (int i = 0; i < 3; i++) {
              float here = list[i];
              if (here > list[i + 1]) { list[i] = list[i + 1]; list[i + 1] = here; }
            }
          }
        }
        float least(float list[4]) { sort(list); return list[0]; }`,
      body: glsl`
        float p[4], q[4];
        for (int i = 0; i < 4; i++) { p[i] = a[i]; q[i] = b[i]; }
        sort(p);
        float low = least(q);
        return vec4(p[1], p[3], low, q[0]);`,
    },
  }),
  {
    id: 'uniform-by-attribute',
    proves: 'A vertex shader may index an array of uniforms with any integer.',
    spec: 'GLSL Appendix A',
    drawing: () =>
      picture({
        ...shaded(scalene()),
        vertex: glsl`
          uniform vec4 palette[24];
          attribute vec4 position, color;
          varying vec4 vColor;
          void main() {
            gl_Position = position;
            vColor = palette[int(color.r * 23.5)];
          }`,
        uniforms: { palette: times(24, (i) => colorOf(23 - i)).flat() },
      }),
  },
]);
