/** How far one primitive may be from its exact self. */
import { FIXED_FUNCTION_ERROR, SINGLE_PRECISION_ERROR } from '../../profile.js';
import { FACING, NO_SURFACE } from '../output/fragment.js';
import type { Outline } from '../output/shared-edges.js';
import type { FragmentStage } from './fragments.js';

/** Three vertices that a GPU may interpolate between, if it clips the triangle and divides it. */
export interface Piece {
  /** Three planes that are not negative where the piece may reach. */
  reach: number[];
  /** How a shift of the vertices changes the slopes along x and along y, for each pixel of shift. */
  wobble: [number, number];
}

// One primitive is drawn at a time.
const [ERRORS, INNER] = [new Float64Array(9), new Float64Array(12)];

export class Latitude {
  /** A fragment's values are those of the exact primitive within this distance, in x and in y. */
  shiftX = 0;
  shiftY = 0;
  /** As in `Piece`, for every pixel. */
  wobble: [number, number] = [0, 0];
  /** Pieces that wobble more. */
  slivers: Piece[] = [];
  /** For each corner: the error of x, y and z in clip space, with that of w folded in. */
  readonly errors = ERRORS;
  isClipped = false;
  /** Planes that are positive where the pixel is sure to be covered. */
  readonly inner = INNER;
  innerCount = 0;
  /** The inner planes are a triangle's edges, which its neighbours may share. */
  hasSharedEdges = false;
  /** The doubt of every fragment. */
  doubt = 0;
  facing: number = FACING.front;
  /** Fragments must be checked against the near and far planes. */
  clipsDepth = false;
  /** Polygon offset, in window depth. */
  depthOffset: [number, number] = [0, 0];
  surface = NO_SURFACE;
  /** A point's least and greatest size. */
  size: [number, number] = [0, 0];
  /** The position is unconstrained. */
  isLost = false;
  blame = 0;
  /** Makes the outline, for the first fragment that needs it. */
  outline?: () => Outline;
  outlineIndex = -1;
}

/** Fills `latitude.errors`. Clipping makes new vertices, which carry the rounding of all three. */
export function findErrors({ primitive, vertices, latitude }: FragmentStage): void {
  const { middle, radius } = vertices;
  let largest = 0;
  for (let k = 0; k < 12 && latitude.isClipped; k++) {
    largest = Math.max(largest, Math.abs(middle[primitive.corners[k >> 2] + (k & 3)]));
  }
  for (let corner = 0; corner < 3; corner++) {
    const at = primitive.corners[corner];
    for (let axis = 0; axis < 3; axis++) {
      const size = Math.max(Math.abs(middle[at + axis]), Math.abs(middle[at + 3]));
      latitude.errors[3 * corner + axis] =
        radius[at + axis] +
        radius[at + 3] +
        FIXED_FUNCTION_ERROR * size +
        SINGLE_PRECISION_ERROR * largest;
    }
  }
}

/** Whether the position is known, and in the range that ES 2.1.1 asks a GPU to hold. */
export function isPlaced({ latitude: { errors } }: FragmentStage): boolean {
  for (let k = 0; k < 9; k++) if (!(errors[k] < FIXED_FUNCTION_ERROR * 2 ** 32)) return false;
  return true;
}

/** How far rounding may move a point along an axis, in pixels. `shares` are of the three corners. */
export function driftAt(
  { primitive, latitude }: FragmentStage,
  shares: ArrayLike<number>,
  axis: number,
): number {
  const { homogeneous: h, viewport } = primitive;
  const { errors } = latitude;
  const error =
    shares[0] * errors[axis] + shares[1] * errors[3 + axis] + shares[2] * errors[6 + axis];
  const w = shares[0] * h[2] + shares[1] * h[5] + shares[2] * h[8];
  const offsetError = SINGLE_PRECISION_ERROR * Math.abs(viewport[axis]);
  return w > 0 ? (error / w) * (viewport[2 + axis] / 2) + offsetError : Infinity;
}

/** In a traced run: the cause of the widest coordinate, if it moves a corner by a pixel or more. */
export function positionBlame({ primitive, vertices, latitude }: FragmentStage): number {
  const { middle, radius, blame } = vertices;
  const halfSize = Math.max(primitive.viewport[2], primitive.viewport[3]) / 2;
  let [cause, widest] = [0, latitude.isLost ? 0 : 1];
  for (let k = 0; k < 12; k++) {
    const at = primitive.corners[k >> 2];
    if (Number.isNaN(radius[at + (k & 3)])) return blame?.[at + (k & 3)] ?? 0;
    const pixels = (halfSize * radius[at + (k & 3)]) / Math.abs(middle[at + 3]);
    if (pixels > widest) [cause, widest] = [blame?.[at + (k & 3)] ?? 0, pixels];
  }
  return cause;
}

/** The planes that a corner is surely outside, and, shifted by 8, those it may be outside. */
export function outcodes(
  { vertices, primitive, latitude, isAtFarPlane }: FragmentStage,
  corner: number,
): number {
  const { middle, radius } = vertices;
  const at = primitive.corners[corner];
  let codes = 0;
  for (let plane = 0; plane < 6; plane++) {
    const axis = plane >> 1;
    const distance = middle[at + 3] + (plane & 1 ? -middle[at + axis] : middle[at + axis]);
    if (plane === 5 && isAtFarPlane) continue;
    if (distance < -latitude.errors[3 * corner + axis]) codes |= 1 << plane;
    if (distance < radius[at + axis] + radius[at + 3]) codes |= 256 << plane;
  }
  return codes;
}

export const MAY_BE_OUTSIDE = {
  sides: 0b1111 << 8,
  depth: 0b110000 << 8,
  any: 0b111111 << 8,
} as const;
export const SURELY_OUTSIDE = { sides: 0b1111, depth: 0b110000, any: 0b111111 } as const;
