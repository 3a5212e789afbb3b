/**
 * Programs on each side of each rule. test/slow/glsl.test.ts checks that Chromium gives the same
 * verdicts, so that they are WebGL's and not only ours.
 */

export const VERTEX = 'void main() { gl_Position = vec4(0); }';
export const FRAGMENT = 'void main() { gl_FragColor = vec4(1); }';

/** The text starts on line 1. Unless it has a `main`, it is put before an empty one. */
const whole = (text) => (/\bmain\b/.test(text) ? text : `${text}\nvoid main() {}`);
export const vertex = (text, extensions = []) => ({
  vertex: whole(text),
  fragment: FRAGMENT,
  extensions,
});
export const fragment = (text, extensions = []) => ({
  vertex: VERTEX,
  fragment: whole(text),
  extensions,
});
export const body = (statements, globals = '') =>
  vertex(`${globals} void main() { ${statements} }`);
const pair = (vertexText, fragmentText) => ({
  vertex: whole(vertexText),
  fragment: whole(`precision highp float; ${fragmentText}`),
  extensions: [],
});
const holds = (condition, before = '') => vertex(`${before}\n#if !(${condition})\n#error\n#endif`);

const DERIVATIVES = ['OES_standard_derivatives'];
const SLOPE = 'void main() { gl_FragColor = dFdx(gl_FragCoord); }';

export const VALID = {
  'non-ASCII text in comments': vertex('// 你好, naïve 🎨 \u2028 "it\'s"\n/* ∑ $ @ */'),
  'any character in a skipped group': vertex('#if 0\n"é" $ 1.0.0x\n#unknown\n#endif'),
  'CR and CRLF line ends': holds('__LINE__ == 4', '//\r//\r\n//'),
  'a line continuation': holds('SUM == 3 && __LINE__ == 3', '#define SU\\\nM (1 + 2)'),
  'a comment before #version': vertex('/* first */\n#version 100'),
  'an empty directive': vertex('#\n # // nothing'),
  'C precedence in #if': holds('1 + 2 * 3 << 1 == 14 && (6 & 3 | 8 ^ 1) == 11 && -7 / 2 == -3'),
  'octal and hexadecimal in #if': holds('010 == 8 && 0xfF == 255'),
  'an undefined name that || passes over': holds('1 || UNKNOWN / 0'),
  'defined, with and without brackets': holds('defined GL_ES && !defined(NOTHING)'),
  '#line': holds('__LINE__ == 40 && __FILE__ == 7', '#line 40 7'),
  '__LINE__ in a call that spans lines': body(
    'float a[LINES(__LINE__\n) == 32 ? 1 : -1];',
    '#define LINES(first) (10 * __LINE__ + first)\n',
  ),
  'a macro that names itself': body('float x = 1.0;\n#define x (x + 1.0)\nfloat y = x;'),
  'a macro whose name comes from a macro': holds(
    'CALLEE(3) == 6',
    '#define CALLEE TWICE\n#define TWICE(x) 2 * x',
  ),
  'the same definition twice': vertex('#define A 1  +  2\n#define A 1 /* c */ + 2'),
  'an unknown pragma': vertex('#pragma once upon a time'),
  'an unknown extension that is only enabled': vertex('#extension GL_NOT_real : enable'),
  'an enabled extension': fragment(
    `#extension GL_OES_standard_derivatives : require\n${SLOPE}`,
    DERIVATIVES,
  ),
  'an extension enabled after some code': fragment(
    `precision highp float;\n#extension GL_OES_standard_derivatives : enable\n${SLOPE}`,
    DERIVATIVES,
  ),
  'an attribute and a fragment uniform of one name': pair(
    'attribute vec4 a; void main() { gl_Position = a; }',
    'uniform vec4 a; void main() { gl_FragColor = a; }',
  ),
  'every form of number': body('float a = 1., b = .5, c = 1e3, d = 1.5E-3; int e = 017, f = 0X1F;'),
  'words that only later versions reserve': body('float uint, sample, layout, smooth, texture;'),
  'a variable that hides a built-in function': body('float sin = sin(1.0);'),
  'a variable that hides its own type': body('S S = S(1.0);', 'struct S { float a; };'),
  'an overload of a built-in': body('abs(1); abs(1.0);', 'int abs(int x) { return x; }'),
  'overloads by array size': vertex('void f(float a[2]) {} void f(float a[3]) {}'),
  'a prototype with no names': body('f(1.0);', 'void f(float); void g(); void f(float x) {}'),
  'a size from built-in functions': body('float a[int(max(2.0, sqrt(16.0)))]; a[3] = 1.0;'),
  'a size from a constant struct': body(
    'float a[s.n.y]; a[2];',
    'struct S { ivec2 n; }; const S s = S(ivec2(1, 3));',
  ),
  'a global that starts from a uniform': vertex('uniform float u; float g = u * 2.0;'),
  'any index into a vertex uniform': body('u[n];', 'uniform vec4 u[4]; uniform int n;'),
  'a loop index in an index': body('vec4 v; for (int i = 0; i < 2; i++) v[2 * i + 1] = 1.0;'),
  'a float loop that counts down': body('for (float x = 1.0; x >= 0.0; x -= 0.25) {}'),
  'a precision for one block': fragment('void main() { precision lowp float; float x; }'),
  'a constructor with no default precision': fragment('void main() { gl_FragColor = vec4(0.5); }'),
  'a matrix within a vector constructor': body('vec3 v = vec3(mat2(1));'),
  'void on both sides of ?:': body('true ? f() : f();', 'void f() {}'),
  'a sampler in a struct parameter': vertex(
    'struct S { sampler2D t; }; uniform S s; void f(S x) {} void main() { f(s); }',
  ),
  'a struct that holds an array, as a parameter': body(
    'S s; f(s);',
    'struct S { float a[2]; }; void f(inout S s) {}',
  ),
  'a varying that only the fragment shader declares': pair('', 'varying float unused;'),
  'a varying at two precisions': pair('varying highp float v;', 'varying lowp float v;'),
  'an invariant varying': pair('invariant varying float v;', 'varying float v; invariant v;'),
};

