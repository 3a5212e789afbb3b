/** Nearest and bilinear filters over a batch of lanes (ES 3.7.7). */
import { wrap } from '../pipeline/addressing.js';
import type { TextureImage } from '../pipeline/texture-image.js';
import { LANES } from '../shader/schedule.js';
import { REGISTERS } from './registers.js';

const R = REGISTERS;
const [LANE_MASK, GREEN, BLUE, ALPHA] = [LANES - 1, LANES, 2 * LANES, 3 * LANES];
const [S, T, WEIGHT] = Array.from({ length: 3 }, () => new Float64Array(LANES));
const [FACE, LEVEL, IS_LINEAR] = Array.from({ length: 3 }, () => new Uint8Array(LANES));

/** One sample for each lane. A lane whose weight is 0 takes none. */
export const SAMPLES = {
  s: S,
  t: T,
  face: FACE,
  level: LEVEL,
  isLinear: IS_LINEAR,
  weight: WEIGHT,
};

/** Adds the samples to the texel registers. */
export function addSamples(image: TextureImage, lanes: number): void {
  // Neighbouring lanes mostly read the same level.
  for (let start = 0, end = 1; start < lanes; start = end++) {
    while (
      end < lanes &&
      LEVEL[end] === LEVEL[start] &&
      FACE[end] === FACE[start] &&
      IS_LINEAR[end] === IS_LINEAR[start]
    )
      end++;
    if (IS_LINEAR[start]) addBilinear(image, start, end);
    else addNearest(image, start, end);
  }
}

function addNearest({ faces, wrapping }: TextureImage, start: number, end: number): void {
  const { width, height, low: texels } = faces[FACE[start]][LEVEL[start]];
  for (let lane = start; lane < end; lane++) {
    const weight = WEIGHT[lane];
    if (weight === 0) continue;
    const column = wrap(Math.floor(Math.fround(S[lane] * width)), width, wrapping.s);
    const at =
      4 * (wrap(Math.floor(Math.fround(T[lane] * height)), height, wrapping.t) * width + column);
    for (let c = 0; c < 4; c++) R[c * GREEN + lane] += weight * texels[at + c];
  }
}

function addBilinear(
  { faces, wrapping: { s: wrapS, t: wrapT } }: TextureImage,
  start: number,
  end: number,
): void {
  const { width, height, low: texels } = faces[FACE[start]][LEVEL[start]];
  for (let at = start; at < end; at++) {
    // The mask changes nothing, but lets V8 drop its checks of the index.
    const lane = at & LANE_MASK;
    const weight = WEIGHT[lane];
    if (weight === 0) continue;
    const u = S[lane] * width - 0.5;
    const v = T[lane] * height - 0.5;
    const i = Math.floor(u);
    const j = Math.floor(v);
    const left = wrap(i, width, wrapS);
    const right = wrap(i + 1, width, wrapS);
    const below = Math.imul(width, wrap(j, height, wrapT));
    const above = Math.imul(width, wrap(j + 1, height, wrapT));
    const p = (below + left) << 2;
    const q = (below + right) << 2;
    const r = (above + left) << 2;
    const s = (above + right) << 2;
    const upper = weight * (v - j);
    const lower = weight - upper;
    const ofQ = lower * (u - i);
    const ofS = upper * (u - i);
    const ofP = lower - ofQ;
    const ofR = upper - ofS;
    R[lane] += ofP * texels[p] + ofQ * texels[q] + ofR * texels[r] + ofS * texels[s];
    R[GREEN + lane] +=
      ofP * texels[p | 1] + ofQ * texels[q | 1] + ofR * texels[r | 1] + ofS * texels[s | 1];
    R[BLUE + lane] +=
      ofP * texels[p | 2] + ofQ * texels[q | 2] + ofR * texels[r | 2] + ofS * texels[s | 2];
    R[ALPHA + lane] +=
      ofP * texels[p | 3] + ofQ * texels[q | 3] + ofR * texels[r | 3] + ofS * texels[s | 3];
  }
}
