/** Coverage that a conforming GPU may draw, beside its nearest neighbours that none may. */
import { expect } from 'chai';
import { MINIMUM_PROFILE } from '../../reference/index.js';
import { scatter } from '../../scene/builders/scatter.js';
import {
  ADDITIVE,
  barycentric,
  BLUE,
  covers,
  DEVICE,
  expectAccepted,
  expectRefused,
  GREEN,
  inBox,
  NONE,
  pictureOf,
  plain,
  PROFILES,
  range,
  rectangle,
  RED,
  sceneOf,
  shaded,
  SIZE,
  solid,
  toClip,
  unit,
  weighted,
  WHITE,
  withPixel,
} from './kit.js';

const YELLOWISH = weighted([0.5, 0.5], [RED, GREEN]);

describe('the bounds of coverage (ES 3.5.1)', () => {
  const square = sceneOf(solid(rectangle(2.5, 2.5, 9.5, 9.5), RED), {
    clear: { color: unit(GREEN) },
  });
  const squareWith = (dx, dy) =>
    pictureOf((x, y) => (inBox(x + dx, y + dy, 2.5, 2.5, 9.5, 9.5) ? RED : GREEN));

  it('accept every rule for centres on an edge', () => {
    for (const dx of [-1e-6, 1e-6]) {
      for (const dy of [-1e-6, 1e-6]) expectAccepted(square, squareWith(dx, dy));
    }
  });

  it("refuse a colour between an edge pixel's two", () => {
    const { worst, outside } = expectRefused(
      square,
      withPixel(squareWith(1e-6, 1e-6), 2, 5, YELLOWISH),
    );
    expect(outside).to.equal(1);
    expect(worst).to.include({ x: 2, y: 5 });
    expect(worst.allowed).to.have.deep.members(
      [RED, GREEN].map((color) => ({ low: color, high: color })),
    );
  });

  const COLORS = [RED, GREEN, BLUE];
  const triangleOf = (seed) =>
    [
      [1, 1],
      [12, 2],
      [5, 12],
    ].map((corner, i) => corner.map((at, axis) => at + 3 * scatter(seed, i, axis)));
  const gouraud = (triangle) =>
    pictureOf((x, y) =>
      covers(triangle, x + 1e-7, y + 1e-9) ? weighted(barycentric(triangle, x, y), COLORS) : NONE,
    );
  const moved = (triangle, move) =>
    triangle.map((corner, i) => corner.map((at, axis) => move(at, 2 * i + axis)));

  for (const profile of PROFILES) {
    it(`accept each coordinate snapped up or down to ${profile.subpixelBits} bits`, () => {
      const grid = 2 ** profile.subpixelBits;
      for (const seed of range(32)) {
        const triangle = triangleOf(seed);
        const snap = (at, key) =>
          (scatter(seed, key) < 0.5 ? Math.floor : Math.ceil)(at * grid) / grid;
        expectAccepted(
          sceneOf(shaded(triangle.map(toClip), COLORS)),
          gouraud(moved(triangle, snap)),
          [profile],
        );
      }
    });
  }

  it('refuse a shift of a quarter of a pixel', () => {
    for (const seed of range(4)) {
      const triangle = triangleOf(seed);
      const shift = (at, key) => at + (key % 2 === seed % 2 ? 0.25 : 0);
      expectRefused(sceneOf(shaded(triangle.map(toClip), COLORS)), gouraud(moved(triangle, shift)));
    }
  });

  it('refuse varyings interpolated without perspective', () => {
    const triangle = triangleOf(0);
    const positions = triangle.map(([x, y], i) => toClip([x, y, 0.5, 1 + 0.1 * i]));
    expectRefused(sceneOf(shaded(positions, COLORS)), gouraud(triangle));
  });

  describe('on a shared edge through pixel centres', () => {
    const ONCE = [100, 100, 100, 100];
    const scene = sceneOf(solid(rectangle(0, 0, SIZE, SIZE), ONCE, { state: ADDITIVE }));

    it('refuse a crack', () => {
      expectRefused(scene, withPixel(plain(ONCE), 6, 6, NONE));
    });

    it('refuse blending twice', () => {
      expectRefused(scene, withPixel(plain(ONCE), 6, 6, [200, 200, 200, 200]));
    });

    it("accept either triangle's colour", () => {
      const colors = [RED, RED, RED, GREEN, GREEN, GREEN];
      const halves = sceneOf(shaded(rectangle(0, 0, SIZE, SIZE).map(toClip), colors));
      const withDiagonal = (color) => pictureOf((x, y) => (x === y ? color : x > y ? RED : GREEN));
      for (const color of [RED, GREEN]) expectAccepted(halves, withDiagonal(color));
      for (const color of [NONE, YELLOWISH]) expectRefused(halves, withDiagonal(color));
    });
  });

  it('free all of the scissor box, and no more, for a triangle whose position is undefined', () => {
    const vertex = 'attribute vec4 position; void main() { gl_Position = sqrt(position); }';
    const lost = solid(rectangle(1, 1, 3, 3), RED, { vertex, state: { scissor: [0, 0, 5, SIZE] } });
    const scene = sceneOf([solid(rectangle(0, 0, SIZE, SIZE), GREEN), lost]);
    const redUpTo = (edge) => pictureOf((x) => (x < edge ? RED : GREEN));
    for (const edge of [0, 5]) expectAccepted(scene, redUpTo(edge));
    expectRefused(scene, redUpTo(6));
  });

  it('accept a wide point with its centre off screen, drawn or dropped', () => {
    const vertex =
      'attribute vec4 position; void main() { gl_Position = position; gl_PointSize = 8.0; }';
    const scene = sceneOf(solid([[-1, 8]], RED, { mode: 'POINTS', vertex }));
    expectAccepted(scene, plain(NONE));
    expectAccepted(
      scene,
      pictureOf((x, y) => (inBox(x, y, 0, 4, 3, 12) ? RED : NONE)),
    );
  });

  it('let a point shrink to one pixel only where the largest size is unknown', () => {
    const vertex =
      'attribute vec4 position; void main() { gl_Position = position; gl_PointSize = 5.0; }';
    const scene = sceneOf(solid([[7.5, 7.5]], RED, { mode: 'POINTS', vertex }));
    const dot = withPixel(plain(NONE), 7, 7, RED);
    expectAccepted(scene, dot, [MINIMUM_PROFILE]);
    expectRefused(scene, dot, [DEVICE]);
    expectRefused(scene, plain(NONE));
  });
});

