import zlib from 'node:zlib';
import { PNG } from 'pngjs';
import { InputError } from './errors.js';
import { readBytes } from './file.js';
import type { Image, Size } from './image.js';
import { LIMITS } from './limits.js';

const SIGNATURE = '\x89PNG\r\n\x1a\n';
const OTHER_FORMATS = { JPEG: /^\xff\xd8/, GIF: /^GIF8/, WebP: /^RIFF/, BMP: /^BM/ };
/** By colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
/** The first column and row of each pass of an interlaced image, and the steps between them. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

interface Chunk {
  type: string;
  data: Buffer;
  end: number;
}

function chunksOf(bytes: Buffer): Chunk[] {
  const chunks: Chunk[] = [];
  for (let start = SIGNATURE.length; chunks.at(-1)?.type !== 'IEND';) {
    const end = start + 12 + (start + 4 <= bytes.length ? bytes.readUInt32BE(start) : 0);
    if (end > bytes.length) throw new Error('the file is cut short');
    const type = bytes.toString('latin1', start + 4, start + 8);
    if (!/^[a-z]{4}$/i.test(type)) throw new Error(`there is no chunk at byte ${start}`);
    chunks.push({ type, data: bytes.subarray(start + 8, end - 4), end });
    start = end;
  }
  return chunks;
}

/** The bytes that the image data inflates to: each row, and its filter byte. */
function inflatedSize(header: Buffer): number {
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  const [depth, colorType, , , interlaced] = header.subarray(8);
  if (!CHANNELS[colorType] || ![1, 2, 4, 8, 16].includes(depth)) {
    throw new Error(`there is no colour type ${colorType} of ${depth} bits`);
  }
  return (interlaced ? ADAM7 : [[0, 0, 1, 1]]).reduce((total, [x, y, xStep, yStep]) => {
    const rowBytes = Math.ceil((Math.ceil((width - x) / xStep) * CHANNELS[colorType] * depth) / 8);
    return rowBytes > 0 ? total + (rowBytes + 1) * Math.ceil((height - y) / yStep) : total;
  }, 0);
}

/** pngjs trusts the header, inflates interlaced data without bound, and pads data that is short. */
function checkContents(file: string, chunks: Chunk[], checkSize?: (size: Size) => void): void {
  const headers = chunks.filter(({ type }) => type === 'IHDR');
  if (headers.length !== 1 || headers[0].data.length !== 13) throw new Error('its header is wrong');
  const header = headers[0].data;
  const sides = [header.readUInt32BE(0), header.readUInt32BE(4)];
  if (sides.includes(0)) throw new Error('it has no pixels');
  if (Math.max(...sides) > LIMITS.side) {
    throw new InputError(`${file}: is ${sides.join('×')}, and the limit is ${LIMITS.side} a side`);
  }
  checkSize?.({ width: sides[0], height: sides[1] });
  const size = inflatedSize(header);
  const deflated = Buffer.concat(chunks.flatMap(({ type, data }) => (type === 'IDAT' ? data : [])));
  if (zlib.inflateSync(deflated, { maxOutputLength: size }).length < size) {
    throw new Error('it has less data than its size needs');
  }
}

/** A grey or RGB file may name one colour as transparent, and pngjs turns that colour black. */
function restoreKeyColor(pixels: Buffer, chunks: Chunk[]): void {
  const [depth, colorType] = chunks[0].data.subarray(8);
  const key = chunks.find(({ type }) => type === 'tRNS')?.data;
  if (!key || (colorType !== 0 && colorType !== 2)) return;
  const color = [0, 2, 4].map((offset) =>
    Math.round((key.readUInt16BE(colorType === 0 ? 0 : offset) * 255) / (2 ** depth - 1)),
  );
  for (let pixel = 0; pixel < pixels.length; pixel += 4) {
    if (pixels[pixel + 3] === 0) pixels.set(color, pixel);
  }
}

/**
 * Any PNG as RGBA8, with no gamma or colour profile applied. Throws an InputError, as may
 * `checkSize`, which is called before the slow part.
 */
export function readPng(file: string, checkSize?: (size: Size) => void): Image {
  const bytes = readBytes(file);
  const start = bytes.toString('latin1', 0, SIGNATURE.length);
  if (start !== SIGNATURE) {
    const format = Object.entries(OTHER_FORMATS).find(([, pattern]) => pattern.test(start))?.[0];
    throw new InputError(`${file}: is ${format ? `a ${format} file, ` : ''}not a PNG file`);
  }
  try {
    const chunks = chunksOf(bytes);
    checkContents(file, chunks, checkSize);
    // Some tools leave bytes after the last chunk, which pngjs would refuse.
    const { width, height, data } = PNG.sync.read(bytes.subarray(0, chunks.at(-1)?.end));
    restoreKeyColor(data, chunks);
    return { width, height, data };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${file}: is a damaged PNG file: ${causeOf(error as Error)}`);
  }
}

function causeOf({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'ERR_BUFFER_TOO_LARGE') return 'it has more data than its size allows';
  // All that pngjs says once it has stopped at a bad chunk.
  return message.includes('end of stream') ? 'a chunk is invalid or fails its checksum' : message;
}

export function encodePng({ width, height, data }: Image): Buffer {
  const pixels = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  // One filter (Paeth) in place of trying all five on each row.
  const options = { filterType: 4, deflateLevel: 6, deflateStrategy: 0 };
  return PNG.sync.write({ width, height, data: pixels } as PNG, options);
}
