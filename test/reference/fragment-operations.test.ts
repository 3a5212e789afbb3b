import {
  BLUE,
  everywhere,
  expectDrawn,
  expectNominal,
  fullScreen,
  GREEN,
  highp,
  inBox,
  NONE,
  range,
  rectangle,
  RED,
  sceneOf,
  SIZE,
  solid,
  unit,
  WHITE,
} from './kit.js';

/** Each takes the incoming value and the stored one. */
const COMPARISONS = {
  NEVER: () => false,
  LESS: (a, b) => a < b,
  EQUAL: (a, b) => a === b,
  LEQUAL: (a, b) => a <= b,
  GREATER: (a, b) => a > b,
  NOTEQUAL: (a, b) => a !== b,
  GEQUAL: (a, b) => a >= b,
  ALWAYS: () => true,
};

/** Columns of four pixels; the last is left alone. */
const band = (index) => ({ scissor: [4 * index, 0, 4, SIZE] });

describe('blending (ES 4.1.6)', () => {
  const [SOURCE, DESTINATION, CONSTANT] = [
    [130, 40, 90, 110],
    [30, 120, 70, 190],
    [220, 60, 140, 80],
  ];
  const [s, d, k] = [SOURCE, DESTINATION, CONSTANT].map(unit);
  // Table 4.2, by channel.
  const FACTORS = {
    ZERO: () => 0,
    ONE: () => 1,
    SRC_COLOR: (c) => s[c],
    ONE_MINUS_SRC_COLOR: (c) => 1 - s[c],
    DST_COLOR: (c) => d[c],
    ONE_MINUS_DST_COLOR: (c) => 1 - d[c],
    SRC_ALPHA: () => s[3],
    ONE_MINUS_SRC_ALPHA: () => 1 - s[3],
    DST_ALPHA: () => d[3],
    ONE_MINUS_DST_ALPHA: () => 1 - d[3],
    CONSTANT_COLOR: (c) => k[c],
    ONE_MINUS_CONSTANT_COLOR: (c) => 1 - k[c],
    CONSTANT_ALPHA: () => k[3],
    ONE_MINUS_CONSTANT_ALPHA: () => 1 - k[3],
    SRC_ALPHA_SATURATE: (c) => (c < 3 ? Math.min(s[3], 1 - d[3]) : 1),
  };
  const EQUATIONS = {
    FUNC_ADD: (source, destination) => source + destination,
    FUNC_SUBTRACT: (source, destination) => source - destination,
    FUNC_REVERSE_SUBTRACT: (source, destination) => destination - source,
    MIN_EXT: (_source, _destination, c) => Math.min(s[c], d[c]),
    MAX_EXT: (_source, _destination, c) => Math.max(s[c], d[c]),
  };
  const blended = (c, source, destination, equation = 'FUNC_ADD') =>
    255 * EQUATIONS[equation](s[c] * FACTORS[source](c), d[c] * FACTORS[destination](c), c);
  const expectBlend = (state, channel, color = SOURCE) => {
    const draw = solid(everywhere(), color, { state: { blendColor: k, ...state } });
    const fields = { width: 2, height: 2, clear: { color: d }, extensions: ['EXT_blend_minmax'] };
    expectDrawn(sceneOf(draw, fields), () => range(4).map(channel));
  };

  for (const factor of Object.keys(FACTORS)) {
    it(`weighs by ${factor}`, () => {
      expectBlend({ blendFunc: [factor, 'ZERO'] }, (c) => blended(c, factor, 'ZERO'));
      if (factor === 'SRC_ALPHA_SATURATE') return;
      expectBlend({ blendFunc: ['ZERO', factor] }, (c) => blended(c, 'ZERO', factor));
    });
  }

  for (const blendEquation of Object.keys(EQUATIONS)) {
    it(`combines by ${blendEquation}`, () => {
      const blendFunc = ['DST_ALPHA', 'ONE_MINUS_SRC_ALPHA'];
      expectBlend({ blendFunc, blendEquation }, (c) => blended(c, ...blendFunc, blendEquation));
    });
  }

  it('gives alpha its own factors and equation', () => {
    const state = {
      blendFuncSeparate: ['SRC_ALPHA', 'ONE', 'CONSTANT_ALPHA', 'DST_ALPHA'],
      blendEquationSeparate: ['FUNC_ADD', 'FUNC_REVERSE_SUBTRACT'],
    };
    expectBlend(state, (c) =>
      c < 3
        ? blended(c, 'SRC_ALPHA', 'ONE')
        : blended(c, 'CONSTANT_ALPHA', 'DST_ALPHA', 'FUNC_REVERSE_SUBTRACT'),
    );
  });

  it('clamps the source before it blends', () => {
    const state = { blendFunc: ['CONSTANT_ALPHA', 'ONE'] };
    expectBlend(state, (c) => DESTINATION[c] + [80, 0, 0, 0][c], [900, -300, 0, 0]);
  });
});

