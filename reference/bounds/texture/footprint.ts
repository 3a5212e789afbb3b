/** Where a lookup may fall in a 2D image or on a face of a cube, and how fast it moves there. */
import { FACE_AXES } from '../../pipeline/addressing.js';
import { LOOKUP } from '../../shader/ir.js';
import { clearanceAt, INTERVALS, magnitudeAt } from '../shader/registers.js';

const I = INTERVALS;

/** Convention: components this close may be taken for equal when the face is chosen. */
const FACE_SLACK = 2 ** -10;
const GRADIENTS = [LOOKUP.gradientX, LOOKUP.gradientY];

export interface Footprint {
  /** Least s, greatest s, least t, greatest t. */
  box: Float64Array;
  /** The least and greatest size of ds/dx, dt/dx, ds/dy and dt/dy. */
  speeds: Float64Array;
  /** The quad may lie on several faces, where ES 3.7.5 does not say which one gives the scale. */
  spansFaces: boolean;
}

/** `args` are the lookup's registers, and `i` the lane's place in them. */
export function flatFootprint(args: number[], i: number, footprint: Footprint): void {
  const { box, speeds } = footprint;
  box[0] = I[args[0] + i];
  box[1] = I[args[0] + i + 1];
  box[2] = I[args[1] + i];
  box[3] = I[args[1] + i + 1];
  footprint.spansFaces = false;
  if (args.length <= LOOKUP.gradientX) return;
  for (let k = 0; k < 4; k++) {
    const at = args[GRADIENTS[k >> 1] + (k & 1)] + i;
    speeds[2 * k] = clearanceAt(at);
    speeds[2 * k + 1] = magnitudeAt(at);
  }
}

/** False if the direction cannot point at the face. */
export function faceFootprint(
  args: number[],
  i: number,
  face: number,
  footprint: Footprint,
): boolean {
  const { box, speeds } = footprint;
  const { s, t, sSign, tSign } = FACE_AXES[face];
  const major = args[face >> 1] + i;
  const farthest = face & 1 ? -I[major] : I[major + 1];
  const rival = Math.max(clearanceAt(args[s] + i), clearanceAt(args[t] + i)) * (1 - FACE_SLACK);
  if (farthest < rival || farthest < 0) return false;
  const nearest = Math.max(rival, face & 1 ? -I[major + 1] : I[major]);

  // A quad's pixels differ by this share of the major component, and a GPU may divide by any.
  let drift = 0;
  for (let k = 0; k < 6 && args.length > LOOKUP.gradientX; k++) {
    drift += magnitudeAt(args[LOOKUP.gradientX + k] + i) / nearest;
  }
  footprint.spansFaces = false;
  for (let k = 0; k < 2; k++) {
    const axis = k ? t : s;
    const [from, to] = [I[args[axis] + i], I[args[axis] + i + 1]];
    const low = Math.max(-1, from / (from < 0 ? nearest : farthest) - FACE_SLACK);
    const high = Math.min(1, to / (to > 0 ? nearest : farthest) + FACE_SLACK);
    const sign = k ? tSign : sSign;
    box[2 * k] = nearest > 0 ? 0.5 + (sign > 0 ? low : -high) / 2 : NaN;
    box[2 * k + 1] = 0.5 + (sign > 0 ? high : -low) / 2;
    if (args.length <= LOOKUP.gradientX) continue;
    if (!(Math.max(-low, high) + drift < 1)) footprint.spansFaces = true;
    for (let along = 0; along < 2; along++) {
      // d(c/|m|) = (dc − (c/|m|) d|m|) / |m|
      const [dc, dm] = [
        args[GRADIENTS[along] + axis] + i,
        args[GRADIENTS[along] + (face >> 1)] + i,
      ];
      const growth = ((I[dm] + I[dm + 1]) / 2) * (face & 1 ? -1 : 1);
      const centre = Math.abs((I[dc] + I[dc + 1]) / 2 - ((low + high) / 2) * growth);
      const radius =
        (I[dc + 1] - I[dc] + I[dm + 1] - I[dm]) / 2 + ((high - low) / 2 + drift) * magnitudeAt(dm);
      const at = 4 * along + 2 * k;
      speeds[at] = Math.max(0, centre - radius) / (2 * farthest * (1 + drift));
      speeds[at + 1] = (centre + radius) / (2 * nearest * Math.max(0, 1 - drift));
    }
  }
  return true;
}
