/** Texture lookups on an ideal GPU (ES 3.7.5 to 3.7.8). */
import { levelSize } from '../../scene/defaults.js';
import type { WrapMode } from '../../scene/enums.js';
import { FACE_AXES, faceOf, wrap } from '../pipeline/addressing.js';
import { average, halve, type Level, type TextureImage } from '../pipeline/texture-image.js';
import type { Task } from '../shader/executable.js';
import { EXPLICIT_LEVEL, LOOKUP, type Node } from '../shader/ir.js';
import { LANES } from '../shader/schedule.js';
import { REGISTERS } from './registers.js';

// Where each lane samples, and the gradients of s and t there.
const FACE = new Uint8Array(LANES);
const [S, T, DSDX, DTDX, DSDY, DTDY] = Array.from({ length: 6 }, () => new Float64Array(LANES));

/** `args` are the places of the lookup's arguments in the registers. */
export function lookupTask(node: Node, args: number[]): Task {
  const isExplicit = node.note === EXPLICIT_LEVEL;
  return (lanes, { textures }) => {
    const image = textures[node.immediate];
    REGISTERS.fill(0, 0, 4 * LANES);
    // An incomplete texture is opaque black (ES 3.8.2).
    if (!image) return void REGISTERS.fill(1, 3 * LANES, 4 * LANES);
    if (image.faces.length > 1) projectOnCube(args, lanes);
    else readCoordinates(args, lanes);
    if (!image.levelMatters) sampleBase(image, lanes);
    else sampleLevels(image, args[LOOKUP.level], isExplicit, lanes);
  };
}

function readCoordinates(args: number[], lanes: number): void {
  const read = (to: Float64Array, argument: number): void => {
    const at = args[argument];
    for (let lane = 0; lane < lanes; lane++) to[lane] = REGISTERS[at + lane];
  };
  FACE.fill(0);
  read(S, LOOKUP.coordinates);
  read(T, LOOKUP.coordinates + 1);
  if (args.length <= LOOKUP.gradientX) return;
  read(DSDX, LOOKUP.gradientX);
  read(DTDX, LOOKUP.gradientX + 1);
  read(DSDY, LOOKUP.gradientY);
  read(DTDY, LOOKUP.gradientY + 1);
}

function projectOnCube(args: number[], lanes: number): void {
  const r = REGISTERS;
  for (let lane = 0; lane < lanes; lane++) {
    const face = (FACE[lane] = faceOf(r[args[0] + lane], r[args[1] + lane], r[args[2] + lane]));
    const { s, t, sSign, tSign } = FACE_AXES[face];
    const major = r[args[face >> 1] + lane];
    const scale = 0.5 / Math.abs(major);
    const [sc, tc] = [r[args[s] + lane], r[args[t] + lane]];
    S[lane] = sSign * sc * scale + 0.5;
    T[lane] = tSign * tc * scale + 0.5;
    if (args.length <= LOOKUP.gradientX) continue;
    const growthX = r[args[LOOKUP.gradientX + (face >> 1)] + lane] / major;
    const growthY = r[args[LOOKUP.gradientY + (face >> 1)] + lane] / major;
    DSDX[lane] = sSign * scale * (r[args[LOOKUP.gradientX + s] + lane] - sc * growthX);
    DTDX[lane] = tSign * scale * (r[args[LOOKUP.gradientX + t] + lane] - tc * growthX);
    DSDY[lane] = sSign * scale * (r[args[LOOKUP.gradientY + s] + lane] - sc * growthY);
    DTDY[lane] = tSign * scale * (r[args[LOOKUP.gradientY + t] + lane] - tc * growthY);
  }
}

/** The share of the result that the next call of `addFiltered` makes up. */
const WEIGHT = new Float64Array(1);

function sampleBase(image: TextureImage, lanes: number): void {
  WEIGHT[0] = 1;
  for (let lane = 0; lane < lanes; lane++) addFiltered(image, 0, image.linearInLevel, lane);
}

