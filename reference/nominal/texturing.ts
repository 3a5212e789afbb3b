/** Texture lookups on an ideal GPU (ES 3.7.5 to 3.7.8). */
import { levelSize } from '../../scene/defaults.js';

import { FACE_AXES, faceOf } from '../pipeline/addressing.js';
import { quickLog2 } from '../pipeline/logarithm.js';
import { average, halve, type Level, type TextureImage } from '../pipeline/texture-image.js';
import type { Task } from '../shader/executable.js';
import { EXPLICIT_LEVEL, LOOKUP, type Node } from '../shader/ir.js';
import { LANES } from '../shader/schedule.js';
import { addSamples, SAMPLES } from './filtering.js';
import { REGISTERS } from './registers.js';

const R = REGISTERS;

const { s: S, t: T, face: FACE, level: LEVEL, isLinear: IS_LINEAR, weight: WEIGHT } = SAMPLES;
// For each lane: the gradients of s and t, the share of the upper level, and the samples to take.
const [DSDX, DTDX, DSDY, DTDY, UPPER_SHARE, TAPS] = Array.from(
  { length: 6 },
  () => new Float64Array(LANES),
);
const MAX_TAPS = 16;

/** `args` are the places of the lookup's arguments in the registers. */
export function lookupTask(node: Node, args: number[]): Task {
  const isExplicit = node.note === EXPLICIT_LEVEL;
  return (lanes, { textures }) => {
    const image = textures[node.immediate];
    R.fill(0, 0, 4 * LANES);
    // An incomplete texture is opaque black (ES 3.8.2).
    if (!image) return void R.fill(1, 3 * LANES, 4 * LANES);
    if (image.faces.length > 1) projectOnCube(args, lanes);
    else readCoordinates(args, lanes);
    if (!image.levelMatters) sampleBase(image, lanes);
    else sampleLevels(image, args[LOOKUP.level], isExplicit, lanes);
  };
}

function readCoordinates(args: number[], lanes: number): void {
  const read = (to: Float64Array, argument: number): void => copyLanes(to, args[argument], lanes);
  FACE.fill(0);
  read(S, LOOKUP.coordinates);
  read(T, LOOKUP.coordinates + 1);
  if (args.length <= LOOKUP.gradientX) return;
  read(DSDX, LOOKUP.gradientX);
  read(DTDX, LOOKUP.gradientX + 1);
  read(DSDY, LOOKUP.gradientY);
  read(DTDY, LOOKUP.gradientY + 1);
}

function copyLanes(to: Float64Array, from: number, lanes: number): void {
  for (let lane = 0; lane < lanes; lane++) to[lane] = R[from | lane];
}

function projectOnCube(args: number[], lanes: number): void {
  for (let lane = 0; lane < lanes; lane++) {
    const face = (FACE[lane] = faceOf(R[args[0] + lane], R[args[1] + lane], R[args[2] + lane]));
    const { s, t, sSign, tSign } = FACE_AXES[face];
    const major = R[args[face >> 1] + lane];
    const scale = 0.5 / Math.abs(major);
    const [sc, tc] = [R[args[s] + lane], R[args[t] + lane]];
    S[lane] = sSign * sc * scale + 0.5;
    T[lane] = tSign * tc * scale + 0.5;
    if (args.length <= LOOKUP.gradientX) continue;
    const growthX = R[args[LOOKUP.gradientX + (face >> 1)] + lane] / major;
    const growthY = R[args[LOOKUP.gradientY + (face >> 1)] + lane] / major;
    DSDX[lane] = sSign * scale * (R[args[LOOKUP.gradientX + s] + lane] - sc * growthX);
    DTDX[lane] = tSign * scale * (R[args[LOOKUP.gradientX + t] + lane] - tc * growthX);
    DSDY[lane] = sSign * scale * (R[args[LOOKUP.gradientY + s] + lane] - sc * growthY);
    DTDY[lane] = tSign * scale * (R[args[LOOKUP.gradientY + t] + lane] - tc * growthY);
  }
}

