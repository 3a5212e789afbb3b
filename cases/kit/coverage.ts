/** Compares an antialiased picture of white triangles on black with their exact areas. */
import type { Vec2 } from '../../scene/builders/matrices.js';
import type { Image } from '../../scene/image.js';

/** In window coordinates. */
export type Triangle = [Vec2, Vec2, Vec2];

/** A resolve rounds twice: each filtered fetch, and then their mean. */
const ROUNDING = 2 / 255;

/** The part of a convex polygon where `distance` is not negative. */
function cut(polygon: Vec2[], distance: (point: Vec2) => number): Vec2[] {
  return polygon.flatMap((from, index) => {
    const to = polygon[(index + 1) % polygon.length];
    const [near, far] = [distance(from), distance(to)];
    const kept = near >= 0 ? [from] : [];
    if (near >= 0 === far >= 0) return kept;
    const t = near / (near - far);
    return [...kept, [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])] as Vec2];
  });
}

function partInPixel(polygon: Vec2[], x: number, y: number): Vec2[] {
  const sides: ((point: Vec2) => number)[] = [
    (point) => point[0] - x,
    (point) => x + 1 - point[0],
    (point) => point[1] - y,
    (point) => y + 1 - point[1],
  ];
  return sides.reduce(cut, polygon);
}

export function areaInPixel(triangle: Triangle, x: number, y: number): number {
  const part = partInPixel(triangle, x, y);
  const twice = part.reduce((sum, from, index) => {
    const to = part[(index + 1) % part.length];
    return sum + from[0] * to[1] - to[0] * from[1];
  }, 0);
  return Math.abs(twice) / 2;
}

function edgesInPixel(triangle: Triangle, x: number, y: number): number {
  return triangle.filter((from, i) => partInPixel([from, triangle[(i + 1) % 3]], x, y).length > 0)
    .length;
}

/** On a square grid, an edge miscounts each column of samples by at most half a sample. */
export function gridError(samples: number): number {
  return 1 / (2 * Math.sqrt(samples));
}

/**
 * ES 3.2 leaves the positions of multisamples open. By convention they are spread evenly, but
 * not on a grid, which costs up to half a sample more.
 */
export function patternError(samples: number): number {
  return gridError(samples) + 1 / (2 * samples);
}

/**
 * The first pixel whose red is further from the area covered than its edges explain. The triangles
 * must not overlap, and their vertices must be on the subpixel grid, so that snapping moves nothing.
 */
export function findWrongCoverage(
  { width, height, data }: Image,
  triangles: Triangle[],
  errorPerEdge: number,
): string | undefined {
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const total = (measure: typeof areaInPixel): number =>
        triangles.reduce((sum, triangle) => sum + measure(triangle, x, y), 0);
      const shown = data[4 * ((height - 1 - y) * width + x)] / 255;
      const area = total(areaInPixel);
      const allowed = total(edgesInPixel) * errorPerEdge + ROUNDING;
      if (Math.abs(shown - area) > allowed) {
        const [was, exact, error] = [shown, area, allowed].map((value) => value.toFixed(3));
        return `Pixel (${x}, ${y}) shows a coverage of ${was}; the area is ${exact} ± ${error}.`;
      }
    }
  }
  return undefined;
}
