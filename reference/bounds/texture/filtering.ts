/** The colours that one level may give for a box of coordinates (ES 3.7.7). */

import { FACE_AXES, faceOf, wrap, WRAPPINGS, type Wrapping } from '../../pipeline/addressing.js';
import { saturate } from '../../pipeline/fragment-tests.js';
import type { Level, TextureImage } from '../../pipeline/texture-image.js';
import { SINGLE_PRECISION_ERROR } from '../../profile.js';
import { BOTH_WAYS, choose } from '../shader/forks.js';

/** Convention: a sampler may hold normalised coordinates in 16 bits of fraction. */
const COORDINATE_ERROR = 2 ** -15;
/** Convention: in texels, beyond the pixel's footprint, as with an elliptical weighted average. */
const KERNEL_REACH = 1;
/** Boxes of more texels than this get the range of the whole level. */
const MAX_TEXELS = 256;
/** Boxes across more cells than this, each way, get the range of their texels. */
const MAX_CELLS = 3;

/** What is being sampled. */
export interface Site {
  image: TextureImage;
  face: number;
  lane: number;
  gate: number;
  /** Least s, greatest s, least t, greatest t. */
  box: Float64Array;
  /** The greatest level of detail at which the texture may still be magnified. */
  latestSwitch: number;
  /** In texels, from the precision of the weights. */
  slack: number;
  /** From rounding the sums. */
  rounding: number;
}

/** A range of colours is the four least values, then the four greatest. */
export function emptyRange(range: Float64Array): void {
  for (let c = 0; c < 4; c++) {
    range[c] = Infinity;
    range[4 + c] = -Infinity;
  }
}

export function include(part: Float64Array, range: Float64Array): void {
  for (let c = 0; c < 4; c++) {
    if (part[c] < range[c]) range[c] = part[c];
    if (part[4 + c] > range[4 + c]) range[4 + c] = part[4 + c];
  }
}

/** Widens `range`. */
export function filter(site: Site, index: number, isLinear: boolean, range: Float64Array): void {
  const { image, box } = site;
  const level = image.faces[site.face][index];
  const { width, height } = level;
  const isCube = image.faces.length > 1;
  const { s: wrapS, t: wrapT } = image.wrapping;
  // An anisotropic filter may ignore the filter that was asked for, and have a wider kernel.
  const isAnisotropic = image.maxAnisotropy > 1;
  isLinear ||= isAnisotropic;
  const slack = site.slack + (isAnisotropic ? KERNEL_REACH : 0);
  const centre = isLinear ? 0.5 : 0;
  const sSlack = COORDINATE_ERROR + SINGLE_PRECISION_ERROR * Math.abs(box[0]);
  const tSlack = COORDINATE_ERROR + SINGLE_PRECISION_ERROR * Math.abs(box[2]);
  const u0 = (box[0] - sSlack) * width - centre - slack;
  const u1 = (box[1] + sSlack) * width - centre + slack;
  const v0 = (box[2] - tSlack) * height - centre - slack;
  const v1 = (box[3] + tSlack) * height - centre + slack;
  let [i0, i1] = [texelAt(u0, width, wrapS), texelAt(u1, width, wrapS)];
  let [j0, j1] = [texelAt(v0, height, wrapT), texelAt(v1, height, wrapT)];

  if (!isLinear) {
    if (isTie(i0, i1, width, wrapS)) {
      const way = choose(site.gate, site.lane);
      if (way !== BOTH_WAYS) i0 = i1 = i0 + way;
    }
    if (isTie(j0, j1, height, wrapT)) {
      const way = choose(site.gate, site.lane);
      if (way !== BOTH_WAYS) j0 = j1 = j0 + way;
    }
    return includeTexels(level, i0, i1, j0, j1, wrapS, wrapT, range);
  }
  if (isAnisotropic || !(i1 - i0 < MAX_CELLS && j1 - j0 < MAX_CELLS)) {
    includeTexels(level, i0, i1 + 1, j0, j1 + 1, wrapS, wrapT, range);
  } else {
    for (let j = j0; j <= j1; j++) {
      for (let i = i0; i <= i1; i++) {
        WEIGHTS[0] = saturate(u0 - i);
        WEIGHTS[1] = saturate(u1 - i);
        WEIGHTS[2] = saturate(v0 - j);
        WEIGHTS[3] = saturate(v1 - j);
        const left = 4 * wrap(i, width, wrapS);
        const below = 4 * width * wrap(j, height, wrapT);
        const right = 4 * wrap(i + 1, width, wrapS);
        includeCell(level, left, right, below, 4 * width * wrap(j + 1, height, wrapT), site, range);
      }
    }
  }
  if (isCube) includeSeams(site, index, i0, i1 + 1, j0, j1 + 1, range);
}

function texelAt(coordinate: number, size: number, mode: Wrapping): number {
  const index = Math.floor(coordinate);
  return mode === WRAPPINGS.CLAMP_TO_EDGE ? Math.max(-1, Math.min(size, index)) : index;
}

function isTie(first: number, last: number, size: number, mode: Wrapping): boolean {
  return last - first === 1 && wrap(first, size, mode) !== wrap(last, size, mode);
}

