/** Colours that a conforming GPU may draw, beside their nearest neighbours that none may. */
import { expect } from 'chai';
import { allowedColors, MINIMUM_PROFILE } from '../../reference/index.js';
import {
  BLACK,
  DEVICE,
  everywhere,
  expectAccepted,
  expectRefused,
  fullScreen,
  GREEN,
  grey,
  highp,
  NONE,
  pictureOf,
  plain,
  PROFILES,
  rectangle,
  RED,
  sceneOf,
  SIZE,
  solid,
  unit,
  weighted,
  WHITE,
} from './kit.js';
import { filtered, lookupScene, noise, plainLevels } from './textures.js';

function expectEitherButNoMix(scene, first, second, profiles = PROFILES) {
  for (const color of [first, second]) expectAccepted(scene, plain(color), profiles);
  expectRefused(scene, plain(weighted([0.5, 0.5], [first, second])), profiles);
}

describe('the bounds of a colour (ES 2.1.2, 4.1.6)', () => {
  it('accept the floor or the ceiling, and nothing further', () => {
    const scene = sceneOf(solid(everywhere(), grey(100.4)));
    for (const byte of [100, 101]) expectAccepted(scene, plain(grey(byte)));
    for (const byte of [99, 102]) expectRefused(scene, plain(grey(byte)));
  });

  it('keep 0 and 1 exact', () => {
    const scene = sceneOf(solid(everywhere(), RED));
    for (const color of [
      [254, 0, 0, 255],
      [255, 1, 0, 255],
    ])
      expectRefused(scene, plain(color));
  });

  it('are not widened by dithering in 8 bits', () => {
    const scene = sceneOf(solid(everywhere(), grey(100.4), { state: { dither: true } }));
    for (const byte of [99, 102]) expectRefused(scene, plain(grey(byte)));
  });

  it('accept a source that is rounded to 8 bits before blending', () => {
    const draw = solid(everywhere(), [200.6, 200.6, 200.6, 100.6], {
      state: { blendFunc: ['SRC_ALPHA', 'ZERO'] },
    });
    for (const round of [Math.floor, Math.ceil]) {
      const alpha = round(100.6);
      const color = [round(200.6), round(200.6), round(200.6), alpha].map((v) =>
        round((v * alpha) / 255),
      );
      expectAccepted(sceneOf(draw), plain(color));
    }
    expectRefused(sceneOf(draw), plain([83, 83, 83, 40]));
  });
});

