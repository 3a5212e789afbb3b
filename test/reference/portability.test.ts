import { expect } from 'chai';
import path from 'node:path';
import { portability } from '../../reference/index.js';
import { readSceneFile } from '../../scene/read.js';
import { ROOT } from '../scene/samples.js';
import {
  BLUE,
  everywhere,
  fullScreen,
  GREEN,
  grey,
  highp,
  range,
  rectangle,
  RED,
  sceneOf,
  shaded,
  SIZE,
  solid,
  toClip,
  WHITE,
} from './kit.js';
import { lookupScene, noise, plainLevels } from './textures.js';

const example = (name) => readSceneFile(path.join(ROOT, 'test/fixtures/scenes', `${name}.json`));
const NEAREST = { minFilter: 'NEAREST', magFilter: 'NEAREST' };
const LESS = { state: { depthFunc: 'LESS' } };
const ALL = SIZE * SIZE;

/** The first line is the precision statement, so `lines[0]` is line 2. */
const fragmentScene = (lines, uniforms = {}, fields = {}) =>
  sceneOf(fullScreen(highp(...lines), { uniforms }), fields);

function expectFinding(scene, kind, stage, line) {
  const [finding] = portability(scene).findings;
  expect(finding, 'the first finding').to.include({ kind });
  if (stage) expect(finding.source).to.include({ stage, line });
  return finding;
}

