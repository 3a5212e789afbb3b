/** Which pixels a triangle may cover, and which it must (ES 3.5.1). */
import { clipDistance, clipTriangle, NEAR_PLANE } from '../../pipeline/clipping.js';
import { facesFront, isCulled, PLANE } from '../../pipeline/primitive.js';
import { centresIn } from '../../pipeline/scanner.js';
import { DOUBT, FACING } from '../output/fragment.js';
import type { Outline } from '../output/shared-edges.js';
import type { FragmentStage } from './fragments.js';
import { driftAt, findErrors, MAY_BE_OUTSIDE, outcodes, SURELY_OUTSIDE } from './latitude.js';
import { findWobble, isThin, type Point } from './polygon.js';

const WHOLE = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
/** In pixels. It puts a centre that lies exactly on an edge in doubt: ES has no top-left rule. */
const TIE = 1e-7;
/** Convention: a unit of polygon offset is at most this many steps of the depth buffer. */
const MAX_UNIT_STEPS = 4;

export function triangle(stage: FragmentStage): void {
  const { primitive, latitude, plan, vertices } = stage;
  const codes = [outcodes(stage, 0), outcodes(stage, 1), outcodes(stage, 2)];
  const anyCode = codes[0] | codes[1] | codes[2];
  if (codes[0] & codes[1] & codes[2] & SURELY_OUTSIDE.any) return;
  const ids = [stage.identityOf(0), stage.identityOf(1), stage.identityOf(2)];
  if (ids[0] === ids[1] || ids[1] === ids[2] || ids[2] === ids[0]) return;
  latitude.isClipped = (anyCode & MAY_BE_OUTSIDE.any) !== 0;
  latitude.clipsDepth = (anyCode & MAY_BE_OUTSIDE.depth) !== 0;
  if (latitude.isClipped) findErrors(stage);

  const polygon = clipped(stage, 0);
  if (polygon.length === 0) return;
  const isExact = !latitude.clipsDepth && isOnGrid(stage, polygon);
  let [dx, dy] = [0, 0];
  for (const point of isExact ? [] : polygon) {
    // Convention: a vertex snaps up or down to the next subpixel.
    dx = Math.max(dx, (point.shiftX = stage.subpixel + driftAt(stage, point.shares, 0)));
    dy = Math.max(dy, (point.shiftY = stage.subpixel + driftAt(stage, point.shares, 1)));
  }
  if (!(dx + dy < Infinity)) return stage.addLost();
  const determinant = primitive.setUpTriangle(vertices.middle);
  if (determinant === 0 && isExact) return;

  const thin = !isExact && (determinant === 0 || isThin(polygon, dx, dy));
  const isFront = facesFront(determinant, plan.state);
  if (isCulled(isFront, plan.state)) {
    if (!thin || isCulled(!isFront, plan.state)) return;
    latitude.doubt = DOUBT.alone;
  }
  latitude.facing = thin ? FACING.either : isFront ? FACING.front : FACING.back;
  latitude.hasSharedEdges = latitude.doubt === 0;
  latitude.outline = () => outlineOf(stage, ids, determinant, thin);
  latitude.shiftX = dx + stage.sampleSpread;
  latitude.shiftY = dy + stage.sampleSpread;
  if (stage.shader.usesQuads && !isExact) {
    // A GPU with a guard band clips only against the near and far planes.
    findWobble(
      latitude,
      latitude.isClipped ? [polygon, clipped(stage, NEAR_PLANE)] : [polygon],
      dx,
      dy,
    );
  }
  if (plan.state.polygonOffset) findDepthOffset(stage, polygon, dx, dy);

  scanLoosely(stage, polygon, !latitude.isClipped && !thin);
}

/** With `edgesMoveAlone`, an edge moves with its own two ends, and so just as its neighbour's does. */
function scanLoosely(stage: FragmentStage, polygon: Point[], edgesMoveAlone: boolean): void {
  const {
    primitive: { edges },
    latitude,
    sampleSpread,
  } = stage;
  const { inner, shiftX, shiftY } = latitude;
  latitude.innerCount = 3;
  for (let edge = 0, at = 0; edge < 3; edge++, at += PLANE) {
    const [from, to] = [polygon[(edge + 1) % 3], polygon[(edge + 2) % 3]];
    const reachX = edgesMoveAlone ? sampleSpread + Math.max(from.shiftX, to.shiftX) : shiftX;
    const reachY = edgesMoveAlone ? sampleSpread + Math.max(from.shiftY, to.shiftY) : shiftY;
    const margin = Math.abs(edges[at]) * (reachX + TIE) + Math.abs(edges[at + 1]) * (reachY + TIE);
    inner[at] = edges[at];
    inner[at + 1] = edges[at + 1];
    inner[at + 2] = edges[at + 2] - margin;
    edges[at + 2] += margin;
  }
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of polygon) {
    left = Math.min(left, x - shiftX - TIE);
    bottom = Math.min(bottom, y - shiftY - TIE);
    right = Math.max(right, x + shiftX + TIE);
    top = Math.max(top, y + shiftY + TIE);
  }
  stage.scan(centresIn(stage.visible, left, bottom, right, top), 3);
}