describe('the bounds of a shader (GLSL 4.5.2)', () => {
  /** In real numbers a × b is c, so rounding decides which is greater. Each pixel decides alone. */
  const uniforms = { a: 0.1, c: 0.3 };
  const shader = (body, precision = 'highp') =>
    sceneOf(
      fullScreen(
        `precision ${precision} float; uniform float a, c;
 void main() { float b = 3.0 * sign(gl_FragCoord.x); ${body} }`,
        { uniforms },
      ),
    );
  const [red, green] = ['gl_FragColor = vec4(1, 0, 0, 1);', 'gl_FragColor = vec4(0, 1, 0, 1);'];

  const TIES = {
    branch: `if (a * b < c) ${red} else ${green}`,
    selection: 'gl_FragColor = a * b < c ? vec4(1, 0, 0, 1) : vec4(0, 1, 0, 1);',
    step: 'float s = step(c, a * b); gl_FragColor = vec4(s, 1.0 - s, 0, 1);',
    floor: 'float s = floor(a * b / c); gl_FragColor = vec4(s, 1.0 - s, 0, 1);',
    'early return': `${red} if (a * b < c) return; ${green}`,
  };
  for (const [name, body] of Object.entries(TIES)) {
    it(`accept either side of an uncertain ${name}, and nothing between`, () => {
      expectEitherButNoMix(shader(body), RED, GREEN);
    });
  }

  it('accept an uncertain discard either way', () => {
    expectEitherButNoMix(shader(`if (a * b < c) discard; ${red}`), RED, NONE);
  });

  it('accept π or −π on the cut of atan, and nothing between', () => {
    const body = 'gl_FragColor = vec4(vec3(0.5 + atan(a * b - c, -1.0) / 8.0), 1);';
    const angles = [Math.PI, -Math.PI].map((angle) => grey(255 * (0.5 + angle / 8)));
    expectEitherButNoMix(shader(body), ...angles);
  });

  it('keep a loop over an array, and a quotient of integers, exact', () => {
    const body = `float steps[3]; int n = int(b + 0.5);
      for (int i = 0; i < 3; i++) steps[i] = float((20 * i + 7) / n);
      gl_FragColor = vec4(steps[0], steps[1], steps[2], 255) / 255.0;`;
    expectAccepted(shader(body), plain([2, 9, 15, 255]));
    expectRefused(shader(body), plain([2, 9, 17, 255]));
  });

  it('take one side of a branch that is not close', () => {
    expectRefused(shader(`if (a * b < 1.001 * c) ${red} else ${green}`), plain(GREEN));
  });

  it('let mediump lose what highp must keep', () => {
    // A half float has steps of 1/4 at 300, so it makes 300.3 into 300.25.
    const body = 'gl_FragColor = vec4(vec3(fract(100.0 * b + c)), 1);';
    expectRefused(shader(body), plain(grey(0.25 * 255)));
    const { low, high } = allowedColors(shader(body, 'mediump'), DEVICE);
    expect(low[0]).to.be.at.most(0.25 * 255);
    expect(high[0]).to.be.at.least(0.3 * 255);
  });

  it('accept a derivative from either row of the quad, and not from the next quad', () => {
    const fragment = `#extension GL_OES_standard_derivatives : require\n${highp(
      'void main() { vec2 p = gl_FragCoord.xy; gl_FragColor = vec4(vec3(dFdx(p.x * p.y) / 16.0), 1); }',
    )}`;
    const scene = sceneOf(fullScreen(fragment), { extensions: ['OES_standard_derivatives'] });
    const fromRow = (row) => pictureOf((_, y) => grey((255 * row(y)) / 16));
    for (const row of [(y) => y, (y) => (y & ~1) + 0.5, (y) => (y | 1) + 0.5])
      expectAccepted(scene, fromRow(row));
    expectRefused(
      scene,
      fromRow((y) => y + 2),
    );
  });
});

describe('the bounds of a texture lookup (ES 3.7.7)', () => {
  const NEAREST = { minFilter: 'NEAREST', magFilter: 'NEAREST' };
  const ladder = (minFilter) => plainLevels(32, (level) => grey(50 * level), { minFilter });

  it('accept either texel at a tie, and nothing between', () => {
    const texture = { width: 2, height: 1, data: [...RED, ...GREEN], ...NEAREST };
    expectEitherButNoMix(lookupScene(texture, 'texture2D(image, (p + 0.5) / 2.0)'), RED, GREEN);
  });

  it('accept either level at a tie, and nothing between', () => {
    const lookup = `texture2D(image, vec2(p.x * ${2 ** 1.5 / 32}, 0.3))`;
    expectEitherButNoMix(lookupScene(ladder('LINEAR_MIPMAP_NEAREST'), lookup), grey(50), grey(100));
  });

  it('refuse a level that is off by a quarter where only u varies', () => {
    const scene = lookupScene(
      ladder('LINEAR_MIPMAP_LINEAR'),
      `texture2D(image, vec2(p.x * ${2 ** 2.5 / 32}, 0.3))`,
    );
    for (const level of [2.45, 2.55]) expectAccepted(scene, plain(grey(50 * level)));
    for (const level of [2.25, 2.75]) expectRefused(scene, plain(grey(50 * level)));
  });

  it('accept a scale from max(mu, mv) to mu + mv, and no other', () => {
    const scene = lookupScene(
      ladder('LINEAR_MIPMAP_LINEAR'),
      'texture2D(image, p * vec2(5, 3) / 32.0)',
    );
    const scaled = (scale) => plain(grey(50 * Math.log2(scale)));
    for (const scale of [5, Math.hypot(5, 3), 8]) expectAccepted(scene, scaled(scale));
    for (const scale of [4, 10]) expectRefused(scene, scaled(scale));
  });

  describe('with a linear filter', () => {
    const texture = noise(4, 4, { minFilter: 'LINEAR' });
    const scene = lookupScene(texture, 'texture2D(image, 0.07 * p)');
    const sampled = (filter, move) =>
      pictureOf((x, y) => filtered(texture, 0, filter, move(0.07 * x), move(0.07 * y)));
    const truncated = (bits) => (s) => Math.floor(4 * s * 2 ** bits) / 2 ** bits / 4;

    it("accept weights of the profile's bits", () => {
      expectAccepted(scene, sampled('LINEAR', truncated(8)));
      expectAccepted(scene, sampled('LINEAR', truncated(5)), [MINIMUM_PROFILE]);
      expectRefused(scene, sampled('LINEAR', truncated(5)), [DEVICE]);
    });

    it('refuse the nearest texel, and an offset of an eighth of a texel', () => {
      expectRefused(
        scene,
        sampled('NEAREST', (s) => s),
      );
      expectRefused(
        scene,
        sampled('LINEAR', (s) => s + 1 / 32),
      );
    });
  });

  it('carry the doubt of one pass into the next', () => {
    const scene = lookupScene(
      { width: SIZE, height: SIZE, ...NEAREST },
      'texture2D(image, p / 16.0)',
    );
    const first = {
      target: 'image',
      clear: { color: unit(BLACK) },
      draws: [solid(rectangle(0, 0, 5.5, SIZE), WHITE)],
    };
    const both = { ...scene, passes: [first, ...scene.passes] };
    const upTo = (edge) => pictureOf((x) => (x < edge ? WHITE : BLACK));
    for (const edge of [5, 6]) expectAccepted(both, upTo(edge));
    for (const edge of [4, 7]) expectRefused(both, upTo(edge));
  });
});