/** A program, the line of its error, and words from the reason. */
export const INVALID = {
  'non-ASCII text outside comments': [vertex('\nfloat é;'), 2, 'U+00E9'],
  'a comment with no end': [vertex('void main() {}\n/* \n'), 2, "no closing '*/'"],
  'a later version': [vertex('#version 300 es'), 1, 'version 100'],
  '#version after a directive': [vertex('#define A\n#version 100'), 2, 'must come first'],
  '#error, at its physical line': [vertex('#line 90\n#error too few lights'), 2, 'too few lights'],
  'an undefined name in #if': [vertex('#if UNKNOWN\n#endif'), 1, 'not a defined macro'],
  'division by zero in #if': [vertex('#if 1 / 0\n#endif'), 1, 'division by zero'],
  'an #if with no #endif': [vertex('\n#ifdef GL_ES'), 2, 'no #endif'],
  '#elif after #else': [vertex('#if 0\n#else\n#elif 1\n#endif'), 3, 'cannot follow #else'],
  'a different definition': [vertex('#define A 1+2\n#define A 1 + 2'), 2, 'defined differently'],
  'a macro named GL_…': [vertex('#define GL_MINE'), 1, 'reserved'],
  '#undef of a predefined macro': [vertex('#undef __LINE__'), 1, 'cannot be changed'],
  'too few macro arguments': [vertex('#define F(a, b) a\nF(1)'), 2, 'takes 2 argument'],
  'token pasting': [vertex('#define F(a) float a##b;\nF(x)'), 2, "'#'"],
  'a required extension that the scene lacks': [
    fragment('#extension GL_OES_standard_derivatives : require'),
    1,
    'not supported',
  ],
  'an extension that the shader does not enable': [fragment(SLOPE, DERIVATIVES), 1, '#extension'],
  'an extension enabled after its use': [
    fragment(`${SLOPE}\n#extension GL_OES_standard_derivatives : enable`, DERIVATIVES),
    1,
    '#extension',
  ],
  'an extension disabled after some code': [
    vertex('int a;\n#extension all : disable'),
    2,
    'before all code',
  ],
  'a float suffix': [body('float x = 1.0f;'), 1, 'no suffixes'],
  'a bad octal number': [body('int x = 08;'), 1, 'not a number'],
  'a reserved word': [body('float half;'), 1, 'reserved'],
  'a reserved operator': [body('int x = 5 % 2;'), 1, 'reserved'],
  'a name that starts with webgl_': [vertex('struct S { float webgl_x; };'), 1, 'reserved'],
  'a name with two underscores': [body('float a__b;'), 1, 'reserved'],
  'a name of 257 characters': [body(`float ${'a'.repeat(257)};`), 1, '256 characters'],
  'no main': [{ ...vertex(''), vertex: 'float x;' }, 1, 'void main()'],
  'an int for a float': [body('float x =\n1;'), 1, 'never convert'],
  'an undeclared name': [body('\n\nx = 1.0;'), 3, "'x' is not declared"],
  'a name out of its scope': [body('if (true) int a; a = 1;'), 1, 'not declared'],
  'a local with the name of a parameter': [vertex('void f(int a) { int a; }'), 1, 'already'],
  'a local with the name of its loop index': [
    body('for (int i = 0; i < 1; i++) { int i; }'),
    1,
    'already',
  ],
  'a float with no precision': [
    fragment('void main() { { precision lowp float; }\nfloat x; }'),
    2,
    'no precision',
  ],
  'a precision on a bool': [body('lowp bool b;'), 1, 'cannot have a precision'],
  'qualifiers out of order': [vertex('highp uniform float u;'), 1, 'out of place'],
  'an attribute in a fragment shader': [fragment('attribute lowp float a;'), 1, 'only a vertex'],
  'an int varying': [vertex('varying int v;'), 1, 'takes float'],
  'a local sampler': [body('sampler2D s;'), 1, 'must be a uniform'],
  'a constant from a uniform': [
    body('const float c = u;', 'uniform float u;'),
    1,
    'not a constant',
  ],
  'a constant from a function': [
    body('const int c = f();', 'int f() { return 1; }'),
    1,
    'not a constant',
  ],
  'a global from an attribute': [vertex('attribute float a; float g = a;'), 1, 'can start only'],
  'a write to a uniform': [body('u++;', 'uniform float u;'), 1, 'which is a uniform'],
  'a write to a fragment varying': [
    pair('varying float v;', 'varying float v; void main() { v = 1.0; }'),
    1,
    'cannot write',
  ],
  'a write to a repeating swizzle': [body('vec2 v; v.xx = vec2(1);'), 1, 'repeats'],
  'a constant as an out argument': [
    body('f(1.0);', 'void f(out float x) {}'),
    1,
    'only a variable',
  ],
  'a swizzle of mixed sets': [body('vec4(1).xg;'), 1, 'no swizzle'],
  'a swizzle of a scalar': [body('float f; f.x;'), 1, 'needs a vector'],
  'an index past the end': [body('float a[2]; a[1 + 1];'), 1, 'outside float[2]'],
  'an index from a variable': [body('float a[2]; int i = 0; a[i];'), 1, 'only constants'],
  'a sampler index from a uniform': [
    body('texture2D(s[n], vec2(0));', 'uniform sampler2D s[2]; uniform int n;'),
    1,
    'only constants',
  ],
  'an array of no elements': [body('float a[0];'), 1, 'above zero'],
  'an array assignment': [body('float a[2], b[2]; a = b;'), 1, 'cannot be assigned'],
  'a struct in ?:': [body('S s; true ? s : s;', 'struct S { int a; };'), 1, "'?:' cannot give"],
  'structs five deep': [
    vertex(
      'struct A { int x; }; struct B { A x; }; struct C { B x; }; struct D { C x; };\nstruct E { D x; };',
    ),
    2,
    'nest deeper',
  ],
  'a struct defined in a struct': [
    vertex('struct A { struct B { int x; } b; };'),
    1,
    'inside another',
  ],
  'too few components': [body('vec3(1, 2);'), 1, 'needs 3'],
  'an argument left over': [body('vec2(1, 2, 3);'), 1, 'too many'],
  'a matrix of the wrong size': [body('mat2(1) * vec3(1);'), 1, 'mat2 and vec3'],
  'an ordering of vectors': [body('vec2(1) < vec2(2);'), 1, 'cannot be applied'],
  'a float condition': [body('if (1.0) {}'), 1, 'must be a bool'],
  'a while loop': [body('while (false) {}'), 1, "no 'while' loop"],
  'a loop up to a uniform': [
    body('for (int i = 0; i < n; i++) {}', 'uniform int n;'),
    1,
    'with a constant',
  ],
  'a loop that multiplies': [body('for (int i = 1; i < 8; i *= 2) {}'), 1, 'must step'],
  'a write to a loop index': [body('for (int i = 0; i < 8; i++) i = 8;'), 1, 'index of a loop'],
  'break outside a loop': [body('break;'), 1, 'outside any loop'],
  'discard in a vertex shader': [body('discard;'), 1, 'only for fragment'],
  'a bias in a vertex shader': [
    body('texture2D(s, vec2(0), 1.0);', 'uniform sampler2D s;'),
    1,
    'only for fragment',
  ],
  'no overload for the arguments': [body('pow(2.0, 2);'), 1, 'cannot take (float, int)'],
  'a redefined built-in': [vertex('float sin(float x) { return x; }'), 1, 'cannot be redefined'],
  'an overload by result': [vertex('int f();\nfloat f();'), 2, 'another return type'],
  'a missing return': [vertex('int f() {}'), 1, 'no return'],
  'a return of the wrong type': [vertex('int f() { return 1.0; }'), 1, 'must return int'],
  'a call with no body': [body('f();', 'void f();'), 1, 'no body'],
  'recursion through another function': [
    body('f();', 'void f(); void g() { f(); } void f() { g(); }'),
    1,
    'recursive',
  ],
  'both gl_FragColor and gl_FragData': [
    fragment('void main() { gl_FragColor = gl_FragData[0] = vec4(1); }'),
    1,
    'not both',
  ],
  'a varying that the vertex shader lacks': [
    pair('', 'varying vec4 v; void main() { gl_FragColor = v; }'),
    1,
    'not declared in the vertex',
  ],
  'a varying of two types': [
    pair('varying vec2 v;', '\nvarying vec3 v; void main() { gl_FragColor = v.xxxx; }'),
    2,
    'vec3 here but vec2',
  ],
  'a varying invariant on one side': [
    pair('invariant varying vec4 v;', 'varying vec4 v; void main() { gl_FragColor = v; }'),
    1,
    'invariant in both',
  ],
  'a uniform at two precisions': [
    pair(
      'uniform highp vec4 u; void main() { gl_Position = u; }',
      'uniform lowp vec4 u; void main() { gl_FragColor = u; }',
    ),
    1,
    'lowp here but highp',
  ],
  'a uniform struct with other fields': [
    pair(
      'uniform struct S { vec4 a; } s; void main() { gl_Position = s.a; }',
      'uniform struct S { vec4 b; } s; void main() { gl_FragColor = s.b; }',
    ),
    1,
    '{ b } here but { a }',
  ],
};

/** A scene that compiles the program and draws nothing. */
export const sceneOf = ({ vertex, fragment, extensions }) => ({
  version: 1,
  id: 'program',
  width: 1,
  height: 1,
  extensions,
  passes: [{ draws: [{ vertex, fragment, attributes: {}, count: 3 }] }],
});