function sampleLevels(image: TextureImage, bias: number, isExplicit: boolean, lanes: number): void {
  const { width, height } = image.faces[0][0];
  const { lastLevel, linearInLevel, linearBetweenLevels, maxAnisotropy } = image;
  const magnifiesLinearly = image.magFilter === 'LINEAR';
  for (let lane = 0; lane < lanes; lane++) {
    let lod = REGISTERS[bias + lane];
    let taps = 1;
    let isWide = true;
    if (!isExplicit) {
      const alongX = (DSDX[lane] * width) ** 2 + (DTDX[lane] * height) ** 2;
      const alongY = (DSDY[lane] * width) ** 2 + (DTDY[lane] * height) ** 2;
      isWide = alongX > alongY;
      const longer = isWide ? alongX : alongY;
      // The scheme that EXT_texture_filter_anisotropic gives as its example.
      if (maxAnisotropy > 1) {
        const ratio = Math.sqrt(longer / (isWide ? alongY : alongX));
        taps = Math.min(Math.ceil(ratio - 1e-9), Math.floor(maxAnisotropy), 16) || 1;
      }
      lod += 0.5 * Math.LOG2E * Math.log(longer / (taps * taps));
    }
    if (!(lod > 0)) {
      WEIGHT[0] = 1;
      addFiltered(image, 0, magnifiesLinearly, lane);
      continue;
    }
    if (lod > lastLevel) lod = lastLevel;
    const level = (linearBetweenLevels ? Math.floor(lod) : Math.ceil(lod - 0.5)) | 0;
    const upperShare = linearBetweenLevels ? lod - level : 0;
    const ds = (isWide ? DSDX[lane] : DSDY[lane]) / (taps + 1);
    const dt = (isWide ? DTDX[lane] : DTDY[lane]) / (taps + 1);
    for (let tap = 0; tap < taps; tap++) {
      if (taps > 1) {
        S[lane] += tap ? ds : (ds * (1 - taps)) / 2;
        T[lane] += tap ? dt : (dt * (1 - taps)) / 2;
      }
      WEIGHT[0] = (1 - upperShare) / taps;
      addFiltered(image, level, linearInLevel, lane);
      WEIGHT[0] = upperShare / taps;
      if (upperShare > 0) addFiltered(image, level + 1, linearInLevel, lane);
    }
  }
}

function addFiltered(image: TextureImage, level: number, isLinear: boolean, lane: number): void {
  const { width, height, low: texels } = image.faces[FACE[lane]][level];
  const isCube = image.faces.length > 1;
  const wrapS: WrapMode = isCube ? 'CLAMP_TO_EDGE' : image.wrapS;
  const wrapT: WrapMode = isCube ? 'CLAMP_TO_EDGE' : image.wrapT;
  const u = S[lane] * width;
  const v = T[lane] * height;
  const weight = WEIGHT[0];
  if (!isLinear) {
    const column = wrap(Math.floor(Math.fround(u)), width, wrapS);
    const at = 4 * (wrap(Math.floor(Math.fround(v)), height, wrapT) * width + column);
    for (let c = 0; c < 4; c++) REGISTERS[c * LANES + lane] += weight * texels[at + c];
    return;
  }
  const i = Math.floor(u - 0.5);
  const j = Math.floor(v - 0.5);
  const alpha = u - 0.5 - i;
  const beta = v - 0.5 - j;
  const left = 4 * wrap(i, width, wrapS);
  const right = 4 * wrap(i + 1, width, wrapS);
  const below = 4 * width * wrap(j, height, wrapT);
  const above = 4 * width * wrap(j + 1, height, wrapT);
  for (let c = 0; c < 4; c++) {
    const lowerLeft = texels[below + left + c];
    const upperLeft = texels[above + left + c];
    const lower = lowerLeft + alpha * (texels[below + right + c] - lowerLeft);
    const upper = upperLeft + alpha * (texels[above + right + c] - upperLeft);
    REGISTERS[c * LANES + lane] += weight * (lower + beta * (upper - lower));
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