describe('the bounds of the depth test (ES 2.12.1, 4.1.5)', () => {
  const LESS = { state: { depthFunc: 'LESS' } };
  const apart = (gap) =>
    sceneOf([solid(everywhere(0.3), RED, LESS), solid(everywhere(0.3 - gap), GREEN, LESS)]);

  it('accept either surface at a tie, and nothing between', () => {
    expectEitherButNoMix(apart(2 ** -18), RED, GREEN, [MINIMUM_PROFILE]);
    expectEitherButNoMix(apart(2 ** -25), RED, GREEN, [DEVICE]);
  });

  it('take the nearer surface once the buffer can tell them apart', () => {
    expectRefused(apart(2 ** -12), plain(RED));
    expectRefused(apart(2 ** -15), plain(RED), [DEVICE]);
  });

  describe('for a surface that is drawn again (ES A.3)', () => {
    const slanted = [
      [-3.3, -2.1, 0.13, 1.7],
      [40.7, -1.3, 0.81, 0.9],
      [-1.9, 41.3, 0.57, 3.1],
    ];
    const REDRAWN = { EQUAL: GREEN, LEQUAL: GREEN, GEQUAL: GREEN, LESS: RED, NOTEQUAL: RED };

    for (const [depthFunc, color] of Object.entries(REDRAWN)) {
      it(`know the outcome of ${depthFunc}`, () => {
        const scene = sceneOf([
          solid(slanted, RED, LESS),
          solid(slanted, GREEN, { state: { depthFunc } }),
        ]);
        expectAccepted(scene, plain(color));
        expectRefused(scene, plain(color === RED ? GREEN : RED));
      });
    }
  });

  it('accept the exact slope of a polygon offset, or the larger of its parts (ES 3.5.2)', () => {
    const ramp = rectangle(0, 0, SIZE, SIZE).map(([x, y]) => [x, y, (x + y) / 64]);
    const draw = solid(ramp, GREEN, { state: { depthFunc: 'LESS', polygonOffset: [6, 0] } });
    const scene = sceneOf(draw, { clear: { depth: 20.5 / 64 } });
    const withSlope = (slope) => pictureOf((x, y) => (x + y + 6 * slope < 20.5 ? GREEN : NONE));
    for (const slope of [1, Math.SQRT2]) expectAccepted(scene, withSlope(slope));
    for (const slope of [0.7, 1.8]) expectRefused(scene, withSlope(slope));
  });
});
