import { expect } from 'chai';
import { render } from '../../reference/index.js';
import { scatter } from '../../scene/builders/scatter.js';
import {
  ADDITIVE,
  attribute,
  BLUE,
  DEVICE,
  expectAccepted,
  expectDrawn,
  expectNominal,
  highp,
  inBox,
  NONE,
  pictureOf,
  pixelAt,
  range,
  RED,
  sceneOf,
  shaded,
  SIZE,
  solid,
  toClip,
  weighted,
} from './kit.js';

describe('points (ES 3.3)', () => {
  const pointAt = (centre, size) => ({
    vertex: `attribute vec4 position; uniform float size;
      void main() { gl_Position = position; gl_PointSize = size; }`,
    fragment: highp('void main() { gl_FragColor = vec4(gl_PointCoord, 1, 1); }'),
    mode: 'POINTS',
    attributes: { position: attribute([toClip(centre)]) },
    uniforms: { size },
  });

  for (const [cx, cy, size] of [
    [4.5, 9.5, 1],
    [8, 8, 4],
    [6.3, 7.9, 5],
    [8.1, 3.6, 2.5],
    [1.2, 14.9, 8],
  ]) {
    it(`covers the centres in a square of ${size} around (${cx}, ${cy})`, () => {
      expectNominal(sceneOf(pointAt([cx, cy], size)), (x, y) => {
        const [s, t] = [0.5 + (x - cx) / size, 0.5 - (y - cy) / size];
        return inBox(s, t, 0, 0, 1, 1) ? [255 * s, 255 * t, 255, 255] : NONE;
      });
    });
  }

  it('gives gl_PointCoord a slope of one over the size, falling in y', () => {
    const fragment = `#extension GL_OES_standard_derivatives : require
      void main() { gl_FragColor = vec4(dFdx(gl_PointCoord.s), -dFdy(gl_PointCoord.t), 0, 1); }`;
    const scene = sceneOf(
      { ...pointAt([8.5, 8.5], 5), fragment },
      { extensions: ['OES_standard_derivatives'] },
    );
    const model = (x, y) => (inBox(x, y, 6, 6, 11, 11) ? [51, 51, 0, 255] : NONE);
    expectNominal(scene, model);
    expectAccepted(scene, pictureOf(model), [DEVICE]);
  });

  it('drops a point beyond the far plane', () => {
    expectDrawn(sceneOf(pointAt([8, 8, 1.01], 4)), () => NONE);
  });
});

describe('lines (ES 3.4)', () => {
  /** The distance |dx| + |dy| is least at an end of the segment, or where one of its terms is 0. */
  function exitsDiamond([a, b], x, y) {
    const distanceAt = (t) => {
      const [px, py] = weighted([1 - t, t], [a, b]);
      return Math.abs(px - x) + Math.abs(py - y);
    };
    const turns = [0, (x - a[0]) / (b[0] - a[0]), (y - a[1]) / (b[1] - a[1])];
    return distanceAt(1) > 0.5 && turns.some((t) => t >= 0 && t <= 1 && distanceAt(t) < 0.5);
  }
  const segmentsOver = (segments) => (x, y) => [
    60 * segments.filter((segment) => exitsDiamond(segment, x, y)).length,
    0,
    0,
    0,
  ];
  const lines = (points, mode, state) =>
    sceneOf(solid(points, [60, 0, 0, 0], { mode, state: { ...ADDITIVE, ...state } }));

  it('leaves out the last pixel of a line between two centres', () => {
    const drawn = (from, to) => {
      const image = render(
        lines(
          [
            [from, 3.5],
            [to, 3.5],
          ],
          'LINES',
        ),
      );
      return range(SIZE).filter((x) => pixelAt(image, x, 3)[0]);
    };
    expect(drawn(2.5, 6.5)).to.eql([2, 3, 4, 5]);
    expect(drawn(6.5, 2.5)).to.eql([3, 4, 5, 6]);
  });

  it('draws the pixels whose diamonds a random segment exits', () => {
    for (const seed of range(40)) {
      const ends = range(2).map((end) => range(2).map((axis) => SIZE * scatter(seed, end, axis)));
      expectDrawn(lines(ends, 'LINES'), segmentsOver([ends]));
    }
  });

  const CORNERS = [
    [1.5, 1.5],
    [12.5, 4.5],
    [9.5, 13.5],
    [2.5, 10.5],
  ];
  const JOINS = { LINES: [0, 2], LINE_STRIP: [0, 1, 2], LINE_LOOP: [0, 1, 2, 3] };
  for (const [mode, starts] of Object.entries(JOINS)) {
    it(`joins the vertices of ${mode}`, () => {
      const segments = starts.map((start) => [CORNERS[start], CORNERS[(start + 1) % 4]]);
      expectDrawn(lines(CORNERS, mode), segmentsOver(segments));
    });
  }

  for (const [lineWidth, rows] of [
    [0.3, 1],
    [2, 2],
    [3.4, 3],
  ]) {
    it(`makes a line of width ${lineWidth} a column of ${rows}`, () => {
      const ends = [
        [2.4, 5.3],
        [13.6, 9.1],
      ];
      const lowered = ends.map(([x, y]) => [x, y - (rows - 1) / 2]);
      const copies = range(rows).map((row) => lowered.map(([x, y]) => [x, y + row]));
      expectDrawn(lines(ends, 'LINES', { lineWidth }), segmentsOver(copies));
    });
  }

  it('interpolates along a line with perspective', () => {
    const ends = [toClip([0.5, 3.5, 0.5, 1]), toClip([15.5, 3.5, 0.5, 3])];
    expectDrawn(sceneOf(shaded(ends, [RED, BLUE], { mode: 'LINES' })), (x, y) => {
      const t = (x - 0.5) / 15;
      const far = t / 3 / (1 - t + t / 3);
      return y === 3.5 && t < 1 ? weighted([1 - far, far], [RED, BLUE]) : NONE;
    });
  });
});
