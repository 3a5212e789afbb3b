import zlib from 'node:zlib';
import { expect } from 'chai';
import { InputError } from '../../scene/errors.js';
import { readPng } from '../../scene/png.js';
import { scratchFiles } from './samples.js';

const [GREY, RGB, PALETTE, GREY_ALPHA, RGBA] = [0, 2, 3, 4, 6];
const DEPTHS = new Map([
  [GREY, [1, 2, 4, 8, 16]],
  [RGB, [8, 16]],
  [PALETTE, [1, 2, 4, 8]],
  [GREY_ALPHA, [8, 16]],
  [RGBA, [8, 16]],
]);
/** The pass of an interlaced image that each pixel of an 8×8 tile belongs to. */
const PASSES = [
  '16462646',
  '77777777',
  '56565656',
  '77777777',
  '36463646',
  '77777777',
  '56565656',
  '77777777',
];
const [WIDTH, HEIGHT] = [11, 9];
const range = (length) => [...Array(length).keys()];
const word = (value) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  return Buffer.concat([word(data.length), body, word(zlib.crc32(body))]);
}

function packRow(samples, depth) {
  const bits = samples.map((sample) => sample.toString(2).padStart(depth, '0')).join('');
  return [0, ...bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2))];
}

/** pngjs writes few of the kinds that it reads. */
function png({ type = GREY, depth = 8, interlaced = 0, samplesAt = () => [0], extra = [], side }) {
  const rows = (interlaced ? [...'1234567'] : ['all']).flatMap((pass) =>
    range(HEIGHT)
      .map((y) =>
        range(WIDTH).flatMap((x) =>
          !interlaced || PASSES[y % 8][x % 8] === pass ? samplesAt(x, y) : [],
        ),
      )
      .filter((row) => row.length > 0),
  );
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', [...word(side ?? WIDTH), ...word(side ?? HEIGHT), depth, type, 0, 0, interlaced]),
    ...extra,
    chunk('IDAT', zlib.deflateSync(Buffer.from(rows.flatMap((row) => packRow(row, depth))))),
    chunk('IEND', []),
  ]);
}

describe('readPng', () => {
  const save = scratchFiles();
  const read = (bytes) => readPng(save('picture.png', bytes));

  for (const [type, depths] of DEPTHS) {
    it(`reads colour type ${type} at ${depths.join(', ')} bits, interlaced or not`, () => {
      for (const depth of depths) {
        const channels = [1, 0, 3, 1, 2, 0, 4][type];
        const samplesAt = (x, y) =>
          range(channels).map((c) => (x * 4099 + y * 7001 + c * 53) % 2 ** depth);
        const byte = (sample) => Math.round((sample * 255) / (2 ** depth - 1));
        const entry = (index) => [index, 255 - index, 7];
        const colorAt = (x, y) => {
          if (type === PALETTE) return [...entry(samplesAt(x, y)[0]), 255];
          const bytes = samplesAt(x, y).map(byte);
          const [r, g, b, a = 255] = channels < 3 ? [bytes[0], bytes[0], ...bytes] : bytes;
          return [r, g, b, a];
        };
        const extra = type === PALETTE ? [chunk('PLTE', range(2 ** depth).flatMap(entry))] : [];
        const wanted = range(HEIGHT).flatMap((y) => range(WIDTH).flatMap((x) => colorAt(x, y)));
        for (const interlaced of [0, 1]) {
          expect([...read(png({ type, depth, interlaced, samplesAt, extra })).data]).to.deep.equal(
            wanted,
          );
        }
      }
    });
  }

  it('keeps the colour of pixels that a colour key makes transparent', () => {
    const extra = [chunk('tRNS', [0, 9, 0, 8, 0, 0])];
    const { data } = read(png({ type: RGB, samplesAt: (x) => [9, 8, x], extra }));
    expect([...data.subarray(0, 8)]).to.deep.equal([9, 8, 0, 0, 9, 8, 1, 255]);
  });

  it('ignores gamma, and bytes after the end', () => {
    const bytes = png({ samplesAt: () => [100], extra: [chunk('gAMA', word(100_000))] });
    expect(read(Buffer.concat([bytes, Buffer.from('\n')])).data[0]).to.equal(100);
  });

  const FAULTS = {
    'is a JPEG file': Buffer.from('ffd8ffe0', 'hex'),
    'not a PNG file': '',
    'cut short': png({}).subarray(0, 50),
    checksum: png({}).fill(0, 29, 33),
    'the limit is 4096 a side': png({ side: 100_000 }),
    'less data than its size needs': png({ side: 100 }),
    'more data than its size allows': png({ side: 2, interlaced: 1 }),
  };
  for (const [cause, bytes] of Object.entries(FAULTS)) {
    it(`says "${cause}"`, () => {
      expect(() => read(bytes)).to.throw(InputError, new RegExp(`picture.png: .*${cause}`));
    });
  }
});
