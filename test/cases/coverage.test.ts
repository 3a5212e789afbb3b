import { expect } from 'chai';
import {
  areaInPixel,
  findWrongCoverage,
  gridError,
  patternError,
} from '../../cases/kit/coverage.js';
import { SILHOUETTE_SIZE, SILHOUETTES } from '../../cases/kit/silhouettes.js';

function contains(triangle, x, y) {
  const sides = triangle.map(([x0, y0], i) => {
    const [x1, y1] = triangle[(i + 1) % 3];
    return (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0);
  });
  return sides.every((side) => side > 0) || sides.every((side) => side < 0);
}

/** Counts a grid of samples in each pixel, which shares no code with the check. */
function sampled(triangles, side, { shift = 0, dropped = 0 } = {}) {
  const size = SILHOUETTE_SIZE;
  const data = new Uint8Array(4 * size * size);
  for (let pixel = 0; pixel < size * size; pixel++) {
    let hits = 0;
    for (let sample = dropped; sample < side * side; sample++) {
      const x = (pixel % size) + ((sample % side) + 0.5) / side + shift;
      const y = size - 1 - Math.floor(pixel / size) + (Math.floor(sample / side) + 0.5) / side;
      if (triangles.some((triangle) => contains(triangle, x, y))) hits++;
    }
    data[4 * pixel] = Math.round((255 * hits) / side ** 2);
  }
  return { width: size, height: size, data };
}

describe('the exact-area check', () => {
  // prettier-ignore
  const corner = [[0, 0], [2, 0], [0, 1]];

  it('measures the part of a triangle in a pixel', () => {
    expect(areaInPixel(corner, 0, 0)).to.be.closeTo(0.75, 1e-12);
    expect(areaInPixel(corner, 1, 0)).to.be.closeTo(0.25, 1e-12);
    expect(areaInPixel(corner, 1, 1)).to.equal(0);
  });

  for (const [name, triangles] of Object.entries(SILHOUETTES)) {
    it(`accepts ${name} at 2×2, 4×4 and 8×8 samples`, () => {
      for (const side of [2, 4, 8]) {
        const picture = sampled(triangles, side);
        expect(findWrongCoverage(picture, triangles, gridError(side ** 2))).to.equal(undefined);
      }
    });
  }

  const { edges } = SILHOUETTES;
  for (const [fault, picture, error] of [
    ['fewer samples than claimed', sampled(edges, 2), gridError(64)],
    ['one sample in 64 dropped', sampled(edges, 8, { dropped: 1 }), gridError(64)],
    ['a shift of an eighth of a pixel', sampled(edges, 8, { shift: 0.125 }), gridError(64)],
    ['one sample where four are claimed', sampled(edges, 1), patternError(4)],
  ]) {
    it(`rejects ${fault}, and names a pixel`, () => {
      expect(findWrongCoverage(picture, edges, error)).to.match(/^Pixel \(\d+, \d+\) shows/);
    });
  }
});