/** The part of a cell that is sampled: two weights across, two up. */
const WEIGHTS = new Float64Array(4);

/** A bilinear function has its extremes at the corners of a box, and no sum leaves its terms' range. */
function includeCell(
  { low, high }: Level,
  left: number,
  right: number,
  below: number,
  above: number,
  { rounding }: Site,
  range: Float64Array,
): void {
  const u = (WEIGHTS[0] + WEIGHTS[1]) / 2;
  const v = (WEIGHTS[2] + WEIGHTS[3]) / 2;
  const halfU = WEIGHTS[1] - u;
  const halfV = WEIGHTS[3] - v;
  for (let side = low === high ? 1 : 0; side < 2; side++) {
    const texels = side ? high : low;
    for (let c = 0; c < 4; c++) {
      const p = texels[(below + left) | c];
      const q = texels[(below + right) | c];
      const r = texels[(above + left) | c];
      const s = texels[(above + right) | c];
      if (p === q && p === r && p === s) {
        if (p < range[c]) range[c] = p;
        if (p > range[4 + c]) range[4 + c] = p;
        continue;
      }
      const twist = s - r - q + p;
      const slopeV = r - p + u * twist;
      const centre = p + u * (q - p) + v * slopeV;
      const alongU = halfU * (q - p + v * twist);
      const alongV = halfV * slopeV;
      const diagonal = Math.abs(alongU + alongV);
      const antidiagonal = Math.abs(alongU - alongV);
      const bend = halfU * halfV * twist;
      let least = centre - greater(diagonal - bend, antidiagonal + bend);
      let most = centre + greater(diagonal + bend, antidiagonal - bend);
      if (rounding > 0) {
        least = greater(least - rounding, lesser(lesser(p, q), lesser(r, s)));
        most = lesser(most + rounding, greater(greater(p, q), greater(r, s)));
      }
      if (least < range[c]) range[c] = least;
      if (most > range[4 + c]) range[4 + c] = most;
    }
  }
}

// Without branches, which texels would make unpredictable.
const lesser = (a: number, b: number): number => (a + b - Math.abs(a - b)) / 2;
const greater = (a: number, b: number): number => (a + b + Math.abs(a - b)) / 2;

function includeTexel({ low, high }: Level, texel: number, range: Float64Array): void {
  for (let c = 0; c < 4; c++) {
    if (low[4 * texel + c] < range[c]) range[c] = low[4 * texel + c];
    if (high[4 * texel + c] > range[4 + c]) range[4 + c] = high[4 * texel + c];
  }
}

function includeTexels(
  level: Level,
  i0: number,
  i1: number,
  j0: number,
  j1: number,
  wrapS: Wrapping,
  wrapT: Wrapping,
  range: Float64Array,
): void {
  const { width, height } = level;
  if (!((i1 - i0 + 1) * (j1 - j0 + 1) <= MAX_TEXELS)) return include(rangeOf(level), range);
  for (let j = j0; j <= j1; j++) {
    const row = wrap(j, height, wrapT) * width;
    for (let i = i0; i <= i1; i++) includeTexel(level, row + wrap(i, width, wrapS), range);
  }
}

function rangeOf(level: Level): Float64Array {
  if (!level.range) {
    emptyRange((level.range = new Float64Array(8)));
    for (let texel = 0; texel < level.width * level.height; texel++)
      includeTexel(level, texel, level.range);
  }
  return level.range;
}

/** ES 2 clamps at the edge of a face. Later versions of GL filter across it, and drivers share code. */
function includeSeams(
  site: Site,
  index: number,
  i0: number,
  i1: number,
  j0: number,
  j1: number,
  range: Float64Array,
): void {
  const { faces } = site.image;
  const size = faces[0][index].width;
  const isInside = (i: number): boolean => i >= 0 && i < size;
  if (isInside(i0) && isInside(i1) && isInside(j0) && isInside(j1)) return;
  const own = FACE_AXES[site.face];
  const direction = [0, 0, 0];
  direction[site.face >> 1] = site.face & 1 ? -1 : 1;
  // Just past the edge, so that the position along it carries over to the next face.
  const along = (i: number): number => Math.max(-1.0001, Math.min(1.0001, (2 * i + 1) / size - 1));
  for (let j = j0; j <= j1; j++) {
    for (let i = i0; i <= i1; i++) {
      if (isInside(i) && isInside(j)) {
        i = Math.max(i, Math.min(i1, size - 1));
        continue;
      }
      direction[own.s] = own.sSign * along(i);
      direction[own.t] = own.tSign * along(j);
      const face = faceOf(direction[0], direction[1], direction[2]);
      const { s, t, sSign, tSign } = FACE_AXES[face];
      const [column, row] = [sSign * direction[s], tSign * direction[t]].map((coordinate) =>
        wrap(Math.floor(((coordinate / 1.0001 + 1) * size) / 2), size, WRAPPINGS.CLAMP_TO_EDGE),
      );
      includeTexel(faces[face][index], row * size + column, range);
    }
  }
}
