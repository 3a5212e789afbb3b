/** What snapping may do to the shape of a triangle, or of the polygon that clipping leaves of it. */
import type { Latitude, Piece } from './latitude.js';

/** In window coordinates, with its shares of the triangle's three corners. */
export interface Point {
  shares: number[];
  x: number;
  y: number;
  /** How far rounding and snapping may move it. */
  shiftX: number;
  shiftY: number;
}

/** Pieces whose slopes change by less than this share are not told apart. */
const SLIGHT_WOBBLE = 1 / 64;

/** Whether moving the vertices by (dx, dy) may turn the polygon over. */
export function isThin(polygon: Point[], dx: number, dy: number): boolean {
  let [area, change] = [0, 0];
  polygon.forEach(({ x }, k) => {
    const [before, after] = [polygon.at(k - 1) as Point, polygon[(k + 1) % polygon.length]];
    area += x * (after.y - before.y);
    change += Math.abs(after.y - before.y) * dx + Math.abs(after.x - before.x) * dy + 2 * dx * dy;
  });
  return !(Math.abs(area) > change);
}

/** A GPU may divide a polygon into triangles in any way, so any three vertices make a piece. */
export function findWobble(latitude: Latitude, polygons: Point[][], dx: number, dy: number): void {
  for (const polygon of polygons) {
    for (let i = 2; i < polygon.length; i++) {
      for (let j = 1; j < i; j++) {
        for (let k = 0; k < j; k++) {
          const piece = pieceOf([polygon[k], polygon[j], polygon[i]], dx, dy);
          if (!piece) continue;
          const [alongX, alongY] = piece.wobble;
          if (polygon.length > 3 && alongX * dx + alongY * dy > SLIGHT_WOBBLE)
            latitude.slivers.push(piece);
          else
            latitude.wobble = [
              Math.max(latitude.wobble[0], alongX),
              Math.max(latitude.wobble[1], alongY),
            ];
        }
      }
    }
  }
}

function pieceOf(corners: Point[], dx: number, dy: number): Piece | undefined {
  const [a, b, c] = corners;
  const area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
  if (!Number.isFinite(area)) return undefined;
  const sign = area < 0 ? -1 : 1;
  const reach: number[] = [];
  let [alongX, alongY] = [0, 0];
  corners.forEach((from, k) => {
    const to = corners[(k + 1) % 3];
    const [nx, ny] = [sign * (from.y - to.y), sign * (to.x - from.x)];
    // A pixel that only completes a quad is one more pixel away.
    reach.push(
      nx,
      ny,
      Math.abs(nx) * (dx + 1) + Math.abs(ny) * (dy + 1) - nx * from.x - ny * from.y,
    );
    alongX += Math.abs(nx);
    alongY += Math.abs(ny);
  });
  const leastArea = Math.abs(area) - alongX * dx - alongY * dy;
  return {
    reach,
    wobble: leastArea > 0 ? [alongX / leastArea, alongY / leastArea] : [Infinity, Infinity],
  };
}
