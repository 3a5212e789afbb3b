/** The values that depth, gl_FragCoord, gl_FrontFacing and gl_PointCoord may take at a fragment. */
import { saturate } from '../../pipeline/fragment-tests.js';
import { FIXED_FUNCTION_ERROR } from '../../profile.js';
import { FRAGMENT_INPUT } from '../../shader/ir.js';
import { LANES } from '../../shader/schedule.js';
import { DOUBT, FACING, FRAGMENT, MAX_FRAGMENT_SIZE } from '../output/fragment.js';
import { put } from '../shader/registers.js';
import type { FragmentStage } from './fragments.js';
import { INVERSE_W, INVERSE_W_SHIFT, SECOND, THIRD } from './interpolation.js';

/** The least and greatest window depth of each lane, before the buffer rounds it. */
const DEPTHS = new Float64Array(2 * LANES);

/** Also drops fragments beyond the near and far planes, and puts those on them in doubt. */
export function findDepths(stage: FragmentStage, start: number, end: number): void {
  const { scanner, latitude, primitive, plan, fragments } = stage;
  const { errors, shiftX, shiftY, depthOffset } = latitude;
  const [a, b, c] = [primitive.depth[0], primitive.depth[1], primitive.depth[2]];
  const shift =
    Math.abs(a) * (shiftX + stage.planeShift) + Math.abs(b) * (shiftY + stage.planeShift);
  const scale = (plan.depthRange[1] - plan.depthRange[0]) / 2;
  const centre = plan.depthRange[0] + scale;
  const { depthStep } = stage.framebuffer;
  for (let lane = start; lane < end; lane++) {
    const at = lane * MAX_FRAGMENT_SIZE;
    const z = a * (scanner.x[lane] + 0.5) + b * (scanner.y[lane] + 0.5) + c;
    const second = SECOND[lane];
    const third = THIRD[lane];
    const fromCorners =
      Math.abs(1 - second - third) * errors[2] +
      Math.abs(second) * errors[5] +
      Math.abs(third) * errors[8];
    const radius = shift + fromCorners * Math.abs(INVERSE_W[lane]);
    if (latitude.clipsDepth) {
      if (Math.abs(z) - radius > 1) scanner.covered[lane] = 0;
      else if (!(Math.abs(z) + radius < 1)) fragments[at + FRAGMENT.doubt] |= DOUBT.alone;
    }
    const depth = centre + z * scale;
    const error = radius * Math.abs(scale) + (FIXED_FUNCTION_ERROR * Math.abs(depth)) / 2;
    const low = (DEPTHS[2 * lane] = depth - error + depthOffset[0]);
    const high = (DEPTHS[2 * lane + 1] = depth + error + depthOffset[1]);
    fragments[at + FRAGMENT.depth] = saturate(low - depthStep);
    fragments[at + FRAGMENT.depth + 1] = high < 1 ? saturate(high + depthStep) : 1;
    fragments[at + FRAGMENT.surface] = latitude.surface;
  }
}

export function putBuiltin(
  stage: FragmentStage,
  slot: number,
  to: number,
  start: number,
  end: number,
): void {
  const { x, y } = stage.scanner;
  const { facing } = stage.latitude;
  for (let lane = start; lane < end; lane++) {
    const at = to + 2 * lane;
    switch (slot) {
      case FRAGMENT_INPUT.fragCoord:
        put(at, x[lane] + 0.5, x[lane] + 0.5);
        break;
      case FRAGMENT_INPUT.fragCoord + 1:
        put(at, y[lane] + 0.5, y[lane] + 0.5);
        break;
      case FRAGMENT_INPUT.fragCoord + 2:
        putDepth(stage, lane, at);
        break;
      case FRAGMENT_INPUT.fragCoord + 3:
        putInverseW(stage, lane, at);
        break;
      case FRAGMENT_INPUT.frontFacing:
        put(at, facing === FACING.front ? 1 : 0, facing === FACING.back ? 0 : 1);
        break;
      default:
        putPointCoord(stage, lane, slot - FRAGMENT_INPUT.pointCoord, at);
    }
  }
}

/** The change of a built-in input across the quad, where more is known than its values tell. */
export function putBuiltinSlope(
  stage: FragmentStage,
  slot: number,
  axis: number,
  to: number,
  start: number,
  end: number,
): void {
  let [low, high] = [NaN, NaN];
  if (slot <= FRAGMENT_INPUT.fragCoord + 1) low = high = slot === axis ? 1 : 0;
  else if (slot >= FRAGMENT_INPUT.pointCoord) {
    const [least, most] = stage.latitude.size;
    const snapping = 2 * stage.subpixel;
    const sizes = least > snapping ? [1 / (most + snapping), 1 / (least - snapping)] : [NaN, NaN];
    const along = slot - FRAGMENT_INPUT.pointCoord;
    [low, high] =
      along !== axis
        ? [-FIXED_FUNCTION_ERROR, FIXED_FUNCTION_ERROR]
        : axis
          ? [-sizes[1], -sizes[0]]
          : sizes;
  }
  for (let lane = start; lane < end; lane++) put(to + 2 * lane, low, high);
}

/** The shader may see the depth before or after it is clamped and rounded. */
function putDepth({ fragments }: FragmentStage, lane: number, at: number): void {
  const stored = lane * MAX_FRAGMENT_SIZE + FRAGMENT.depth;
  put(
    at,
    Math.min(DEPTHS[2 * lane], fragments[stored]),
    Math.max(DEPTHS[2 * lane + 1], fragments[stored + 1]),
  );
}

function putInverseW(
  { primitive, vertices, latitude }: FragmentStage,
  lane: number,
  at: number,
): void {
  const shares = [1 - SECOND[lane] - THIRD[lane], SECOND[lane], THIRD[lane]];
  let errorOfW = 0;
  shares.forEach((share, corner) => {
    const w = primitive.corners[corner] + 3;
    const own = vertices.radius[w] + FIXED_FUNCTION_ERROR * Math.abs(vertices.middle[w]);
    errorOfW += Math.abs(share) * (latitude.isClipped ? latitude.errors[3 * corner] : own);
  });
  const value = INVERSE_W[lane];
  const relative = errorOfW * Math.abs(value);
  const radius =
    relative < 1 ? INVERSE_W_SHIFT[lane] + (Math.abs(value) * relative) / (1 - relative) : NaN;
  put(at, value - radius, value + radius);
}

/** Undefined for anything but a point (GLSL 7.2). */
function putPointCoord(
  { primitive, latitude, scanner, subpixel }: FragmentStage,
  lane: number,
  axis: number,
  at: number,
): void {
  const [least, most] = [latitude.size[0] - 2 * subpixel, latitude.size[1] + 2 * subpixel];
  const offset = axis
    ? primitive.sprite[1] - scanner.y[lane] - 0.5
    : scanner.x[lane] + 0.5 - primitive.sprite[0];
  const shift = subpixel + (axis ? latitude.shiftY : latitude.shiftX);
  const [low, high] = [offset - shift, offset + shift];
  if (!(least > 0)) put(at, NaN, NaN);
  else put(at, 0.5 + low / (low < 0 ? least : most), 0.5 + high / (high > 0 ? least : most));
}
