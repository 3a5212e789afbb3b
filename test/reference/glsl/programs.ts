/** Small programs, each with f(0) to f(7) worked out by hand from the rules of the language. */

const f = (statements, before = '') => `${before}\nfloat f(float x) { ${statements} }`;

export const PROGRAMS = {
  'struct copies are deep': [
    f(
      'B a = B(A(vec2(x, 2), 3), 4.0), b = a; b.inner.v.x += 10.0; b.inner.n++; return a.inner.v.x + b.inner.v.x + float(a.inner.n * b.inner.n) + b.last;',
      'struct A { vec2 v; int n; }; struct B { A inner; float last; };',
    ),
    [26, 28, 30, 32, 34, 36, 38, 40],
  ],
  'structs are equal when every field is': [
    f(
      'S a = S(min(x, 3.0), x > 4.0), b = S(3.0, false); return float(a == b) + 2.0 * float(a != b);',
      'struct S { float a; bool b; };',
    ),
    [2, 2, 2, 1, 1, 2, 2, 2],
  ],
  'variables start at zero, on every turn of a loop': [
    f(
      'float sum; for (int i = 0; i < 40; i++) { float fresh; fresh += x; sum += fresh; } return sum + g.y;',
      'vec2 g;',
    ),
    [0, 40, 80, 120, 160, 200, 240, 280],
  ],
  'a long loop fills and reads an array': [
    f(
      'float a[30]; for (int i = 0; i < 30; i++) a[i] = float(i) * x; float sum = 0.0; for (int i = 0; i < 20; i++) sum += a[29 - i]; return sum / 2.0;',
    ),
    [0, 195, 390, 585, 780, 975, 1170, 1365],
  ],
  'loop indices reach into arrays of structs and matrices': [
    f(
      'S s[5]; for (int i = 0; i < 5; i++) for (int c = 0; c < 2; c++) for (int r = 0; r < 2; r++) s[i].m[c][r] = float(100 * i + 10 * c + r) + x; return s[3].m[1].x - s[0].m[0][1] + s[4].pad;',
      'struct S { float pad; mat2 m; };',
    ),
    [309, 309, 309, 309, 309, 309, 309, 309],
  ],
  'a swizzle can be written, and indexed': [
    f(
      'vec4 v = vec4(1, 2, 3, x); v.wx = v.xw; v.zyx.xy *= 2.0; v.yz[1] += 1.0; return dot(v, vec4(1, 10, 100, 1000));',
    ),
    [1740, 1741, 1742, 1743, 1744, 1745, 1746, 1747],
  ],
  'overloads go by type and by array size': [
    f(
      'float two[2], three[3]; return g(x) + g(int(x)) + g(vec2(x)) + g(two) + g(three);',
      'float g(float a) { return a; } float g(int a) { return 10.0; } float g(vec2 a) { return 20.0; } float g(float a[2]) { return 100.0; } float g(float a[3]) { return 200.0; }',
    ),
    [330, 331, 332, 333, 334, 335, 336, 337],
  ],
  'in is a copy, out and inout are copied back': [
    f(
      'float a = x, b = 1.0, c = 2.0; g(a, b, c); return a + 10.0 * b + 100.0 * c;',
      'void g(in float a, out float b, inout float c) { a += 1.0; b = a; c *= 3.0; }',
    ),
    [610, 621, 632, 643, 654, 665, 676, 687],
  ],
  'an inout parameter is no alias': [
    f(
      'shared = x; float seen = g(shared); return seen + 10.0 * shared;',
      'float shared; float g(inout float p) { p = 9.0; return shared; }',
    ),
    [90, 91, 92, 93, 94, 95, 96, 97],
  ],
  'an out argument may be a swizzle, or a whole array': [
    f(
      'vec3 v = vec3(0); float a[2]; a[1] = x; g(v.zx, a); return v.x + 10.0 * v.z + 100.0 * a[0];',
      'void g(out vec2 p, inout float q[2]) { p = vec2(1, 2); q[0] = q[1]; }',
    ),
    [12, 112, 212, 312, 412, 512, 612, 712],
  ],
  'a call within the arguments of the same function': [
    f('return g(x, g(2.0, g(x, 1.0)));', 'float g(float a, float b) { a *= 2.0; return a - b; }'),
    [-5, -1, 3, 7, 11, 15, 19, 23],
  ],
  'arguments are evaluated from left to right': [
    f(
      'return g(x++, x *= 2.0, --x);',
      'float g(float a, float b, float c) { return a + 10.0 * b + 100.0 * c; }',
    ),
    [120, 341, 562, 783, 1004, 1225, 1446, 1667],
  ],
  '&&, || and ?: evaluate only what they need, and ^^ both sides': [
    f(
      'x > 5.0 && count(1.0); x > 1.0 || count(10.0); x == 3.0 ? count(100.0) : false; true ^^ count(1000.0); return total;',
      'float total = 0.0; bool count(float n) { total += n; return true; }',
    ),
    [1010, 1010, 1000, 1100, 1000, 1000, 1001, 1001],
  ],
  'an inner name hides an outer one from its declaration on': [
    f('float a = x; { float b = a; float a = a + 10.0; a += b; x = a; } return x + 100.0 * a;'),
    [10, 112, 214, 316, 418, 520, 622, 724],
  ],
  'globals are initialised in order, before main': [
    f('return b + x;', 'float a = one * 3.0; float b = a * a;'),
    [9, 10, 11, 12, 13, 14, 15, 16],
  ],
  'integers divide and convert towards zero': [
    f('return float(int(x) / 3) + 10.0 * float(int(1.5 - x)) + 100.0 * float(bool(x));'),
    [10, 100, 100, 91, 81, 71, 62, 52],
  ],
  'matrices are by column': [
    f('mat2 m = mat2(1, 2, 3, 4); vec2 v = vec2(x, 1); return (m * v).y + 100.0 * (v * m).x;'),
    [204, 306, 408, 510, 612, 714, 816, 918],
  ],
  '*= on a matrix or a vector multiplies on the right': [
    f(
      'mat2 m = mat2(1, 2, 3, 4); m *= mat2(0, 1, x, 0); vec2 v = vec2(1, 0); v *= m; return v.x + 10.0 * v.y + 100.0 * m[1][1];',
    ),
    [3, 213, 423, 633, 843, 1053, 1263, 1473],
  ],
  'a matrix grows with the identity, and a scalar fills its diagonal': [
    f('mat3 m = mat3(mat2(x)); return m[1][1] + 10.0 * m[2][2] + 100.0 * (m[0][1] + m[2][0]);'),
    [10, 11, 12, 13, 14, 15, 16, 17],
  ],
  'a float loop, and one that never runs': [
    f(
      'for (float t = 1.0; t > 0.0; t -= 0.03125) x += t; for (int i = 5; i < 5; i++) x = 0.0; return x;',
    ),
    [16.5, 17.5, 18.5, 19.5, 20.5, 21.5, 22.5, 23.5],
  ],
  'early returns keep the writes before them, and no others': [
    f(
      'float side = 0.0; float result = g(x, side); return result + side + trace;',
      'float trace; float g(float x, inout float side) { side = 10.0; if (x < 2.0) return 1.0; trace = 100.0; if (x < 6.0) { if (x == 3.0) return 2.0; side = 20.0; } else return 3.0; side += 30.0; return 4.0; }',
    ),
    [11, 11, 154, 112, 154, 154, 113, 113],
  ],
};

