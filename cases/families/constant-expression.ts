import { byRows, chart, type Domain } from '../kit/chart.js';
import { each, family } from '../kit/family.js';
import { type Formula, inBothStages } from '../kit/formulas.js';
import { glsl, literal } from '../kit/shaders.js';
import { ANGLES, COMMON, EXPONENTIALS, GEOMETRIC } from './builtin-function.js';

/** Where in its range each component of an argument lies. */
const PLACES = {
  a: [0.07, 0.38, 0.61, 0.94],
  b: [0.83, 0.22, 0.7, 0.46],
  c: [0.3, 0.9, 0.12, 0.55],
};

function constants(domain: Domain): string {
  const declarators = (['a', 'b', 'c'] as const).map((name) => {
    const [low, high] = domain[name] ?? [0, 1];
    return `${name} = vec4(${PLACES[name].map((t) => literal(low + t * (high - low))).join(', ')})`;
  });
  return `const vec4 ${declarators.join(', ')};`;
}

/** A compiler works these out with code of its own, apart from what the GPU runs. */
function folded([[expression], ...domains]: Formula): string {
  const domain = domains[domains.length - 1];
  const [low, high] = domain.to ?? [0, 1];
  const scaled = `(value + ${literal(-low)}) / ${literal(high - low)}`;
  return `${constants(domain)} const vec4 value = ${expression}; return ${scaled};`;
}

const GROUPS = { angle: ANGLES, exponential: EXPONENTIALS, common: COMMON, geometric: GEOMETRIC };

export const constantExpression = family('constant-expression', 'GLSL 5.10', [
  each(GROUPS, (name, formulas) => ({
    id: `${name}-functions`,
    proves: `With constant arguments, these are folded to the right values: ${Object.keys(formulas).join(', ')}.`,
    drawing: () =>
      chart({ body: byRows(Object.values(formulas).map(folded)), gains: [32] }, 'fragment'),
  })),
  inBothStages({
    operators: {
      proves: 'Operators, constructors and selections on constants give constants.',
      globals: glsl`
        struct Pair { vec2 v; int n; };
        const Pair PAIR = Pair(vec2(0.25, 0.75).yx, 7 / 2);
        const mat2 SQUARE = mat2(0.5, 0.25, 0.125, 0.75) * mat2(1.0, 0.5, 0.0, 0.5);
        const int SIZE = PAIR.n > 2 && !(PAIR.v.x < 0.5) ? ivec3(1, 4, 9)[1] : 1;`,
      body: glsl`
        float list[SIZE];
        for (int i = 0; i < SIZE; i++) list[i] = a[i];
        return vec4(list[SIZE - 1], SQUARE * PAIR.v, SQUARE[0][1] * b.x);`,
    },
    'built-in-limits': {
      proves: 'The built-in constants are constant, and no less than their minimums.',
      spec: 'GLSL 7.4',
      globals: glsl`
        const bvec4 ENOUGH = bvec4(
          gl_MaxVertexAttribs >= 8 && gl_MaxVaryingVectors >= 8,
          gl_MaxVertexUniformVectors >= 128 && gl_MaxFragmentUniformVectors >= 16,
          gl_MaxTextureImageUnits >= 8 && gl_MaxCombinedTextureImageUnits >= 8,
          gl_MaxVertexTextureImageUnits >= 0 && gl_MaxDrawBuffers >= 1);`,
      body: 'return a * vec4(ENOUGH);',
    },
    literals: {
      proves: 'Decimal, octal, hexadecimal and exponent literals have their values.',
      spec: 'GLSL 4.1.3',
      body: byRows([
        'a * 0.25 + vec4(10, 010, 0x1f, 0XA) / 48.0',
        'a * 0.25 + vec4(.5, 25e-2, 0.0075E+2, 1. / 8.)',
      ]),
    },
  }),
]);
