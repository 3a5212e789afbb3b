import { picture } from '../kit/drawing.js';
import { family } from '../kit/family.js';
import { inBothStages } from '../kit/formulas.js';
import { COLORED, glsl } from '../kit/shaders.js';
import { scalene, shaded } from '../kit/shapes.js';

export const preprocessor = family('preprocessor', 'GLSL 3.4', [
  inBothStages({
    macros: {
      proves: 'Macros expand as text, with their arguments, and again after substitution.',
      globals: glsl`
        #define HALF 0.5
        #define SUM(x, y) x + y
        #define MEAN(x, y) ((SUM(x, y)) * HALF)
        #define APPLY(f, x) f(x, b.w)
        #define NOTHING`,
      body: glsl`
        #define c (1.0 - c)
        vec4 third = c;
        #undef c
        return vec4(SUM(a.x, b.x) * HALF - HALF * a.x, MEAN(a.y, max(b.y, b.z)), APPLY(MEAN, a.z), third.w NOTHING);`,
    },
    conditionals: {
      proves: 'Only the first true branch of nested #if, #ifdef and #elif is compiled.',
      globals: glsl`
        #define MODE 2
        #if MODE == 1
        #error the first branch is false
        #elif MODE == 2
        #  ifndef MODE
        #    define RESULT b
        #  elif defined(GL_ES) && !defined MISSING
        #    define RESULT a.yzwx
        #  else
        #    define RESULT c
        #  endif
        #elif MODE > 1
        #  define RESULT a
        #endif
        #undef MODE
        #ifdef MODE
        this is never parsed
        #endif`,
      body: 'return RESULT;',
    },
    arithmetic: {
      proves: '#if has the integer operators of C, with their precedence.',
      body: glsl`
        #if 2 + 3 * 4 == 14 && 17 % 5 == 2 && 17 / 5 == 3 && 9 - 4 - 3 == 2
        a.x = b.x;
        #endif
        #if (1 << 4 | 3) == 19 && (0x1F & 012) == 10 && (6 ^ 3) == 5 && 40 >> 2 == 10
        a.y = b.y;
        #endif
        #if ~5 == -6 && -2 < +1 && 3 >= 3 && !(3 <= 2) && 1 != 2
        a.z = b.z;
        #endif
        #if 0 && 1 || 2 > 3
        a.w = b.w;
        #endif
        return a;`,
    },
    predefined: {
      proves: '__LINE__, __FILE__, __VERSION__ and GL_ES have their values, and #line sets two.',
      body: glsl`
        int first = __LINE__;
        /* A comment of
           two lines. */ int gap = __LINE__ - first;
        #line 40 3
        return a * 0.25 + vec4(gap * 10, __LINE__, __FILE__ * 10, __VERSION__ / 2 + GL_ES) / 80.0;`,
    },
    comments: {
      proves: 'Comments are white space, do not nest, and may stand inside a directive.',
      spec: 'GLSL 3.5',
      globals: glsl`
        #pragma optimize(off)
        #pragma an unknown pragma is ignored
        #
        #define/* between */FLIP(x) /* inside */ (1.0 - x) // after`,
      body: glsl`
        a.x = b.x; // a.y = b.y; /* not opened
        a.z = /* // not a line comment /* */ b.z;
        return FLIP(a)/**/.wzyx;`,
    },
  }),
  {
    id: 'version-and-extension',
    proves: '#version 100 is accepted, and so is enabling an extension that does not exist.',
    drawing: () => {
      const header = '#version 100\n#extension GL_EXAMPLE_absent : enable\n';
      const [vertex, fragment] = [header + COLORED.vertex, header + COLORED.fragment];
      return picture({ ...shaded(scalene([1, 2, 3])), vertex, fragment });
    },
  },
]);
