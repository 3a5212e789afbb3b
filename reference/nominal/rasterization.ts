/** Which pixels an ideal GPU gives a point, a line or a triangle (ES 3.3 to 3.5). */
import type { PrimitiveKind } from '../pipeline/assembly.js';
import {
  CLIP_PLANES,
  clipDistance,
  clipSegment,
  NEAR_PLANE,
  outcode,
} from '../pipeline/clipping.js';
import type { Box } from '../pipeline/plan.js';
import { facesFront, isCulled, type LineEnd } from '../pipeline/primitive.js';
import { centresIn } from '../pipeline/scanner.js';
import { VERTEX_OUTPUT } from '../shader/ir.js';
import type { FragmentStage } from './fragments.js';

/** `visible` is the writable part of the viewport, which wide points and lines may overstep. */
export const RASTERIZERS: Record<PrimitiveKind, (stage: FragmentStage, visible: Box) => void> = {
  point,
  line,
  triangle,
};

function point({ primitive, vertices, scanner, plan }: FragmentStage): void {
  const at = primitive.corners[0];
  if (outcode(vertices, at) !== 0) return;
  const size = Math.max(1, vertices[at + VERTEX_OUTPUT.pointSize]);
  primitive.setUpPoint(vertices, size);
  const [x, y] = primitive.sprite;
  const half = size / 2;
  scanner.scan(
    centresIn(plan.writable, x - half, y - half, x + half, y + half),
    primitive.edges,
    0,
  );
}

function line({ primitive, vertices, scanner, plan }: FragmentStage): void {
  const part = clipSegment((corner, plane) =>
    clipDistance(vertices, primitive.corners[corner], plane),
  );
  if (!part) return;
  const [from, to] = part.map((t) => primitive.lineEnd(t));
  primitive.setUpLine(vertices, from, to);
  const width = Math.max(1, Math.round(plan.state.lineWidth ?? 1));
  const isXMajor = Math.abs(to.x - from.x) >= Math.abs(to.y - from.y);
  // ES 3.4.1 breaks ties by moving the ends by (−ε, −ε²). A wide line starts lower (ES 3.4.2).
  const alongMajor = ({ x, y }: LineEnd): [number, number] =>
    isXMajor ? [x - 1e-5, y - 1e-10 - (width - 1) / 2] : [y - 1e-10, x - 1e-5 - (width - 1) / 2];
  const { left, bottom, right, top } = plan.writable;
  const columns: [number, number] = isXMajor ? [left, right] : [bottom, top];
  for (const [major, minor] of diamondExits(alongMajor(from), alongMajor(to), columns)) {
    const box = isXMajor
      ? centresIn(plan.writable, major, minor, major + 1, minor + width)
      : centresIn(plan.writable, minor, major, minor + width, major + 1);
    scanner.scan(box, primitive.edges, 0);
  }
}

/** The pixels whose diamonds the segment leaves, for a slope of at most 1. */
function diamondExits(
  [x0, y0]: [number, number],
  [x1, y1]: [number, number],
  [first, end]: [number, number],
): [number, number][] {
  const pixels: [number, number][] = [];
  const [low, high] = [Math.min(x0, x1), Math.max(x0, x1)];
  for (let x = Math.max(first, Math.floor(low)); x < Math.min(end, high); x++) {
    const y = Math.floor(y0 + ((x + 0.5 - x0) * (y1 - y0)) / (x1 - x0));
    const holds = (px: number, py: number): boolean =>
      Math.abs(px - x - 0.5) + Math.abs(py - y - 0.5) < 0.5;
    const crossesCentre = low <= x + 0.5 && x + 0.5 <= high;
    if ((crossesCentre || holds(x0, y0)) && !holds(x1, y1)) pixels.push([x, y]);
  }
  return pixels;
}

function triangle(stage: FragmentStage, visible: Box): void {
  const { primitive, vertices, plan } = stage;
  const { corners, weights, homogeneous: h } = primitive;
  const a = outcode(vertices, corners[0]);
  const b = outcode(vertices, corners[1]);
  const c = outcode(vertices, corners[2]);
  if (a & b & c) return;
  const determinant = primitive.setUpTriangle(vertices);
  primitive.isFront = facesFront(determinant, plan.state);
  if (!determinant || isCulled(primitive.isFront, plan.state)) return;

  // The near and far planes cut the triangle along straight lines in the window.
  for (let plane = NEAR_PLANE; plane < CLIP_PLANES; plane++) {
    if (!((a | b | c) & (1 << plane))) continue;
    const [d0, d1, d2] = [...corners].map((at) => clipDistance(vertices, at, plane));
    const term = (i: number): number => weights[i] * d0 + weights[3 + i] * d1 + weights[6 + i] * d2;
    primitive.addEdge(term(0), term(1), term(2));
  }
  if (plan.state.polygonOffset) {
    const [factor, units] = plan.state.polygonOffset;
    const scale = Math.abs(plan.depthRange[1] - plan.depthRange[0]) / 2;
    const slope = scale * Math.hypot(primitive.depth[0], primitive.depth[1]);
    stage.depthOffset = factor * slope + units / stage.framebuffer.depthSteps;
  }
  let box = visible;
  if (h[2] > 0 && h[5] > 0 && h[8] > 0) {
    // The edges decide; the box only saves work, so it errs on the large side.
    const [x0, x1, x2] = [h[0] / h[2], h[3] / h[5], h[6] / h[8]];
    const [y0, y1, y2] = [h[1] / h[2], h[4] / h[5], h[7] / h[8]];
    const slack = 1e-6;
    const [left, bottom] = [Math.min(x0, x1, x2) - slack, Math.min(y0, y1, y2) - slack];
    box = centresIn(
      visible,
      left,
      bottom,
      Math.max(x0, x1, x2) + slack,
      Math.max(y0, y1, y2) + slack,
    );
  }
  stage.scanner.scan(box, primitive.edges, primitive.edgeCount);
}
