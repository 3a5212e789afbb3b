import { expect } from 'chai';
import { render } from '../../reference/index.js';
import { scatter } from '../../scene/builders/scatter.js';
import {
  ADDITIVE,
  barycentric,
  BLUE,
  covers,
  everywhere,
  expectDrawn,
  expectNominal,
  fullScreen,
  GREEN,
  grey,
  highp,
  inBox,
  NONE,
  range,
  rectangle,
  RED,
  sceneOf,
  shaded,
  SIZE,
  solid,
  toClip,
  weighted,
  WHITE,
} from './kit.js';

const PRIMARIES = [RED, GREEN, BLUE];
const TRIANGLE = [
  [1.1, 2.3],
  [14.7, 0.9],
  [6.2, 15.4],
];

describe('the viewport (ES 2.12.1)', () => {
  const showNdc = {
    vertex: `attribute vec4 position; varying vec2 ndc;
      void main() { gl_Position = position; ndc = position.xy; }`,
    fragment: highp(
      'varying vec2 ndc; void main() { gl_FragColor = vec4(0.5 * ndc + 0.5, 0, 1); }',
    ),
  };

  for (const viewport of [
    [0, 0, 16, 16],
    [3, 5, 7, 9],
    [9, 2, 1, 1],
    [-6, 10, 13, 20],
  ]) {
    it(`maps −1 and 1 to the edges of ${viewport}, and draws nothing outside`, () => {
      const [left, bottom, width, height] = viewport;
      expectDrawn(sceneOf(fullScreen('', { ...showNdc, state: { viewport } })), (x, y) =>
        inBox(x, y, left, bottom, left + width, bottom + height)
          ? [(255 * (x - left)) / width, (255 * (y - bottom)) / height, 0, 255]
          : NONE,
      );
    });
  }

  it('puts the top row first in an image', () => {
    const { data } = render(sceneOf(solid(rectangle(0, 15, 1, 16), RED)));
    expect([...data.subarray(0, 8)]).to.eql([...RED, ...NONE]);
  });

  it('gives gl_FragCoord the centre of the pixel, the depth within its range, and 1/w', () => {
    const draw = solid(
      everywhere(0.25).map((point) => [...point, 4]),
      NONE,
      {
        fragment: highp('void main() { gl_FragColor = gl_FragCoord / vec4(16, 16, 1, 1); }'),
        state: { depthRange: [0.2, 0.6] },
      },
    );
    expectDrawn(sceneOf(draw), (x, y) => [x / 16, y / 16, 0.3, 1 / 4].map((v) => 255 * v));
  });

  it('takes clip (0, −1, 2/3, 2) to (500, 250, 0.667) in a viewport of 1000×1000', () => {
    const draw = {
      vertex: 'void main() { gl_Position = vec4(0, -1, 2.0 / 3.0, 2); gl_PointSize = 2.0; }',
      fragment: highp('void main() { gl_FragColor = vec4(gl_PointCoord, gl_FragCoord.z, 1); }'),
      mode: 'POINTS',
      attributes: {},
      count: 1,
      // Shifted, so that (500, 250) is (8, 8) of a small picture.
      state: { viewport: [8 - 500, 8 - 250, 1000, 1000] },
    };
    expectDrawn(sceneOf(draw), (x, y) =>
      inBox(x, y, 7, 7, 9, 9) ? [(x - 7) / 2, (9 - y) / 2, 2 / 3, 1].map((v) => 255 * v) : NONE,
    );
  });
});

describe('interpolation (ES 3.5.1)', () => {
  for (const ws of [
    [1, 1, 1],
    [1, 2, 4],
    [0.01, 1, 100],
  ]) {
    const positions = TRIANGLE.map(([x, y], i) => toClip([x, y, [0.1, 0.9, 0.4][i], ws[i]]));

    it(`divides varyings by w = ${ws}`, () => {
      expectDrawn(sceneOf(shaded(positions, PRIMARIES)), (x, y) => {
        if (!covers(TRIANGLE, x, y)) return NONE;
        const parts = barycentric(TRIANGLE, x, y).map((part, i) => part / ws[i]);
        const total = parts[0] + parts[1] + parts[2];
        return weighted(parts, PRIMARIES).map((value) => value / total);
      });
    });

    it(`keeps depth affine in the window under w = ${ws}`, () => {
      const fragment = highp('void main() { gl_FragColor = vec4(gl_FragCoord.zzz, 1); }');
      expectDrawn(sceneOf(shaded(positions, PRIMARIES, { fragment })), (x, y) =>
        covers(TRIANGLE, x, y)
          ? weighted(
              barycentric(TRIANGLE, x, y),
              [0.1, 0.9, 0.4].map((z) => grey(255 * z)),
            )
          : NONE,
      );
    });
  }
});