/** What may be left inside the planes from `firstPlane` on. */
function clipped(stage: FragmentStage, firstPlane: number): Point[] {
  const { primitive, vertices, latitude } = stage;
  const h = primitive.homogeneous;
  const polygon = !latitude.isClipped
    ? WHOLE
    : clipTriangle((corner, plane) => {
        const distance = clipDistance(vertices.middle, primitive.corners[corner], plane);
        if (plane < NEAR_PLANE) return plane < firstPlane ? 1 : distance;
        return latitude.clipsDepth ? distance + latitude.errors[3 * corner + 2] : 1;
      });
  return polygon.map((shares) => {
    const w = shares[0] * h[2] + shares[1] * h[5] + shares[2] * h[8];
    const x = (shares[0] * h[0] + shares[1] * h[3] + shares[2] * h[6]) / w;
    return {
      shares,
      shiftX: 0,
      shiftY: 0,
      x,
      y: (shares[0] * h[1] + shares[1] * h[4] + shares[2] * h[7]) / w,
    };
  });
}

/** Snapping does not move vertices that are exactly on the subpixel grid, clipped or not. */
function isOnGrid({ primitive, vertices, subpixel }: FragmentStage, polygon: Point[]): boolean {
  const { homogeneous: h, corners, viewport } = primitive;
  const fits = (coordinate: number): boolean =>
    Math.abs(coordinate / subpixel - Math.round(coordinate / subpixel)) < 1e-9;
  for (let corner = 0; corner < 3; corner++) {
    const at = corners[corner];
    const w = h[3 * corner + 2];
    if (vertices.radius[at] + vertices.radius[at + 1] + vertices.radius[at + 3] > 0) return false;
    // Only by a power of two is the division exact.
    if (!Number.isInteger(Math.log2(w))) return false;
    for (let axis = 0; axis < 2; axis++) {
      const coordinate = h[3 * corner + axis] / w;
      if (!fits(coordinate) || Math.abs(coordinate - viewport[axis]) > 4 * viewport[2 + axis])
        return false;
    }
  }
  return polygon.every(({ x, y }) => fits(x) && fits(y));
}

function outlineOf(
  { primitive, latitude }: FragmentStage,
  corners: number[],
  determinant: number,
  thin: boolean,
): Outline {
  const planes = latitude.inner;
  const angles = [0, 1, 2].map((corner) => {
    // The planes' normals point inwards, so the angle between two is what the corner lacks of π.
    const [p, q] = [PLANE * ((corner + 1) % 3), PLANE * ((corner + 2) % 3)];
    const cross = planes[p] * planes[q + 1] - planes[p + 1] * planes[q];
    const angle = Math.atan2(
      Math.abs(cross),
      -(planes[p] * planes[q] + planes[p + 1] * planes[q + 1]),
    );
    return primitive.homogeneous[3 * corner + 2] > 0 ? angle : 0;
  });
  return { corners, angles, isCounterClockwise: determinant >= 0, isThin: thin };
}

/** The slope may be exact or the larger of its two parts (ES 3.5.2), and snapping changes it. */
function findDepthOffset(stage: FragmentStage, polygon: Point[], dx: number, dy: number): void {
  const { primitive, latitude, plan, framebuffer } = stage;
  const [factor, units] = plan.state.polygonOffset ?? [0, 0];
  const scale = Math.abs(plan.depthRange[1] - plan.depthRange[0]) / 2;
  const [alongX, alongY] = [
    scale * Math.abs(primitive.depth[0]),
    scale * Math.abs(primitive.depth[1]),
  ];
  if (dx + dy > 0 && !stage.shader.usesQuads) findWobble(latitude, [polygon], dx, dy);
  const wobble = Math.max(
    latitude.wobble[0] + latitude.wobble[1],
    ...latitude.slivers.map((piece) => piece.wobble[0] + piece.wobble[1]),
  );
  const zErrors = latitude.errors.filter((_, k) => k % 3 === 2);
  const { weights } = primitive;
  const rounding = zErrors.reduce(
    (sum, error, k) => sum + error * (Math.abs(weights[3 * k]) + Math.abs(weights[3 * k + 1])),
    0,
  );
  const error = (alongX * dx + alongY * dy) * wobble + scale * rounding;
  const slopes = [
    Math.max(0, Math.max(alongX, alongY) - error),
    Math.hypot(alongX, alongY) + error,
  ];
  const fromSlope = slopes.map((slope) => (factor === 0 ? 0 : factor * slope));
  const fromUnits = units * MAX_UNIT_STEPS * framebuffer.depthStep;
  latitude.depthOffset = [
    Math.min(...fromSlope) + Math.min(0, fromUnits),
    Math.max(...fromSlope) + Math.max(0, fromUnits),
  ];
}
