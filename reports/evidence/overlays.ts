/** The pictures that are derived from evidence. Their colours differ in lightness, not only hue. */
import type { Image } from '../../scene/image.js';
import { rangesAt, type Bounds } from './pictures.js';
import { MARKS, type Pictures } from './unpack.js';

export type Rgb = readonly [red: number, green: number, blue: number];

export const OUTSIDE_COLOR: Rgb = [255, 64, 255];
export const DIFFERENT_COLOR: Rgb = [255, 190, 0];

/** Dark to light, by how many steps of 1/255 a colour may vary, or is off. */
export const HEAT_SCALE: { upTo: number; color: Rgb }[] = [
  { upTo: 0, color: [12, 12, 24] },
  { upTo: 2, color: [38, 42, 98] },
  { upTo: 4, color: [52, 82, 164] },
  { upTo: 16, color: [150, 84, 176] },
  { upTo: 64, color: [232, 112, 96] },
  { upTo: 127, color: [252, 180, 64] },
  { upTo: 255, color: [255, 250, 190] },
];

const HEAT_COLORS = HEAT_SCALE.flatMap(({ upTo, color }, step) =>
  Array<Rgb>(upTo - (HEAT_SCALE[step - 1]?.upTo ?? -1)).fill(color),
);

function paint({ width, height }: Image, colorOf: (pixel: number) => Rgb): Image {
  const data = new Uint8Array(width * height * 4).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const color = colorOf(pixel);
    for (let channel = 0; channel < 3; channel++) data[pixel * 4 + channel] = color[channel];
  }
  return { width, height, data };
}

/** The marked pixels in one colour, over a dim grey copy of the picture. */
function highlight(picture: Image, marks: Uint8Array, mark: number, color: Rgb): Image {
  const { data } = picture;
  return paint(picture, (pixel) => {
    if (marks[pixel] & mark) return color;
    const grey = 16 + (data[pixel * 4] + 2 * data[pixel * 4 + 1] + data[pixel * 4 + 2]) / 16;
    return [grey, grey, grey];
  });
}

function largestGap(a: ArrayLike<number>, b: ArrayLike<number>, start = 0): number {
  let gap = 0;
  for (let at = start; at < start + 4; at++) gap = Math.max(gap, Math.abs(a[at] - b[at]));
  return gap;
}

/** That of the pixel's widest range. */
function widthAt(bounds: Bounds, pixel: number): number {
  return bounds.alternatives.has(pixel)
    ? Math.max(...rangesAt(bounds, pixel).map(({ low, high }) => largestGap(low, high)))
    : largestGap(bounds.low, bounds.high, pixel * 4);
}

export type PictureName = keyof typeof PICTURES;

/** Each gives nothing where the evidence lacks what it needs. */
export const PICTURES = {
  actual: ({ actual }) => actual,
  nominal: ({ nominal }) => nominal,
  outside: ({ actual, marks }) =>
    actual && marks && highlight(actual, marks, MARKS.outside, OUTSIDE_COLOR),
  diff: ({ actual, nominal, marks }) =>
    actual && nominal && marks && highlight(nominal, marks, MARKS.different, DIFFERENT_COLOR),
  error: ({ actual, nominal }) =>
    actual &&
    nominal &&
    paint(actual, (pixel) => HEAT_COLORS[largestGap(actual.data, nominal.data, pixel * 4)]),
  width: ({ actual, nominal, bounds }) => {
    const base = nominal ?? actual;
    return base && bounds && paint(base, (pixel) => HEAT_COLORS[widthAt(bounds, pixel)]);
  },
  'heat-map': ({ nominal, spread }) =>
    nominal && spread && paint(nominal, (pixel) => HEAT_COLORS[spread[pixel]]),
} satisfies Record<string, (pictures: Pictures) => Image | undefined>;