// Short loops are unrolled and long ones are not, so each of these runs both ways.
for (const bound of [4, 100]) {
  const loop = (index) => `for (int ${index} = 0; ${index} < ${bound}; ${index}++)`;
  const long = bound > 4;
  Object.assign(PROGRAMS, {
    [`break and continue in a loop of ${bound}`]: [
      f(
        `float sum = 0.0; ${loop('i')} { if (i == 1) continue; if (float(i) > x) break; sum += float(i) + 10.0; } return sum;`,
      ),
      long ? [10, 10, 22, 35, 49, 64, 80, 97] : [10, 10, 22, 35, 35, 35, 35, 35],
    ],
    [`break leaves only the inner of two loops of ${bound}`]: [
      f(
        `float n = 0.0; ${loop('i')} { ${loop('j')} { if (float(j) >= x) break; n++; } if (i == 2) break; n += 100.0; } return n;`,
      ),
      long ? [200, 203, 206, 209, 212, 215, 218, 221] : [200, 203, 206, 209, 212, 212, 212, 212],
    ],
    [`return leaves two loops of ${bound}`]: [
      f(
        'float turns = 0.0; float found = g(x, turns); return found + turns;',
        `float g(float x, inout float turns) { ${loop('i')} ${loop('j')} { if (j > 1) continue; if (float(2 * i + j) == x + 1.0) return float(100 * i); turns++; } return -100.0; }`,
      ),
      [1, 102, 103, 204, 205, 306, 307, long ? 408 : -92],
    ],
    [`a function returns early within a loop of ${bound}`]: [
      f(
        `if (x > 0.0) ${loop('i')} g(float(i), x); return total;`,
        'float total; void g(float i, float x) { if (i >= x) return; total += 1.0; }',
      ),
      long ? [0, 1, 2, 3, 4, 5, 6, 7] : [0, 1, 2, 3, 4, 4, 4, 4],
    ],
  });
}

export const FRAGMENT_PROGRAMS = {
  'discard drops only its own pixel': [
    f('if (x == 1.0 || x == 4.0) discard; return x;'),
    [0, null, 2, 3, null, 5, 6, 7],
  ],
  'discard works from a loop in a function, and not after a return': [
    f(
      'g(x); return x;',
      'void g(float x) { if (x == 6.0) return; for (int i = 5; i < 50; i++) if (float(i) == x) discard; }',
    ),
    [0, 1, 2, 3, 4, null, 6, null],
  ],
  'derivatives are differences across a quad': [
    f(
      'return dFdx(x * x) + 100.0 * dFdy(3.0 * gl_FragCoord.y) + fwidth(x * -10.0 + gl_FragCoord.y * 20.0);',
    ),
    [331, 331, 335, 335, 339, 339, 343, 343],
  ],
};
