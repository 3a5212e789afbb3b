/** From texture coordinates to texels: wrap modes (ES 3.7.6) and cube faces (ES 3.7.5). */
import type { WrapMode } from '../../scene/enums.js';

/** A wrap mode as a number, which is quicker to tell apart. */
export type Wrapping = 0 | 1 | 2;
const [REPEAT, CLAMP, MIRROR] = [0, 1, 2] as const;
export const WRAPPINGS: Record<WrapMode, Wrapping> = {
  REPEAT,
  CLAMP_TO_EDGE: CLAMP,
  MIRRORED_REPEAT: MIRROR,
};

/** Only a power of two can repeat, since any other texture is then incomplete. */
export function wrap(index: number, size: number, wrapping: Wrapping): number {
  if (wrapping === CLAMP) return index > 0 ? (index < size ? index | 0 : size - 1) : 0;
  return (wrapping === MIRROR && index & size ? ~index : index) & (size - 1);
}

/** The axes of the direction that give sc and tc on a face, and their signs (ES table 3.11). */
export interface FaceAxes {
  s: number;
  t: number;
  sSign: number;
  tSign: number;
}

export const FACE_AXES: FaceAxes[] = [
  { s: 2, t: 1, sSign: -1, tSign: -1 },
  { s: 2, t: 1, sSign: 1, tSign: -1 },
  { s: 0, t: 2, sSign: 1, tSign: 1 },
  { s: 0, t: 2, sSign: 1, tSign: -1 },
  { s: 0, t: 1, sSign: 1, tSign: -1 },
  { s: 0, t: 1, sSign: -1, tSign: -1 },
];

/** An index into `FACE_AXES`: twice the major axis, plus 1 if the direction is negative on it. */
export function faceOf(x: number, y: number, z: number): number {
  const size = Math.max(Math.abs(y), Math.abs(z));
  if (Math.abs(x) >= size) return x < 0 ? 1 : 0;
  if (Math.abs(y) === size) return y < 0 ? 3 : 2;
  return z < 0 ? 5 : 4;
}
