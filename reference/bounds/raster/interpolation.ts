/**
 * The values that a varying may take at a fragment (ES 3.5.1). Moving the vertices by δ gives the
 * value that the exact primitive has somewhere within δ of the pixel's centre.
 */
import { FIXED_FUNCTION_ERROR, SINGLE_PRECISION_ERROR } from '../../profile.js';
import { LANES } from '../../shader/schedule.js';
import { put } from '../shader/registers.js';
import type { FragmentStage } from './fragments.js';

const lanes = (): Float64Array => new Float64Array(LANES);

/** For each lane: 1/w, and how far a shift may change it. */
export const [INVERSE_W, INVERSE_W_SHIFT] = [lanes(), lanes()];
/** The perspective-correct shares of the second and third corner. */
export const [SECOND, THIRD] = [lanes(), lanes()];
/** How a full shift in x and in y changes those shares, at most. */
const [SECOND_X, THIRD_X, SECOND_Y, THIRD_Y] = [lanes(), lanes(), lanes(), lanes()];
/** The relative error of dividing one rounded plane equation by another. */
const DIVISION = lanes();
/** The share of a value's shift that its slope along x, and along y, may be off by. */
const WOBBLE = [lanes(), lanes()];
/** Of the latest varying: its exact value, and how far a shift may change it. */
const [VALUE, SHIFT] = [lanes(), lanes()];

export function findShares(stage: FragmentStage, start: number, end: number): void {
  const { x, y, covered } = stage.scanner;
  const { latitude, planeShift } = stage;
  const k = stage.primitive.weights;
  const [a1, b1, c1, a2, b2, c2] = [k[3], k[4], k[5], k[6], k[7], k[8]];
  const [a, b, c] = [k[0] + a1 + a2, k[1] + b1 + b2, k[2] + c1 + c2];
  const needsSlopes = stage.shader.usesQuads;
  for (let lane = start; lane < end; lane++) {
    const centreX = x[lane] + 0.5;
    const centreY = y[lane] + 0.5;
    let growth = 1;
    if (needsSlopes) {
      findWobble(stage, lane);
      // Outside the primitive, the vertices' shifts are extrapolated.
      if (!covered[lane]) growth += WOBBLE[0][lane] + WOBBLE[1][lane];
    }
    const dx = latitude.shiftX * growth + planeShift;
    const dy = latitude.shiftY * growth + planeShift;
    const inverseW = (INVERSE_W[lane] = a * centreX + b * centreY + c);
    const nearest =
      Math.abs(inverseW) - (INVERSE_W_SHIFT[lane] = Math.abs(a) * dx + Math.abs(b) * dy);
    const w = 1 / inverseW;
    const largestW = nearest > 0 ? 1 / nearest : NaN;
    const second = (SECOND[lane] = (a1 * centreX + b1 * centreY + c1) * w);
    const third = (THIRD[lane] = (a2 * centreX + b2 * centreY + c2) * w);
    SECOND_X[lane] = (a1 - second * a) * dx * largestW;
    THIRD_X[lane] = (a2 - third * a) * dx * largestW;
    SECOND_Y[lane] = (b1 - second * b) * dy * largestW;
    THIRD_Y[lane] = (b2 - third * b) * dy * largestW;
    DIVISION[lane] = 2 * (Math.abs(a) + Math.abs(b)) * planeShift * largestW;
    if (!needsSlopes) continue;
    // In perspective the slope itself varies within the shift.
    WOBBLE[0][lane] += 2 * Math.abs(a) * largestW;
    WOBBLE[1][lane] += 2 * Math.abs(b) * largestW;
  }
}

function findWobble({ latitude, scanner }: FragmentStage, lane: number): void {
  let [alongX, alongY] = latitude.wobble;
  const [x, y] = [scanner.x[lane] + 0.5, scanner.y[lane] + 0.5];
  for (const { reach: r, wobble } of latitude.slivers) {
    if (
      r[0] * x + r[1] * y + r[2] < 0 ||
      r[3] * x + r[4] * y + r[5] < 0 ||
      r[6] * x + r[7] * y + r[8] < 0
    )
      continue;
    alongX = Math.max(alongX, wobble[0]);
    alongY = Math.max(alongY, wobble[1]);
  }
  WOBBLE[0][lane] = alongX;
  WOBBLE[1][lane] = alongY;
}