describe('portability', () => {
  const EXAMPLES = {
    'derivative-in-branch': ['non-uniform-derivative', 6, 'dFdx'],
    'mediump-offset': ['precision', 5, 'vUv + scroll'],
    'pow-of-negative': ['undefined-argument', 5, 'pow('],
    'sine-hash': ['amplified-error', 4, 'fract(sin('],
  };
  for (const [name, [kind, line, text]] of Object.entries(EXAMPLES)) {
    it(`finds ${kind} on line ${line} of ${name}`, () => {
      const { source, cure } = expectFinding(
        example(`portability/${name}`),
        kind,
        'fragment',
        line,
      );
      expect(source.text).to.include(text);
      expect(cure).to.match(/^[A-Z].*\.$/);
    });
  }

  const UNDEFINED = [
    'sqrt(x)',
    'log(x)',
    'inversesqrt(x)',
    'pow(x, 1.5)',
    'asin(x - 1.0)',
    'acos(x - 1.0)',
    'clamp(0.3, 0.0, x)',
    'smoothstep(0.0, x, 0.3)',
  ];
  for (const call of UNDEFINED) {
    it(`counts the pixels where ${call} is undefined`, () => {
      const scene = fragmentScene([
        'void main() { float x = (gl_FragCoord.x - 5.0) / 16.0;',
        `  float y = ${call};`,
        '  gl_FragColor = vec4(y); }',
      ]);
      const { pixels, description } = expectFinding(scene, 'undefined-argument', 'fragment', 3);
      expect(pixels).to.equal(5 * SIZE);
      expect(description).to.include(call.split('(')[0]);
    });
  }

  it('finds a square that overflows mediump', () => {
    const lines = [
      'uniform mediump vec2 far;',
      'void main() {',
      '  mediump float size = length(far);',
      '  gl_FragColor = vec4(size / 1000.0); }',
    ];
    expect(
      expectFinding(fragmentScene(lines, { far: [300, 400] }), 'overflow', 'fragment', 4).pixels,
    ).to.equal(ALL);
  });

  it('finds an output that one path leaves unwritten', () => {
    const scene = fragmentScene([
      'void main() { if (gl_FragCoord.x > 3.0) gl_FragColor = vec4(1); }',
    ]);
    expect(expectFinding(scene, 'unwritten-output').pixels).to.equal(3 * SIZE);
  });

  it('finds a mipmapped fetch in a branch, and lets one without mipmaps be', () => {
    const lines = [
      'uniform sampler2D image;',
      'void main() { gl_FragColor = vec4(0);',
      '  if (mod(gl_FragCoord.x, 2.0) < 1.0) gl_FragColor = texture2D(image, gl_FragCoord.xy / 8.0); }',
    ];
    const withFilter = (minFilter) =>
      fragmentScene(
        lines,
        { image: 'image' },
        { textures: { image: plainLevels(16, (level) => grey(60 * level), { minFilter }) } },
      );
    expect(
      expectFinding(withFilter('LINEAR_MIPMAP_LINEAR'), 'non-uniform-derivative', 'fragment', 4)
        .pixels,
    ).to.equal(ALL / 2);
    expect(portability(withFilter('LINEAR')).findings).to.eql([]);
  });

  it('finds a texel tie', () => {
    const texture = { width: 2, height: 1, data: [...RED, ...GREEN], ...NEAREST };
    expectFinding(
      lookupScene(texture, 'texture2D(image, (p + 0.5) / 2.0)'),
      'texel-tie',
      'fragment',
      4,
    );
  });

  it('finds a depth tie, and names the later draw', () => {
    const scene = sceneOf([
      solid(everywhere(0.3), RED, LESS),
      solid(rectangle(0, 0, 8, 4, 0.299999), GREEN, LESS),
    ]);
    expect(expectFinding(scene, 'depth-tie')).to.include({ pass: 0, draw: 1, pixels: 32 });
  });

  it('finds a branch that rounding decides', () => {
    const lines = [
      'uniform float a, b;',
      'void main() { gl_FragColor = vec4(0);',
      '  if (3.0 * sign(gl_FragCoord.x) * a == b) gl_FragColor = vec4(1); }',
    ];
    expectFinding(fragmentScene(lines, { a: 0.1, b: 0.3 }), 'branch-tie', 'fragment', 4);
  });

  it('follows a varying back to the vertex shader', () => {
    const draw = shaded(everywhere().map(toClip), [RED, GREEN, BLUE], {
      vertex: `attribute vec4 position, color; varying vec4 vColor;
        void main() { gl_Position = position;
          vColor = sqrt(color - 1.5); }`,
    });
    expectFinding(sceneOf(draw), 'undefined-argument', 'vertex', 3);
  });

  it('follows a position back to the vertex shader', () => {
    const vertex = 'attribute vec4 position;\nvoid main() { gl_Position = sqrt(position); }';
    expectFinding(sceneOf(solid(everywhere(), RED, { vertex })), 'undefined-argument', 'vertex', 2);
  });

  const loopScene = (count, term) =>
    fragmentScene(
      [
        'void main() { float sum = 0.0;',
        `  for (int i = 0; i < ${count}; i++) {`,
        `    float term = ${term};`,
        '    sum += term / 20000.0; }',
        '  gl_FragColor = vec4(sum); }',
      ],
      {},
      { width: 4, height: 2 },
    );

  it('follows a sum back through a long loop', () => {
    const scene = loopScene(1000, 'log(gl_FragCoord.x + float(i) - 3.0)');
    expect(expectFinding(scene, 'undefined-argument', 'fragment', 4).pixels).to.equal(6);
  });

  it('finds a loop that counts past the range of mediump int', () => {
    expectFinding(loopScene(2000, 'gl_FragCoord.x'), 'overflow', 'fragment', 3);
  });

  it('follows a texture back to the pass that drew it', () => {
    const scene = lookupScene(
      { width: SIZE, height: SIZE, ...NEAREST },
      'texture2D(image, p / 16.0)',
    );
    const draws = [
      solid(everywhere(), WHITE),
      fullScreen(highp('void main() { gl_FragColor = vec4(log(gl_FragCoord.y - 4.0)); }')),
    ];
    const passes = [{ target: 'image', draws }, ...scene.passes];
    expect(expectFinding({ ...scene, passes }, 'undefined-argument', 'fragment', 2)).to.include({
      pass: 0,
      draw: 1,
      pixels: 4 * SIZE,
    });
  });

  it('ranks causes by their pixels, and maps how far each pixel may vary', () => {
    const { findings, spread } = portability(
      fragmentScene([
        'void main() { gl_FragColor = vec4(0, 0, 0, 1);',
        '  if (gl_FragCoord.y > 14.0) gl_FragColor.r = sqrt(-gl_FragCoord.x);',
        '  if (gl_FragCoord.y < 5.0) gl_FragColor.g = log(-gl_FragCoord.x); }',
      ]),
    );
    expect(findings.map(({ source, pixels }) => [source.line, pixels])).to.eql([
      [4, 5 * SIZE],
      [3, 2 * SIZE],
    ]);
    expect(range(SIZE).map((row) => spread[row * SIZE])).to.eql(
      range(SIZE).map((row) => (row < 2 || row > 10 ? 255 : 0)),
    );
  });

  const NAMES = [
    'box-filter',
    'mip-level',
    'ndc-position',
    'projector-texture',
    'varying-interpolation',
    'viewport-mapping',
  ];
  const slope = (from, to) => rectangle(0, 0, SIZE, SIZE).map(([x, y]) => [x, y, x ? to : from]);
  const ORDINARY = {
    ...Object.fromEntries(NAMES.map((name) => [name, () => example(name)])),
    'edges through pixel centres': () => sceneOf(solid(rectangle(2.5, 2.5, 9.5, 9.5), WHITE)),
    'a line': () =>
      sceneOf(
        solid(
          [
            [1, 2],
            [15, 9],
          ],
          WHITE,
          { mode: 'LINES' },
        ),
      ),
    'surfaces that cross': () =>
      sceneOf([solid(slope(0.2, 0.52), RED, LESS), solid(everywhere(0.35), GREEN, LESS)]),
    'a surface that is drawn twice': () =>
      sceneOf(
        [RED, GREEN].map((color) =>
          solid(slope(0.13, 0.77), color, { state: { depthFunc: 'LEQUAL' } }),
        ),
      ),
    'a linear filter over noise': () =>
      lookupScene(noise(8, 8, { minFilter: 'LINEAR' }), 'texture2D(image, 0.07 * p)'),
    'NEAREST at texel centres': () =>
      lookupScene(noise(16, 16, NEAREST), 'texture2D(image, p / 16.0)'),
    'a threshold through pixel centres': () =>
      fragmentScene(['void main() { gl_FragColor = vec4(step(0.45, 0.1 * gl_FragCoord.x)); }']),
    'an undefined value that is never shown': () =>
      fragmentScene([
        'void main() { float x = gl_FragCoord.x - 8.0, y = sqrt(x); gl_FragColor = vec4(x > 0.0 ? y / 3.0 : 0.0); }',
      ]),
    'an undefined draw that is painted over': () =>
      sceneOf([
        fullScreen(highp('void main() { gl_FragColor = vec4(log(-gl_FragCoord.x)); }')),
        solid(everywhere(), RED),
      ]),
  };
  for (const [name, build] of Object.entries(ORDINARY)) {
    it(`finds nothing in ${name}`, () => {
      expect(portability(build()).findings).to.eql([]);
    });
  }
});