describe('clipping (ES 2.13)', () => {
  const determinant = (p, q, r) =>
    p[0] * (q[1] * r[2] - q[2] * r[1]) -
    p[1] * (q[0] * r[2] - q[2] * r[0]) +
    p[2] * (q[0] * r[1] - q[1] * r[0]);

  /** Finds the point of the triangle on the ray through a pixel by Cramer's rule, with no clipping. */
  function castRay(positions, x, y) {
    const corners = positions.map(([cx, cy, , w]) => [cx, cy, w]);
    const ray = [...toClip([x, y]).slice(0, 2), 1];
    const parts = range(3).map(
      (i) => determinant(...corners.with(i, ray)) / determinant(...corners),
    );
    const weights = parts.map((part) => part / (parts[0] + parts[1] + parts[2]));
    const [, , z, w] = weighted(weights, positions);
    return parts.every((part) => part > 0) && Math.abs(z) < w ? weighted(weights, PRIMARIES) : NONE;
  }

  const CROSSING = {
    'the four sides': [
      [-1.9, -1.3, 0, 1],
      [2.3, -0.6, 0, 1.2],
      [-0.3, 2.7, 0, 0.9],
    ],
    'the near plane': [
      [-0.9, -0.8, -2.1, 1],
      [0.9, -0.7, 0.3, 1],
      [0.13, 1.7, 0.2, 2],
    ],
    'the near and far planes': [
      [-0.9, -0.8, -2.1, 1],
      [0.9, -0.7, 2.3, 1],
      [0.1, 0.9, 0.2, 1],
    ],
    'w = 0 at one vertex': [
      [-0.7, -0.61, 0, 1],
      [0.8, -0.53, 0, 1],
      [0.13, 1, -0.2, 0],
    ],
    'w < 0 at one vertex': [
      [-0.7, 0.31, 0.5, 1],
      [1.3, 0.53, 0.9, 2],
      [0.13, -1.1, -1.9, -0.7],
    ],
    'w < 0 at two vertices': [
      [0.1, 0.63, 0.5, 1.1],
      [1.3, -1.5, -1.9, -0.4],
      [-1.6, -1.1, -1.7, -0.7],
    ],
  };
  for (const [name, positions] of Object.entries(CROSSING)) {
    it(`keeps what is visible of a triangle across ${name}`, () => {
      const scene = sceneOf(shaded(positions, PRIMARIES));
      expect(render(scene).data.filter(Boolean).length, 'bytes drawn').to.be.above(100);
      expectDrawn(scene, (x, y) => castRay(positions, x, y));
    });
  }

  it('draws nothing of a triangle behind the eye, although it divides to a visible one', () => {
    const positions = TRIANGLE.map(([x, y]) => toClip([x, y, 0.5, -1]));
    expectDrawn(sceneOf(shaded(positions, PRIMARIES)), () => NONE);
  });
});