/** One component of a varying, across one primitive. */
export class Varying {
  private first = 0.5;
  private toSecond = 0.5;
  private toThird = 0.5;
  /** The error of its value at each corner. */
  private readonly errors = new Float64Array(3);

  /** `output` is the component's place among a vertex's outputs. */
  evaluate(
    { primitive, vertices, latitude }: FragmentStage,
    output: number,
    start: number,
    end: number,
  ): void {
    const { middle, radius } = vertices;
    const { corners } = primitive;
    const first = (this.first = middle[corners[0] + output]);
    const toSecond = (this.toSecond = middle[corners[1] + output] - first);
    const toThird = (this.toThird = middle[corners[2] + output] - first);
    const clipping = latitude.isClipped
      ? SINGLE_PRECISION_ERROR * (Math.abs(first) + Math.abs(toSecond) + Math.abs(toThird))
      : 0;
    for (let corner = 0; corner < 3; corner++) {
      const at = corners[corner] + output;
      this.errors[corner] = radius[at] + FIXED_FUNCTION_ERROR * Math.abs(middle[at]) + clipping;
    }
    for (let lane = start; lane < end; lane++) {
      VALUE[lane] = first + SECOND[lane] * toSecond + THIRD[lane] * toThird;
      SHIFT[lane] =
        Math.abs(SECOND_X[lane] * toSecond + THIRD_X[lane] * toThird) +
        Math.abs(SECOND_Y[lane] * toSecond + THIRD_Y[lane] * toThird);
    }
  }

  putValues(to: number, start: number, end: number): void {
    const [e0, e1, e2] = [this.errors[0], this.errors[1], this.errors[2]];
    const isConstant = this.toSecond === 0 && this.toThird === 0;
    for (let lane = start; lane < end; lane++) {
      const second = SECOND[lane];
      const third = THIRD[lane];
      const fromCorners =
        Math.abs(1 - second - third) * e0 + Math.abs(second) * e1 + Math.abs(third) * e2;
      let value = VALUE[lane];
      let radius = SHIFT[lane] + fromCorners + Math.abs(value) * DIVISION[lane];
      // Where a primitive has collapsed the shares are lost, but a constant does not need them.
      if (isConstant && !(radius < Infinity)) [value, radius] = [this.first, e0 + e1 + e2];
      put(to + 2 * lane, value - radius, value + radius);
    }
  }

  /** Neighbours share the shift and the corners' errors, which cancel but for their own slopes. */
  putSlopes(to: number, axis: number, rounding: number, start: number, end: number): void {
    const [e0, e1, e2] = [this.errors[0], this.errors[1], this.errors[2]];
    const wobble = WOBBLE[axis];
    const step = axis + 1;
    for (let lane = start; lane < end; lane++) {
      if (lane & step) continue;
      const next = lane + step;
      const slope = VALUE[next] - VALUE[lane];
      const second = SECOND[next] - SECOND[lane];
      const third = THIRD[next] - THIRD[lane];
      const size = Math.abs(VALUE[lane]) + Math.abs(VALUE[next]);
      const radius =
        Math.max(SHIFT[lane], SHIFT[next]) * Math.max(wobble[lane], wobble[next]) +
        (Math.abs(slope) * INVERSE_W_SHIFT[lane]) / Math.abs(INVERSE_W[lane]) +
        (Math.abs(second + third) * e0 + Math.abs(second) * e1 + Math.abs(third) * e2) +
        (size + Math.abs(this.first) + Math.abs(this.toSecond) + Math.abs(this.toThird)) *
          rounding +
        size * DIVISION[lane];
      put(to + 2 * lane, slope - radius, slope + radius);
      put(to + 2 * next, slope - radius, slope + radius);
    }
  }

  /** The corner whose own error is more than the shift explains, or −1. */
  widestCorner({ primitive, vertices }: FragmentStage, output: number, lane: number): number {
    let [widest, most] = [-1, SHIFT[lane] || 0];
    for (let corner = 0; corner < 3; corner++) {
      const radius = vertices.radius[primitive.corners[corner] + output];
      if (Number.isNaN(radius)) return corner;
      if (radius > most) [widest, most] = [corner, radius];
    }
    return widest;
  }
}
