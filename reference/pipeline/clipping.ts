/** The clip volume (ES 2.13). */

/** Left, right, bottom, top, near and far, in that order. */
export const CLIP_PLANES = 6;
export const NEAR_PLANE = 4;

/** Not negative where the vertex at `at` is inside the plane. */
export function clipDistance(vertices: Float64Array, at: number, plane: number): number {
  const coordinate = vertices[at + (plane >> 1)];
  return vertices[at + 3] + (plane & 1 ? -coordinate : coordinate);
}

/** A bit for each plane that the vertex is outside. */
export function outcode(vertices: Float64Array, at: number): number {
  let code = 0;
  for (let plane = 0; plane < CLIP_PLANES; plane++) {
    if (!(clipDistance(vertices, at, plane) >= 0)) code |= 1 << plane;
  }
  return code;
}

/** How far inside a plane a corner is. */
export type Distance = (corner: number, plane: number) => number;

/** The part of a segment that is inside, as shares of the way along it. */
export function clipSegment(distance: Distance): [from: number, to: number] | undefined {
  let [from, to] = [0, 1];
  for (let plane = 0; plane < CLIP_PLANES; plane++) {
    const [start, end] = [distance(0, plane), distance(1, plane)];
    if (!(start >= 0 || end >= 0)) return undefined;
    if (start < 0) from = Math.max(from, start / (start - end));
    if (end < 0) to = Math.min(to, start / (start - end));
  }
  return from <= to ? [from, to] : undefined;
}

/** The part of a triangle that is inside: for each vertex, the shares of the three corners. */
export function clipTriangle(distance: Distance): number[][] {
  let polygon = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  for (let plane = 0; plane < CLIP_PLANES; plane++) {
    const [a, b, c] = [distance(0, plane), distance(1, plane), distance(2, plane)];
    if (a >= 0 && b >= 0 && c >= 0) continue;
    const inside = polygon.map((shares) => shares[0] * a + shares[1] * b + shares[2] * c);
    polygon = polygon.flatMap((shares, i, all) => {
      const next = (i + 1) % all.length;
      const kept = inside[i] >= 0 ? [shares] : [];
      const t = inside[i] / (inside[i] - inside[next]);
      if (inside[i] * inside[next] < 0) kept.push(shares.map((s, k) => s + t * (all[next][k] - s)));
      return kept;
    });
  }
  return polygon;
}
