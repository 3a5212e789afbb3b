/** Holds a picture against a scene's bounds. */
import { InputError } from '../scene/errors.js';
import type { Image } from '../scene/image.js';
import type { Rgba, Scene } from '../scene/scene.js';
import { rangeOf, slotsOf, summarise } from './bounds/allowed.js';
import { findBounds } from './bounds/bounds.js';
import type { Framebuffer } from './bounds/output/framebuffer.js';
import type { AllowedColors, ColorRange, Judgement, Tightness, Violation } from './judgement.js';
import { planScene } from './pipeline/plan.js';
import { MINIMUM_PROFILE, type Profile } from './profile.js';

export type Judge = (image: Image) => Judgement & { allowed: AllowedColors };

export function allowedColors(scene: Scene, profile: Profile): AllowedColors {
  return summarise(findBounds(scene, planScene(scene), profile)).allowed;
}

export function judge(
  scene: Scene,
  image: Image,
  options: { profile?: Profile } = {},
): ReturnType<Judge> {
  checkSize(scene, image);
  return judgeWith(scene, options.profile ?? MINIMUM_PROFILE)(image);
}

/** Finds the bounds once, for any number of pictures. */
export function judgeWith(scene: Scene, profile: Profile): Judge {
  const plan = planScene(scene);
  const pictures = findBounds(scene, plan, profile);
  const { allowed, tightness } = summarise(pictures);
  const withLines = pictures.filter(({ lineRules }) => lineRules);
  return (image) => {
    checkSize(scene, image);
    const outsideMask = new Uint8Array(image.width * image.height);
    const worst =
      markOutside(image, allowed, outsideMask) ??
      markBrokenLines(image, allowed, withLines, outsideMask);
    const outside = worst ? outsideMask.reduce((sum, flag) => sum + flag, 0) : 0;
    const verdict = worst ? 'fail' : 2 * tightness.free > tightness.drawn ? 'inconclusive' : 'pass';
    const message = worst
      ? describeFailure(worst, outside)
      : describeSuccess(tightness, verdict === 'pass');
    return {
      verdict,
      message,
      outside,
      outsideMask,
      worst,
      tightness,
      warnings: plan.warnings,
      allowed,
    };
  };
}

function checkSize(scene: Scene, { width, height, data }: Image): void {
  if (width !== scene.width || height !== scene.height) {
    throw new InputError(
      `the picture is ${width}×${height}, but the scene is ${scene.width}×${scene.height}`,
    );
  }
  if (data?.length !== 4 * width * height) {
    throw new InputError(
      `the picture has ${data?.length ?? 0} bytes, but ${width}×${height} RGBA takes ${4 * width * height}`,
    );
  }
}

function distanceFrom({ low, high }: ColorRange, data: Image['data'], index: number): number {
  let distance = 0;
  for (let c = 0; c < 4; c++)
    distance = Math.max(distance, low[c] - data[4 * index + c], data[4 * index + c] - high[c]);
  return distance;
}

function violationAt(
  { width, height, data }: Image,
  allowed: AllowedColors,
  index: number,
): Violation {
  const colorIn = (bytes: Image['data']): Rgba =>
    [...bytes.subarray(4 * index, 4 * index + 4)] as Rgba;
  const ranges = allowed.alternatives.get(index) ?? [
    { low: colorIn(allowed.low), high: colorIn(allowed.high) },
  ];
  return {
    x: index % width,
    y: height - 1 - Math.floor(index / width),
    actual: colorIn(data),
    allowed: ranges,
    distance: Math.min(...ranges.map((range) => distanceFrom(range, data, index))),
  };
}

function markOutside(
  image: Image,
  allowed: AllowedColors,
  mask: Uint8Array,
): Violation | undefined {
  const { data } = image;
  const { low, high, alternatives } = allowed;
  let [worstIndex, worstDistance] = [-1, 0];
  const mark = (index: number, distance: number): void => {
    mask[index] = 1;
    if (distance > worstDistance) [worstIndex, worstDistance] = [index, distance];
  };
  for (let at = 0; at < data.length; at++) {
    if (data[at] < low[at] || data[at] > high[at])
      mark(at >> 2, Math.max(low[at] - data[at], data[at] - high[at]));
  }
  for (const [index, ranges] of alternatives) {
    let distance = Infinity;
    for (const range of ranges) distance = Math.min(distance, distanceFrom(range, data, index));
    if (distance > 0) mark(index, distance);
  }
  return worstIndex < 0 ? undefined : violationAt(image, allowed, worstIndex);
}

function markBrokenLines(
  image: Image,
  allowed: AllowedColors,
  pictures: Framebuffer[],
  mask: Uint8Array,
): Violation | undefined {
  const { width, height, data } = image;
  const indexOf = (pixel: number): number =>
    (height - 1 - Math.floor(pixel / width)) * width + (pixel % width);
  /** The lines that the pixel's colour shows to be there (`side` 0), or not to be (1). */
  const shown = (pixel: number, side: number): number => {
    let lines = -1;
    for (const picture of pictures) {
      const { color, lines: masks } = picture.candidates;
      for (const slot of slotsOf(picture, pixel)) {
        if (distanceFrom(rangeOf(color, slot), data, indexOf(pixel)) === 0)
          lines &= masks[2 * slot + side];
      }
    }
    return lines;
  };
  let first: Violation | undefined;
  for (const { pixels, bits, width: wanted, mayBeThinner, line } of pictures[0]?.lineRules
    ?.crossings ?? []) {
    const [present, absent] = [0, 1].map((side) =>
      pixels.filter((pixel, k) => shown(pixel, side) & bits[k]),
    );
    const isDoubled = present.length > wanted;
    if (!isDoubled && pixels.length - absent.length >= wanted - (mayBeThinner ? 1 : 0)) continue;
    const culprits = isDoubled ? present : [absent[absent.length >> 1] ?? pixels[0]];
    for (const pixel of culprits) mask[indexOf(pixel)] = 1;
    const count = isDoubled ? present.length : pixels.length - absent.length;
    const rule = `${line} is ${count} ${count === 1 ? 'pixel' : 'pixels'} thick here, not ${wanted} (ES 3.4.${wanted > 1 ? 2 : 1})`;
    first ??= { ...violationAt(image, allowed, indexOf(culprits[0])), rule };
  }
  return first;
}

function describeRange({ low, high }: ColorRange): string {
  return `(${low.map((least, c) => (least === high[c] ? least : `${least}–${high[c]}`)).join(', ')})`;
}

function describeFailure({ x, y, actual, allowed, rule }: Violation, outside: number): string {
  const pixel = `pixel (${x}, ${y}) is (${actual.join(', ')})`;
  const count = outside === 1 ? '1 pixel is' : `${outside} pixels are`;
  return `${count} outside the bounds: ${pixel}, ${rule ? `but ${rule}` : `and the bounds allow ${allowed.map(describeRange).join(' or ')}`}`;
}

function describeSuccess({ drawn, pinned, free }: Tightness, isConclusive: boolean): string {
  return isConclusive
    ? `every pixel is within its bounds, which pin ${pinned} of the ${drawn} drawn`
    : `the bounds leave ${free} of the ${drawn} drawn pixels free, so a pass would mean nothing`;
}
