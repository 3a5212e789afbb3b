/** Shaders past each limit of docs/glsl.md, with words from the refusal. */
import { body, vertex } from './samples.js';

const lines = (count, make) => Array.from({ length: count }, (_, i) => make(i + 1, i)).join('\n');
const DEEP = 20_000;

export const OVERSIZED = {
  length: [vertex(' '.repeat(1_000_001)), '1000000 characters'],
  brackets: [body(`${'('.repeat(DEEP)}1${')'.repeat(DEEP)};`), '300 levels'],
  blocks: [body('{'.repeat(DEEP) + '}'.repeat(DEEP)), '300 levels'],
  'else if': [body('if (true) {} else '.repeat(DEEP) + '{}'), '300 levels'],
  'prefix operators': [body(`${'- '.repeat(DEEP)}1;`), '300 levels'],
  assignments: [body(`int a; ${'a = '.repeat(DEEP)}1;`), '300 levels'],
  'a sum': [body(`1${' + 1'.repeat(DEEP)};`), '300 operations'],
  swizzles: [body(`vec2(1)${'.xy'.repeat(DEEP)};`), '300 operations'],
  'brackets in #if': [vertex(`#if ${'('.repeat(DEEP)}\n#endif`), '300 levels'],
  'macros that double': [
    vertex(`#define M0 ;\n${lines(40, (n, m) => `#define M${n} M${m} M${m}`)}\nM40`),
    '500000 tokens',
  ],
  'macros that double to nothing': [
    vertex(`#define M0\n${lines(40, (n, m) => `#define M${n} M${m} M${m}`)}\nM40`),
    '500000 tokens',
  ],
  'macro calls in arguments': [
    vertex(`#define F(x) x\n${'F('.repeat(300)}${')'.repeat(300)}`),
    '200 levels',
  ],
  'a chain of calls': [
    body('f2000();', `void f0() {}\n${lines(2000, (n, m) => `void f${n}() { f${m}(); }`)}`),
    '700 levels',
  ],
  'calls that double': [
    body('f40();', `void f0() {}\n${lines(40, (n, m) => `void f${n}() { f${m}(); f${m}(); }`)}`),
    '250000 operations',
  ],
  'work in constants': [
    body(`{ float a[int((m${' * m'.repeat(200)})[0][0])]; }`.repeat(60), 'const mat4 m = mat4(1);'),
    '250000 operations',
  ],
  'an array': [body('float a[2000000000];'), '16384 numbers'],
  'arrays in structs': [vertex('struct A { mat4 a[1000]; }; struct B { A a[1000]; };'), '16384'],
  variables: [body(lines(20, (n) => `mat4 a${n}[1000];`)), '262144 numbers'],
  parameters: [vertex(`void f(${'int, '.repeat(300)}int);`), '255 parameters'],
};
