export interface Size {
  width: number;
  height: number;
}

/** RGBA8, top row first, as in pngjs. */
export interface Image extends Size {
  data: Uint8Array | Uint8ClampedArray;
}

/** GL's first row is the bottom one; an image's is the top one. */
export function flipRows({ width, height, data }: Image): Image {
  const flipped = new Uint8Array(width * height * 4);
  const rowBytes = width * 4;
  for (let row = 0; row < height; row++) {
    flipped.set(data.subarray(row * rowBytes, (row + 1) * rowBytes), (height - 1 - row) * rowBytes);
  }
  return { width, height, data: flipped };
}
