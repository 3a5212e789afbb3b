/**
 * A primitive as functions of the window position, set up in homogeneous coordinates, so that
 * vertices at or behind the eye need no special case.
 */
import type { Rectangle, State } from '../../scene/scene.js';

/** A function a·x + b·y + c takes three numbers in a row. */
export const PLANE = 3;

export class Primitive {
  /** Counts on through the instances. */
  index = -1;
  isFront = true;
  /** Where each corner's outputs start in the vertex array. */
  readonly corners = new Int32Array(3);
  /** For each corner, its barycentric weight divided by its w (ES 3.5.1). They add up to 1/w. */
  readonly weights = new Float64Array(3 * PLANE);
  /** Planes that are not negative inside. A triangle's first three lie opposite its corners. */
  readonly edges = new Float64Array(5 * PLANE);
  edgeCount = 0;
  /** z in normalised device coordinates. */
  readonly depth = new Float64Array(PLANE);
  /** For a point: its centre and size. */
  readonly sprite = new Float64Array(3);
  /** Homogeneous window coordinates (x·w, y·w, w) of the corners. */
  readonly homogeneous = new Float64Array(9);

  constructor(readonly viewport: Rectangle) {}

  /** Applies the viewport transform (ES 2.12.1), without dividing. */
  place(vertices: Float64Array): void {
    const { viewport, homogeneous, corners } = this;
    const halfWidth = viewport[2] / 2;
    const halfHeight = viewport[3] / 2;
    for (let corner = 0; corner < 3; corner++) {
      const at = corners[corner];
      const w = vertices[at + 3];
      homogeneous[3 * corner] = vertices[at] * halfWidth + w * (viewport[0] + halfWidth);
      homogeneous[3 * corner + 1] = vertices[at + 1] * halfHeight + w * (viewport[1] + halfHeight);
      homogeneous[3 * corner + 2] = w;
    }
  }

  /**
   * Returns a number that is positive for a counter-clockwise triangle. Two triangles get exactly
   * opposite planes for an edge that they share, which makes the edge watertight.
   */
  setUpTriangle(vertices: Float64Array): number {
    const { homogeneous: h, edges, weights } = this;
    for (let corner = 0; corner < 9; corner += 3) {
      const p = (corner + 3) % 9;
      const q = (corner + 6) % 9;
      edges[corner] = h[p + 1] * h[q + 2] - h[q + 1] * h[p + 2];
      edges[corner + 1] = h[q] * h[p + 2] - h[p] * h[q + 2];
      edges[corner + 2] = h[p] * h[q + 1] - h[q] * h[p + 1];
    }
    const determinant = edges[0] * h[0] + edges[1] * h[1] + edges[2] * h[2];
    const inverse = 1 / determinant;
    for (let i = 0; i < 9; i++) {
      weights[i] = edges[i] * inverse;
      if (determinant < 0) edges[i] = -edges[i];
    }
    this.edgeCount = 3;
    this.setUpDepth(vertices);
    return determinant;
  }

  /** Attributes follow the nearest point of the line (ES 3.4.1). `from` and `to` survive clipping. */
  setUpLine(vertices: Float64Array, from: LineEnd, to: LineEnd): void {
    const { weights } = this;
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const lengthSquared = dx * dx + dy * dy || Infinity;
    const along = [dx, dy, -(dx * from.x + dy * from.y)].map((term) => term / lengthSquared);
    for (let corner = 0; corner < 2; corner++) {
      const start = (corner ? from.t : 1 - from.t) / from.w;
      const end = (corner ? to.t : 1 - to.t) / to.w;
      for (let i = 0; i < PLANE; i++) weights[PLANE * corner + i] = (end - start) * along[i];
      weights[PLANE * corner + 2] += start;
    }
    this.setUpDepth(vertices);
  }

  setUpPoint(vertices: Float64Array, size: number): void {
    const { homogeneous: h, sprite } = this;
    this.weights[2] = 1 / h[2];
    sprite[0] = h[0] / h[2];
    sprite[1] = h[1] / h[2];
    sprite[2] = size;
    this.setUpDepth(vertices);
  }

  /** The end of a line at the share `t` of the way, in clip space, from its first vertex. */
  lineEnd(t: number): LineEnd {
    const h = this.homogeneous;
    const [x, y, w] = [0, 1, 2].map((i) => h[i] * (1 - t) + h[3 + i] * t);
    return { t, x: x / w, y: y / w, w };
  }

  addEdge(a: number, b: number, c: number): void {
    const at = PLANE * this.edgeCount++;
    this.edges[at] = a;
    this.edges[at + 1] = b;
    this.edges[at + 2] = c;
  }

  private setUpDepth(vertices: Float64Array): void {
    const { weights, corners } = this;
    for (let i = 0; i < PLANE; i++) {
      this.depth[i] =
        weights[i] * vertices[corners[0] + 2] +
        weights[3 + i] * vertices[corners[1] + 2] +
        weights[6 + i] * vertices[corners[2] + 2];
    }
  }
}

/** `x` and `y` are window coordinates. */
export interface LineEnd {
  t: number;
  x: number;
  y: number;
  w: number;
}

export function facesFront(determinant: number, { frontFace }: State): boolean {
  return determinant > 0 === (frontFace !== 'CW');
}

export function isCulled(isFront: boolean, { cullFace }: State): boolean {
  return cullFace !== undefined && cullFace !== (isFront ? 'BACK' : 'FRONT');
}