function sampleBase(image: TextureImage, lanes: number): void {
  LEVEL.fill(0);
  WEIGHT.fill(1);
  IS_LINEAR.fill(image.linearInLevel ? 1 : 0);
  addSamples(image, lanes);
}

function sampleLevels(image: TextureImage, bias: number, isExplicit: boolean, lanes: number): void {
  const mostTaps = chooseLevels(image, bias, isExplicit, lanes);
  for (let upper = 0; upper < (image.linearBetweenLevels ? 2 : 1); upper++) {
    for (let tap = 0; tap < mostTaps; tap++) {
      for (let lane = 0; lane < lanes; lane++) {
        const share = upper ? UPPER_SHARE[lane] : 1 - UPPER_SHARE[lane];
        WEIGHT[lane] = mostTaps === 1 ? share : tap < TAPS[lane] ? share / TAPS[lane] : 0;
        if (upper && tap === 0 && share > 0) LEVEL[lane]++;
      }
      if (mostTaps > 1) moveToTap(tap, 1, lanes);
      addSamples(image, lanes);
      if (mostTaps > 1) moveToTap(tap, -1, lanes);
    }
  }
}

/** Returns the most samples that any lane takes in a level. */
function chooseLevels(
  image: TextureImage,
  bias: number,
  isExplicit: boolean,
  lanes: number,
): number {
  const { width, height } = image.faces[0][0];
  const { lastLevel, linearInLevel, linearBetweenLevels } = image;
  const maxTaps = Math.min(MAX_TAPS, Math.floor(image.maxAnisotropy));
  const magnifiesLinearly = image.magFilter === 'LINEAR';
  let mostTaps = 1;
  for (let lane = 0; lane < lanes; lane++) {
    let lod = R[bias + lane];
    let taps = 1;
    if (!isExplicit) {
      const alongX = squaredLength(DSDX[lane] * width, DTDX[lane] * height);
      const alongY = squaredLength(DSDY[lane] * width, DTDY[lane] * height);
      let longer = alongX > alongY ? alongX : alongY;
      // The scheme that EXT_texture_filter_anisotropic gives as its example.
      if (maxTaps > 1 && longer > 1) {
        taps =
          Math.min(Math.ceil(Math.sqrt(longer / Math.min(alongX, alongY)) - 1e-9), maxTaps) || 1;
        mostTaps = Math.max(mostTaps, taps);
        longer /= taps * taps;
        if (alongY > alongX) [DSDX[lane], DTDX[lane]] = [DSDY[lane], DTDY[lane]];
      }
      lod += quickLog2(longer) / 2;
    }
    IS_LINEAR[lane] = (lod > 0 ? linearInLevel : magnifiesLinearly) ? 1 : 0;
    lod = lod > 0 ? (lod < lastLevel ? lod : lastLevel) : 0;
    const level = (LEVEL[lane] = linearBetweenLevels ? lod | 0 : Math.ceil(lod - 0.5));
    UPPER_SHARE[lane] = linearBetweenLevels ? lod - level : 0;
    TAPS[lane] = taps;
  }
  return mostTaps;
}

const squaredLength = (x: number, y: number): number => x * x + y * y;

/** Taps are spread along the longer side of the footprint, which `chooseLevels` left in x. */
function moveToTap(tap: number, direction: number, lanes: number): void {
  for (let lane = 0; lane < lanes; lane++) {
    if (TAPS[lane] === 1) continue;
    const offset = direction * ((tap + 1) / (TAPS[lane] + 1) - 0.5);
    S[lane] += offset * DSDX[lane];
    T[lane] += offset * DTDX[lane];
  }
}

/** With the box filter that ES 3.7.11 recommends. */
export function generateMipmaps(image: TextureImage): void {
  for (const levels of image.faces) {
    for (let index = 1; index <= image.lastLevel; index++) {
      const below: Level = levels[index - 1];
      const texels = halve(below, below.low, average);
      const [width, height] = [levelSize(below.width, 1), levelSize(below.height, 1)];
      levels[index] = { width, height, low: texels, high: texels };
    }
  }
}
