/** Small scenes in window coordinates, and pictures made from a formula. Colours run from 0 to 255. */
import { expect } from 'chai';
import { deviceProfile, judge, MINIMUM_PROFILE, render } from '../../reference/index.js';
import { EXTENSIONS } from '../../scene/enums.js';
import { parseScene } from '../../scene/parse.js';

/** A power of two, so that window coordinates survive the way to clip coordinates and back. */
export const SIZE = 16;

export const NONE = [0, 0, 0, 0];
export const BLACK = [0, 0, 0, 255];
export const WHITE = [255, 255, 255, 255];
export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];

const format = (range, precision) => ({ rangeMin: range, rangeMax: range, precision });
const inBothStages = (narrow, highp) => {
  const formats = { lowp: narrow, mediump: narrow, highp };
  return { vertex: formats, fragment: formats };
};

/** A GPU with single and half floats, and no limit on points and lines that a test would meet. */
export const DEVICE = deviceProfile({
  subpixelBits: 8,
  depthBits: 24,
  samples: 4,
  float: inBothStages(format(15, 10), format(127, 23)),
  int: inBothStages(format(15, 0), format(31, 0)),
  pointSizeRange: [1, 4096],
  lineWidthRange: [1, 4096],
  maxViewportDims: [8192, 8192],
  extensions: [...EXTENSIONS],
});
export const PROFILES = [DEVICE, MINIMUM_PROFILE];

export const range = (count) => [...Array(count).keys()];
export const unit = (color) => color.map((byte) => byte / 255);
export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
export const grey = (value) => [value, value, value, 255];
export const highp = (...lines) => ['precision highp float;', ...lines].join('\n');
export const attribute = (rows) => ({ size: rows[0].length, data: rows.flat() });

/** The sum of colours, or of other vectors, each times its weight. */
export const weighted = (weights, vectors) =>
  vectors[0].map((_, c) => weights.reduce((sum, weight, i) => sum + weight * vectors[i][c], 0));

/** `fields` may hold the first pass's `clear`, and any field of a scene. */
export function sceneOf(draws, { clear, ...fields } = {}) {
  const passes = [{ ...(clear && { clear }), draws: [draws].flat() }];
  return parseScene({ version: 1, id: 'test', width: SIZE, height: SIZE, passes, ...fields });
}

/** The clip coordinates that land on window x, y and depth z. */
export const toClip = ([x, y, z = 0.5, w = 1]) =>
  [(2 * x) / SIZE - 1, (2 * y) / SIZE - 1, 2 * z - 1, 1].map((ndc) => ndc * w);

const PLAIN_VERTEX = 'attribute vec4 position; void main() { gl_Position = position; }';

export const solid = (points, color, fields = {}) => ({
  vertex: PLAIN_VERTEX,
  fragment: highp('uniform vec4 color; void main() { gl_FragColor = color; }'),
  attributes: { position: attribute(points.map(toClip)) },
  uniforms: { color: unit(color) },
  ...fields,
});

/** Takes clip coordinates. */
export const shaded = (positions, colors, fields = {}) => ({
  vertex: `attribute vec4 position, color; varying vec4 vColor;
    void main() { gl_Position = position; vColor = color; }`,
  fragment: highp('varying vec4 vColor; void main() { gl_FragColor = vColor; }'),
  attributes: { position: attribute(positions), color: attribute(colors.map(unit)) },
  ...fields,
});

/** Two counter-clockwise triangles that share the rising diagonal. */
export const rectangle = (left, bottom, right, top, z = 0.5) =>
  [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, bottom],
    [right, top],
    [left, top],
  ].map((point) => [...point, z]);

/** One triangle over the whole picture. */
export const everywhere = (z = 0.5) => [
  [0, 0, z],
  [2 * SIZE, 0, z],
  [0, 2 * SIZE, z],
];

/** Runs a fragment shader in every pixel. */
export const fullScreen = (fragment, fields = {}) =>
  solid(everywhere(), NONE, { fragment, uniforms: {}, ...fields });

/** Makes each fragment add to its pixel, so that the picture counts them. */
export const ADDITIVE = { blendFunc: ['ONE', 'ONE'] };

/** The areas of ES 3.5.1. All three are positive inside the triangle. */
export function barycentric([a, b, c], x, y) {
  const area = (p, q, r) => (q[0] - p[0]) * (r[1] - p[1]) - (r[0] - p[0]) * (q[1] - p[1]);
  return [area([x, y], b, c), area(a, [x, y], c), area(a, b, [x, y])].map(
    (part) => part / area(a, b, c),
  );
}

export const covers = (triangle, x, y) => barycentric(triangle, x, y).every((part) => part > 0);

export const inBox = (x, y, left, bottom, right, top) =>
  x > left && x < right && y > bottom && y < top;

const offsetOf = ({ width, height }, x, y) => 4 * ((height - 1 - y) * width + x);

export const pixelAt = (image, x, y) => [...image.data.subarray(offsetOf(image, x, y)).slice(0, 4)];

export function withPixel(image, x, y, color) {
  const data = image.data.slice();
  data.set(color, offsetOf(image, x, y));
  return { ...image, data };
}

/** `model` takes the centre of a pixel, and gives its colour before clamping and rounding. */
export function pictureOf(model, { width, height } = { width: SIZE, height: SIZE }) {
  const image = { width, height, data: new Uint8ClampedArray(4 * width * height) };
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) image.data.set(model(x + 0.5, y + 0.5), offsetOf(image, x, y));
  }
  return image;
}

export const plain = (color) => pictureOf(() => color);

/** Rounding to a byte, and the error of single precision in a value that lies on a half. */
const ROUNDING = 0.51;

export function expectNominal(scene, model) {
  const image = render(scene);
  for (let y = 0; y < scene.height; y++) {
    for (let x = 0; x < scene.width; x++) {
      const wanted = model(x + 0.5, y + 0.5).map((value) => clamp(value, 0, 255));
      const actual = pixelAt(image, x, y);
      if (!actual.every((byte, c) => Math.abs(byte - wanted[c]) <= ROUNDING)) {
        expect.fail(`pixel (${x}, ${y}) is ${actual}, not ${wanted.map((v) => +v.toFixed(2))}`);
      }
    }
  }
}

export function expectAccepted(scene, picture, profiles = PROFILES) {
  for (const profile of profiles) {
    const { verdict, message } = judge(scene, picture, { profile });
    expect(verdict, `${profile.name} profile: ${message}`).to.equal('pass');
  }
}

/** Gives the judgement under the last profile. */
export function expectRefused(scene, picture, profiles = PROFILES) {
  const judgements = profiles.map((profile) => judge(scene, picture, { profile }));
  judgements.forEach(({ verdict }, i) => expect(verdict, profiles[i].name).to.equal('fail'));
  return judgements.at(-1);
}

/** The formula's picture is the nominal one, and is within the bounds. */
export function expectDrawn(scene, model) {
  expectNominal(scene, model);
  expectAccepted(scene, pictureOf(model, scene));
}