describe('the bounds of a line (ES 3.4.1)', () => {
  const scene = sceneOf(
    solid(
      [
        [1.5, 4.5],
        [14.5, 9.5],
      ],
      WHITE,
      { mode: 'LINES' },
    ),
  );
  const heightAt = (x) => 4.5 + ((x - 1.5) * 5) / 13;
  const lineWith = (lift) =>
    pictureOf((x, y) => (x > 1 && x < 14 && Math.abs(heightAt(x) + lift - y) < 0.5 ? WHITE : NONE));

  it('accept a line within a pixel of the ideal one', () => {
    for (const lift of [0, 0.4, -0.4]) expectAccepted(scene, lineWith(lift));
  });

  it('refuse a line two pixels away', () => {
    expectRefused(scene, lineWith(2));
  });

  it('refuse a missing line', () => {
    expectRefused(scene, plain(NONE));
  });

  it('refuse a gap', () => {
    const { worst } = expectRefused(scene, withPixel(lineWith(0), 7, 6, NONE));
    expect(worst.x).to.equal(7);
    expect(worst.rule).to.match(/0 pixels thick here, not 1/);
  });

  it('refuse two pixels in one column', () => {
    const { worst } = expectRefused(scene, withPixel(lineWith(0), 7, 7, WHITE));
    expect(worst.x).to.equal(7);
    expect(worst.rule).to.match(/2 pixels thick here, not 1/);
  });
});
