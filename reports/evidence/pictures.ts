/**
 * Pictures and bounds as bytes that deflate well. Each is stored as its difference from something
 * close to it. PNG would not do: a browser premultiplies it, which loses colours under low alpha.
 */
import type { Image } from '../../scene/image.js';
import type { Rgba } from '../../scene/scene.js';
import type { ColorRange } from '../results.js';

/** For each pixel, the colours that a conforming GPU may draw, laid out as an image is. */
export interface Bounds {
  low: Uint8Array;
  high: Uint8Array;
  /** The separate ranges of those pixels that have several, by the pixel's index. */
  alternatives: Map<number, ColorRange[]>;
}

type Bytes = Image['data'];

const SIZE_BYTES = 4;

export function concatenate(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** Each byte less the same one of `base`, or with no base less that of the pixel before it. */
export function subtract(values: Bytes, base?: Bytes): Uint8Array {
  const differences = new Uint8Array(values.length);
  for (let at = 0; at < values.length; at++) {
    differences[at] = values[at] - (base ? base[at] : at < 4 ? 0 : values[at - 4]);
  }
  return differences;
}

export function restore(differences: Uint8Array, base?: Bytes): Uint8Array {
  const values = new Uint8Array(differences.length);
  for (let at = 0; at < values.length; at++) {
    values[at] = differences[at] + (base ? base[at] : at < 4 ? 0 : values[at - 4]);
  }
  return values;
}

export function encodeImage({ width, height, data }: Image, base?: Image): Uint8Array {
  const size = Uint8Array.of(width >> 8, width, height >> 8, height);
  return concatenate([size, subtract(data, base?.data)]);
}

export function decodeImage(bytes: Uint8Array, base?: Image): Image {
  const [width, height] = [(bytes[0] << 8) | bytes[1], (bytes[2] << 8) | bytes[3]];
  const data = restore(bytes.subarray(SIZE_BYTES), base?.data);
  if (data.length !== width * height * 4) throw new Error('a picture is not of its stated size');
  return { width, height, data };
}

/** The hulls, then each pixel's number of separate ranges, then those ranges. */
export function encodeBounds({ low, high, alternatives }: Bounds, base: Image): Uint8Array {
  const counts = new Uint8Array(low.length / 4);
  for (const [pixel, ranges] of alternatives) counts[pixel] = ranges.length;
  const ends = new Uint8Array(8 * counts.reduce((sum, count) => sum + count, 0));
  let next = 0;
  for (const pixel of Uint32Array.from(alternatives.keys()).sort()) {
    for (const range of alternatives.get(pixel) ?? []) {
      ends.set(range.low, 4 * next++);
      ends.set(range.high, 4 * next++);
    }
  }
  return concatenate([subtract(low, base.data), subtract(high, low), counts, ends]);
}

export function decodeBounds(bytes: Uint8Array, base: Image): Bounds {
  const { length } = base.data;
  const low = restore(bytes.subarray(0, length), base.data);
  const high = restore(bytes.subarray(length, 2 * length), low);
  const counts = bytes.subarray(2 * length, 2 * length + length / 4);
  const ends = bytes.subarray(2 * length + counts.length);
  const alternatives = new Map<number, ColorRange[]>();
  let next = 0;
  const nextRange = (): ColorRange => ({ low: colorAt(ends, next++), high: colorAt(ends, next++) });
  counts.forEach((length, pixel) => {
    if (length > 0) alternatives.set(pixel, Array.from({ length }, nextRange));
  });
  return { low, high, alternatives };
}

export function colorAt(data: Bytes, pixel: number): Rgba {
  const at = pixel * 4;
  return [data[at], data[at + 1], data[at + 2], data[at + 3]];
}

export function rangesAt({ low, high, alternatives }: Bounds, pixel: number): ColorRange[] {
  return alternatives.get(pixel) ?? [{ low: colorAt(low, pixel), high: colorAt(high, pixel) }];
}
