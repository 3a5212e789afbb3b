/** The bounds as bytes, laid out as an image. */
import type { Rgba } from '../../scene/scene.js';
import type { AllowedColors, ColorRange, Tightness } from '../judgement.js';
import { END, type ColorBuffer } from './output/candidates.js';
import type { Framebuffer } from './output/framebuffer.js';

/** In steps of 1/255: the widest range that pins a pixel, and the narrowest that leaves it free. */
const PINNED_WIDTH = 4;
const FREE_WIDTH = 128;

export function rangeOf(color: ColorBuffer, slot: number): ColorRange {
  const bytesAt = (at: number): Rgba => [color[at], color[at + 1], color[at + 2], color[at + 3]];
  return { low: bytesAt(8 * slot), high: bytesAt(8 * slot + 4) };
}

export function slotsOf({ candidates: { next } }: Framebuffer, pixel: number): number[] {
  const slots = [pixel];
  for (let slot = next[pixel]; slot !== END; slot = next[slot]) slots.push(slot);
  return slots;
}

const contains = (outer: ColorRange, inner: ColorRange): boolean =>
  outer.low.every((low, c) => low <= inner.low[c] && inner.high[c] <= outer.high[c]);

/** `pixel` counts from the bottom row. */
export function rangesAt(pictures: Framebuffer[], pixel: number): ColorRange[] {
  let ranges: ColorRange[] = [];
  for (const picture of pictures) {
    for (const slot of slotsOf(picture, pixel)) {
      const range = rangeOf(picture.candidates.color, slot);
      if (ranges.some((other) => contains(other, range))) continue;
      ranges = [...ranges.filter((other) => !contains(range, other)), range];
    }
  }
  return ranges;
}

export function summarise(pictures: Framebuffer[]): {
  allowed: AllowedColors;
  tightness: Tightness;
} {
  const [{ attachment, candidates, drawn }] = pictures;
  const { width, height } = attachment;
  const { color, next } = candidates;
  const [low, high] = [new Uint8Array(4 * width * height), new Uint8Array(4 * width * height)];
  const alternatives = new Map<number, ColorRange[]>();
  let [drawnCount, pinned, free, totalWidth] = [0, 0, 0, 0];

  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0, index = (height - 1 - y) * width; x < width; x++, pixel++, index++) {
      let widest = 0;
      let isSingle = true;
      if (next[pixel] === END && pictures.length === 1) {
        for (let c = 0; c < 4; c++) {
          const least = (low[4 * index + c] = color[8 * pixel + c]);
          const most = (high[4 * index + c] = color[8 * pixel + 4 + c]);
          if (most - least > widest) widest = most - least;
        }
      } else {
        const ranges = rangesAt(pictures, pixel);
        isSingle = ranges.length === 1;
        if (!isSingle) alternatives.set(index, ranges);
        low.fill(255, 4 * index, 4 * index + 4);
        for (const range of ranges) {
          for (let c = 0; c < 4; c++) {
            low[4 * index + c] = Math.min(low[4 * index + c], range.low[c]);
            high[4 * index + c] = Math.max(high[4 * index + c], range.high[c]);
            widest = Math.max(widest, range.high[c] - range.low[c]);
          }
        }
      }
      if (!drawn[pixel]) continue;
      drawnCount++;
      totalWidth += widest;
      if (isSingle && widest <= PINNED_WIDTH) pinned++;
      if (widest >= FREE_WIDTH) free++;
    }
  }
  const meanWidth = Math.round((100 * totalWidth) / Math.max(1, drawnCount)) / 100;
  return {
    allowed: { width, height, low, high, alternatives },
    tightness: { drawn: drawnCount, pinned, free, meanWidth },
  };
}