describe('shared edges (ES 3.5.1)', () => {
  const ONCE = [50, 50, 50, 50];

  /** 4×4 cells over the whole picture, with the inner vertices moved to multiples of `step`. */
  function mesh(seed, step) {
    const vertex = (...cell) => {
      const moved = cell.map((at, axis) => {
        const jitter = at % 4 === 0 ? 0 : 1.9 * (scatter(seed, axis, ...cell) - 0.5);
        return 4 * at + step * Math.round(jitter / step);
      });
      return [...moved, 0.5, 2 ** Math.floor(4 * scatter(seed, ...cell))];
    };
    return range(16).flatMap((cell) =>
      rectangle(0, 0, 1, 1).map(([i, j]) => vertex((cell % 4) + i, (cell >> 2) + j)),
    );
  }

  for (const [name, step] of Object.entries({ 'on centres and corners': 0.5, anywhere: 1e-4 })) {
    it(`covers each pixel once with a mesh whose vertices lie ${name}`, () => {
      for (const seed of range(5)) {
        expectDrawn(sceneOf(solid(mesh(seed, step), ONCE, { state: ADDITIVE })), () => ONCE);
      }
    });
  }

  it('covers a pixel once where eight triangles meet at its centre', () => {
    const rim = [
      [1, 0],
      [1, 1],
      [0, 1],
      [-1, 1],
      [-1, 0],
      [-1, -1],
      [0, -1],
      [1, -1],
      [1, 0],
    ];
    const fan = [[0, 0], ...rim].map((way) => way.map((step) => 7.5 + 12 * step));
    expectDrawn(sceneOf(solid(fan, ONCE, { mode: 'TRIANGLE_FAN', state: ADDITIVE })), () => ONCE);
  });

  it('draws nothing of a triangle without area', () => {
    expectNominal(
      sceneOf(
        solid(
          [
            [0.5, 0.5],
            [8.5, 8.5],
            [4.5, 4.5],
          ],
          WHITE,
        ),
      ),
      () => NONE,
    );
  });
});

describe('assembly and facing (ES 2.6.1, 3.5.1)', () => {
  const POINTS = [
    [1.1, 1.3],
    [7.3, 0.6],
    [3.2, 8.9],
    [13.7, 6.1],
    [8.4, 15.2],
  ];
  const ASSEMBLIES = [
    [{ mode: 'TRIANGLES' }, [[0, 1, 2]]],
    [
      { mode: 'TRIANGLE_STRIP' },
      [
        [0, 1, 2],
        [1, 2, 3],
        [2, 3, 4],
      ],
    ],
    [
      { mode: 'TRIANGLE_STRIP', state: { ...ADDITIVE, cullFace: 'BACK' } },
      [
        [0, 1, 2],
        [1, 2, 3],
        [2, 3, 4],
      ],
    ],
    [
      { mode: 'TRIANGLE_FAN' },
      [
        [0, 1, 2],
        [0, 2, 3],
        [0, 3, 4],
      ],
    ],
    [{ mode: 'TRIANGLE_FAN', first: 1, count: 3 }, [[1, 2, 3]]],
    [{ indices: [4, 0, 3, 1, 1, 1] }, [[4, 0, 3]]],
    [{ indices: [0, 1, 2, 4, 3], first: 2 }, [[2, 4, 3]]],
  ];
  for (const [fields, triangles] of ASSEMBLIES) {
    it(`makes ${JSON.stringify(triangles)} of ${JSON.stringify(fields)}`, () => {
      expectDrawn(sceneOf(solid(POINTS, [60, 0, 0, 0], { state: ADDITIVE, ...fields })), (x, y) => {
        const over = triangles.filter((corners) =>
          covers(
            corners.map((i) => POINTS[i]),
            x,
            y,
          ),
        );
        return [60 * over.length, 0, 0, 0];
      });
    });
  }

  // What a counter-clockwise and a clockwise triangle show: green is the front, and red the back.
  const FACINGS = [
    [{}, GREEN, RED],
    [{ frontFace: 'CW' }, RED, GREEN],
    [{ cullFace: 'BACK' }, GREEN, NONE],
    [{ cullFace: 'FRONT' }, NONE, RED],
    [{ cullFace: 'BACK', frontFace: 'CW' }, NONE, GREEN],
    [{ cullFace: 'FRONT_AND_BACK' }, NONE, NONE],
  ];
  for (const [state, counterClockwise, clockwise] of FACINGS) {
    it(`tells front from back under ${JSON.stringify(state)}`, () => {
      const points = [...rectangle(0, 0, 8, SIZE), ...rectangle(8, 0, SIZE, SIZE).reverse()];
      const fragment =
        'void main() { gl_FragColor = vec4(!gl_FrontFacing, gl_FrontFacing, 0, 1); }';
      const scene = sceneOf(solid(points, NONE, { fragment, state }));
      expectDrawn(scene, (x) => (x < 8 ? counterClockwise : clockwise));
    });
  }
});