describe('the depth test (ES 4.1.5)', () => {
  const at = (z, color, state) => solid(everywhere(z), color, { state });
  const LESS = { depthFunc: 'LESS' };

  for (const [depthFunc, passes] of Object.entries(COMPARISONS)) {
    it(`compares by ${depthFunc}`, () => {
      const depths = [0.25, 0.5, 0.75];
      const tests = depths.map((z, i) => at(z, GREEN, { depthFunc, ...band(i) }));
      const scene = sceneOf([at(0.5, RED, { depthFunc: 'ALWAYS' }), ...tests]);
      expectDrawn(scene, (x) => (x < 12 && passes(depths[x >> 2], 0.5) ? GREEN : RED));
    });
  }

  const WRITES = [
    ['writes depth when it is on', LESS, RED],
    ['writes no depth under depthMask', { ...LESS, depthMask: false }, GREEN],
    ['writes no depth when it is off', {}, GREEN],
    [
      'writes depth under a colour mask',
      { ...LESS, colorMask: [false, false, false, false] },
      NONE,
    ],
    ['sees depth through its range', { ...LESS, depthRange: [0.7, 1] }, GREEN],
  ];
  for (const [name, state, color] of WRITES) {
    it(name, () => expectDrawn(sceneOf([at(0.25, RED, state), at(0.5, GREEN, LESS)]), () => color));
  }

  it('compares with the cleared depth', () => {
    const draws = [0.2, 0.4].map((z, i) => at(z, GREEN, { ...LESS, ...band(i) }));
    expectDrawn(sceneOf(draws, { clear: { depth: 0.3 } }), (x) => (x < 4 ? GREEN : NONE));
  });

  it('leaves depth alone where the shader discards', () => {
    const fragment = highp(
      'void main() { if (gl_FragCoord.x < 5.0) discard; gl_FragColor = vec4(1); }',
    );
    const scene = sceneOf([fullScreen(fragment, { state: LESS }), at(0.75, GREEN, LESS)]);
    expectDrawn(scene, (x) => (x < 5 ? GREEN : WHITE));
  });
});

describe('polygon offset (ES 3.5.2)', () => {
  // Depth rises by 1/32 a pixel, from 0.25 at x = 0 to 0.5 at x = 8.
  const ramp = rectangle(0, 0, SIZE, SIZE).map(([x, y]) => [x, y, 0.25 + x / 32]);

  for (const factor of [0, 3, -2]) {
    it(`moves a slope's crossing with a wall by ${factor} pixels for a factor of ${factor}`, () => {
      const draw = solid(ramp, GREEN, { state: { depthFunc: 'LESS', polygonOffset: [factor, 0] } });
      expectDrawn(sceneOf(draw, { clear: { depth: 0.5 } }), (x) => (x < 8 - factor ? GREEN : NONE));
    });
  }

  for (const [units, color] of [
    [-4, GREEN],
    [4, RED],
  ]) {
    it(`parts equal surfaces by ${units} units`, () => {
      const first = solid(everywhere(), RED, { state: { depthFunc: 'ALWAYS' } });
      const state = { depthFunc: 'LEQUAL', polygonOffset: [0, units] };
      expectDrawn(sceneOf([first, solid(everywhere(), GREEN, { state })]), () => color);
    });
  }

  it('does not move lines', () => {
    const state = { depthFunc: 'LESS', polygonOffset: [0, -1e7] };
    const line = solid(
      [
        [0.5, 3.5, 0.51],
        [15.5, 3.5, 0.51],
      ],
      GREEN,
      { mode: 'LINES', state },
    );
    expectNominal(sceneOf(line, { clear: { depth: 0.5 } }), () => NONE);
  });
});

