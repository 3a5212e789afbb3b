/** What a texture lookup may return (ES 3.7.7). */
import { isPacked } from '../../../scene/defaults.js';
import { quickLog2 } from '../../pipeline/logarithm.js';
import type { TextureImage } from '../../pipeline/texture-image.js';
import { LEVEL_ERROR, SINGLE_PRECISION_ERROR, type Profile } from '../../profile.js';
import type { Task } from '../../shader/executable.js';
import { EXPLICIT_LEVEL, LOOKUP, type Node } from '../../shader/ir.js';
import { LANES } from '../../shader/schedule.js';
import { isSurely } from '../shader/logic.js';
import { INTERVALS, put, REGISTER_SIZE, type Operands } from '../shader/registers.js';
import { emptyRange, type Site } from './filtering.js';
import { faceFootprint, flatFootprint, type Footprint } from './footprint.js';
import { includeLevels } from './levels.js';

const I = INTERVALS;
const SIZE = REGISTER_SIZE;

/** Convention: texels may pass through 16-bit fixed point, and lose a few units there if filtered. */
const CONVERSION_ERROR = { nearest: 2 ** -16, filtered: 2 ** -12 };

/** The least and greatest level of detail in each lane of the latest lookup. */
export const LEVELS_OF_DETAIL = new Float64Array(2 * LANES);

const footprint: Footprint = {
  box: new Float64Array(4),
  speeds: new Float64Array(8),
  spansFaces: false,
};
const lod = new Float64Array(2);
const range = new Float64Array(8);

export function lookupTask(node: Node, { all: args, gate }: Operands, profile: Profile): Task {
  const isExplicit = node.note === EXPLICIT_LEVEL;
  return (lanes, { textures }) => {
    const image = textures[node.immediate];
    if (!image) {
      // An incomplete texture is opaque black (ES 3.8.2).
      I.fill(0, 0, 3 * REGISTER_SIZE).fill(1, 3 * REGISTER_SIZE, 4 * REGISTER_SIZE);
      return;
    }
    const isFloat = image.type === 'FLOAT';
    const site: Site = {
      image,
      face: 0,
      lane: 0,
      gate,
      box: footprint.box,
      // ES 3.7.8 moves it to 0.5 for these filters. Later versions of GL, and drivers, do not.
      latestSwitch:
        image.magFilter === 'LINEAR' && image.minFilter.startsWith('NEAREST_') ? 0.5 : 0,
      slack: 2 ** -profile.filterWeightBits,
      rounding: isFloat ? 0 : profile.filterSteps / 255,
    };
    for (let lane = 0; lane < lanes; lane++) {
      site.lane = lane;
      const isDefined = sample(site, args, isExplicit);
      LEVELS_OF_DETAIL[2 * lane] = lod[0];
      LEVELS_OF_DETAIL[2 * lane + 1] = lod[1];
      for (let c = 0, at = 2 * lane; c < 4; c++, at += SIZE) {
        I[at] = isDefined ? range[c] : NaN;
        I[at + 1] = range[4 + c];
      }
    }
    const error = conversionError(image);
    for (let c = 0; c < 4; c++) convert(c * SIZE, 2 * lanes, error, isFloat);
  };
}

/** Widens a register of texels by the error of handing them to the shader. */
function convert(to: number, end: number, error: number, isFloat: boolean): void {
  const keepsBits = error !== CONVERSION_ERROR.filtered;
  for (let at = to; at < to + end; at += 2) {
    const low = I[at];
    const high = I[at + 1];
    if (isFloat) put(at, low - error * Math.abs(low), high + error * Math.abs(high));
    else if (!(keepsBits && low === high && (low === 0 || low === 1)))
      put(at, low < error ? 0 : low - error, high === 0 ? 0 : high + error > 1 ? 1 : high + error);
  }
}

/** Relative for floats. A packed format may be kept in 8 bits (ES 3.7.1). */
function conversionError(image: TextureImage): number {
  const isFiltered = (image.minFilter + image.magFilter).includes('LINEAR');
  if (image.type === 'FLOAT') return isFiltered ? SINGLE_PRECISION_ERROR : 0;
  if (isPacked(image.type)) return 1 / 255;
  return isFiltered ? CONVERSION_ERROR.filtered : CONVERSION_ERROR.nearest;
}

/** Fills `range`. False if the result is undefined. */
function sample(site: Site, args: number[], isExplicit: boolean): boolean {
  const { image } = site;
  const i = 2 * site.lane;
  if (image.levelMatters && !isSurely(args[LOOKUP.steady] + i)) return false;
  emptyRange(range);
  const faces = image.faces.length;
  for (let face = 0; face < faces; face++) {
    if (faces === 1) flatFootprint(args, i, footprint);
    else if (!faceFootprint(args, i, face, footprint)) continue;
    if (!(site.box[0] <= site.box[1] && site.box[2] <= site.box[3])) return false;
    if (image.levelMatters) findLevelOfDetail(image, args[LOOKUP.level] + i, isExplicit);
    site.face = face;
    includeLevels(site, lod, range);
  }
  return true;
}

function findLevelOfDetail(image: TextureImage, bias: number, isExplicit: boolean): void {
  const { speeds, spansFaces } = footprint;
  let [least, most] = [I[bias], I[bias + 1]];
  if (!isExplicit) {
    const { width, height } = image.faces[0][0];
    // max(mu, mv) ≤ ρ ≤ mu + mv
    const alongX = Math.max(width * speeds[0], height * speeds[2]);
    const alongY = Math.max(width * speeds[4], height * speeds[6]);
    const fastest =
      width * Math.max(speeds[1], speeds[5]) + height * Math.max(speeds[3], speeds[7]);
    const slack = LEVEL_ERROR + (spansFaces ? 1 : 0);
    const isAnisotropic = image.maxAnisotropy > 1;
    const longer = Math.max(alongX, alongY);
    const slowest = isAnisotropic
      ? Math.min(alongX, alongY, longer / image.maxAnisotropy) / 2
      : longer;
    least += quickLog2(slowest) - slack;
    most += quickLog2(fastest) + slack;
    if (isAnisotropic) widenToPixel();
  }
  const isKnown = least <= most;
  lod[0] = isKnown ? least : -Infinity;
  lod[1] = isKnown ? most : Infinity;
}

/**
 * EXT_texture_filter_anisotropic leaves the scheme open. It may sample as far as the next pixel,
 * and from the level below that of the footprint's shorter side.
 */
function widenToPixel(): void {
  const { box, speeds } = footprint;
  for (let k = 0; k < 4; k++) {
    const reach = speeds[(k & 2) + 1] + speeds[(k & 2) + 5];
    box[k] += (k & 1 ? 1 : -1) * (reach < 2 ** 20 ? reach : 2 ** 20);
  }
}
