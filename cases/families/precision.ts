import { family } from '../kit/family.js';
import { inBothStages } from '../kit/formulas.js';
import { glsl } from '../kit/shaders.js';

export const precision = family(
  'precision',
  'GLSL 4.5.2',
  inBothStages({
    'highp-range': {
      proves: 'highp holds magnitudes from 2^-60 to 2^60.',
      globals: 'uniform vec4 scale, inverse;',
      body: 'vec4 scaled = (a + 0.5) * scale;\nreturn max(scaled, 0.75 * scale) * inverse - 0.5;',
      uniforms: {
        scale: [2 ** 60, 2 ** -60, 2 ** 30, 2 ** -20],
        inverse: [2 ** -60, 2 ** 60, 2 ** -30, 2 ** 20],
      },
    },
    'highp-digits': {
      proves: 'highp keeps 16 bits, so a fraction survives being added to 200.',
      globals: 'uniform vec4 far, back;',
      body: 'vec4 moved = a + far;\nreturn moved - back;',
      uniforms: { far: [200, -200, 100, 50], back: [200, -200, 100, 50] },
    },
    'mediump-range': {
      proves: 'mediump holds magnitudes from 2^-13 to 2^13.',
      precision: 'mediump',
      globals: 'uniform vec4 scale, inverse;',
      body: 'vec4 scaled = (a + 1.0) * scale;\nreturn scaled * inverse - 1.0;',
      uniforms: {
        scale: [2 ** 12, 2 ** -13, 2 ** 6, 2 ** -7],
        inverse: [2 ** -12, 2 ** 13, 2 ** -6, 2 ** 7],
      },
    },
    'highest-operand': {
      proves:
        'An operation has the precision of its most precise operand, whatever the default is.',
      precision: 'lowp',
      globals: glsl`
        uniform highp float far, back;
        highp vec4 moved(highp vec4 v) { return v * 3.0 + far; }`,
      body: 'return (moved(a) - back) / 3.0;',
      uniforms: { far: 150, back: 150 },
    },
    'scoped-default': {
      proves: 'A precision statement sets the default until the end of its block.',
      spec: 'GLSL 4.5.3',
      globals: 'uniform float far, back;',
      body: glsl`
        {
          precision lowp float;
          vec2 rough = a.zw;
          b.xy = rough;
        }
        vec2 fine = a.xy;
        fine += far;
        return vec4(fine - back, b.xy);`,
      uniforms: { far: 200, back: 200 },
    },
  }),
);