describe('the stencil test (ES 4.1.4)', () => {
  const paint = (color, state) => solid(everywhere(), color, { state });

  /** Red becomes the stencil value, one bit a draw. */
  const SHOW_STENCIL = range(8).map((bit) =>
    paint([1 << bit, 0, 0, 0], {
      stencilFunc: ['EQUAL', 255, 1 << bit],
      blendFunc: ['ONE', 'ONE'],
    }),
  );
  const expectStencil = (before, draw, after) => {
    const scene = sceneOf([draw, ...SHOW_STENCIL], {
      width: 2,
      height: 2,
      clear: { stencil: before },
    });
    expectDrawn(scene, () => [after, 0, 0, 0]);
  };

  for (const [test, passes] of Object.entries(COMPARISONS)) {
    it(`compares the masked reference with the masked value by ${test}`, () => {
      const draws = [0x94, 0x95, 0x16].map((value, i) =>
        paint(GREEN, { stencilFunc: [test, value, 0x0f], ...band(i) }),
      );
      expectDrawn(sceneOf(draws, { clear: { stencil: 0x35 } }), (x) =>
        x < 12 && passes(4 + (x >> 2), 5) ? GREEN : NONE,
      );
    });
  }

  // What 0, 100 and 255 become, with a reference of 77.
  const OPERATIONS = {
    KEEP: [0, 100, 255],
    ZERO: [0, 0, 0],
    REPLACE: [77, 77, 77],
    INCR: [1, 101, 255],
    DECR: [0, 99, 254],
    INVERT: [255, 155, 0],
    INCR_WRAP: [1, 101, 0],
    DECR_WRAP: [255, 99, 254],
  };
  for (const [operation, results] of Object.entries(OPERATIONS)) {
    it(`applies ${operation}`, () => {
      const draw = paint(NONE, {
        stencilFunc: ['ALWAYS', 77, 255],
        stencilOp: ['KEEP', 'KEEP', operation],
      });
      [0, 100, 255].forEach((before, i) => expectStencil(before, draw, results[i]));
    });
  }

  const stencilOp = ['INCR', 'DECR', 'INVERT'];
  const separate = { FRONT: ['KEEP', 'KEEP', 'INCR'], BACK: ['KEEP', 'KEEP', 'DECR'] };
  const OUTCOMES = [
    [
      'takes the first operation when it fails',
      { stencilOp, stencilFunc: ['NEVER', 0, 255], depthFunc: 'NEVER' },
      101,
    ],
    ['takes the second when the depth test fails', { stencilOp, depthFunc: 'NEVER' }, 99],
    ['takes the third when both pass', { stencilOp, depthFunc: 'LESS' }, 155],
    ['writes only the bits of its mask', { stencilOp, stencilMask: 0x0f }, 100 ^ 0x0f],
    [
      'clamps its reference',
      { stencilFunc: ['ALWAYS', 300, 255], stencilOp: ['KEEP', 'KEEP', 'REPLACE'] },
      255,
    ],
    ['has operations for the front', { stencilOpSeparate: separate }, 101],
    ['has operations for the back', { stencilOpSeparate: separate, frontFace: 'CW' }, 99],
  ];
  for (const [name, state, after] of OUTCOMES) {
    it(name, () => expectStencil(100, paint(NONE, state), after));
  }

  it('changes nothing for a discarded fragment', () => {
    expectStencil(100, fullScreen('void main() { discard; }', { state: { stencilOp } }), 100);
  });

  it('always passes without a stencil buffer', () => {
    const draw = paint(GREEN, { stencilFunc: ['NEVER', 0, 255] });
    expectDrawn(sceneOf(draw, { depthFormat: 'DEPTH_COMPONENT16' }), () => GREEN);
  });
});

describe('scissor, masks and clears (ES 4.1.2, 4.2)', () => {
  it('draws only inside the scissor box', () => {
    const draw = solid(everywhere(), RED, { state: { scissor: [-2, 3, 7, 40] } });
    expectDrawn(sceneOf(draw), (x, y) => (inBox(x, y, 0, 3, 5, SIZE) ? RED : NONE));
  });

  it('writes only the channels of the colour mask', () => {
    const draw = solid(everywhere(), [10, 20, 30, 40], {
      state: { colorMask: [true, false, false, true] },
    });
    expectDrawn(sceneOf(draw, { clear: { color: unit(BLUE) } }), () => [10, 0, 255, 40]);
  });

  it('clears through the scissor box and the colour mask, and clamps the colour', () => {
    const clear = {
      color: [2, 1, -1, 0.2],
      scissor: [1, 2, 3, 4],
      colorMask: [true, false, true, true],
    };
    const passes = [
      { clear: { color: unit(BLUE) }, draws: [] },
      { clear, draws: [] },
    ];
    expectDrawn(sceneOf([], { passes }), (x, y) =>
      inBox(x, y, 1, 2, 4, 6) ? [255, 0, 0, 51] : BLUE,
    );
  });
});
