/** Packs what a case drew into the compact form that index.html holds. */
import { createHash } from 'node:crypto';
import zlib from 'node:zlib';
import pixelmatch from 'pixelmatch';
import type { Image } from '../../scene/image.js';
import type { Scene } from '../../scene/scene.js';
import type { Attachments } from '../results.js';
import { encodeBounds, encodeImage, type Bounds } from './pictures.js';
import { encodeScene } from './scenes.js';
import { MARKS, type DataSource } from './unpack.js';

export interface Evidence {
  scene?: Scene;
  /** The device's picture. */
  actual?: Image;
  nominal?: Image;
  allowed?: Bounds;
  /** A byte for each pixel, top row first: 1 where it is outside its bounds. */
  outsideMask?: Uint8Array;
  /** A byte for each pixel, top row first: how far its colour may vary. */
  spread?: Uint8Array;
  /** The pictures that the case's claims compare with. */
  others?: { claim: string; image: Image }[];
}

/** Plain JSON, so that it can cross between processes. */
export interface PackedEvidence {
  attachments: Attachments;
  /** By key: deflated, in base64. */
  data: Record<string, string>;
  /** Pixels that pixelmatch finds different. */
  pixelmatch?: number;
}

const CACHED_CHARACTERS = 2 ** 22;

/** Neighbouring cases share textures and meshes, which are then deflated once. */
const cache = { texts: new Map<string, string>(), characters: 0 };

function deflated(key: string, bytes: Uint8Array): string {
  const known = cache.texts.get(key);
  if (known !== undefined) return known;
  if (cache.characters > CACHED_CHARACTERS)
    Object.assign(cache, { texts: new Map(), characters: 0 });
  const text = zlib.deflateSync(bytes).toString('base64');
  cache.texts.set(key, text);
  cache.characters += key.length + text.length;
  return text;
}

export function dataSource(textOf: (key: string) => string | undefined): DataSource {
  return (key) => {
    const text = textOf(key);
    return text === undefined ? undefined : zlib.inflateSync(Buffer.from(text, 'base64'));
  };
}

export function contentHash(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}

/** Adds pixelmatch's opinion, at its defaults, to the marks. */
function markDifferences(actual: Image, nominal: Image, marks: Uint8Array): number {
  const drawn = new Uint8Array(actual.data.length);
  // Copied, because pixelmatch reads words and a picture need not be aligned.
  const [first, second] = [actual, nominal].map(({ data }) => new Uint8Array(data));
  const count = pixelmatch(first, second, drawn, actual.width, actual.height, {
    diffMask: true,
    diffColor: [MARKS.different, 0, 0],
  });
  for (let pixel = 0; pixel < marks.length; pixel++) marks[pixel] |= drawn[pixel * 4];
  return count;
}

export function packEvidence(evidence: Evidence): PackedEvidence {
  const { scene, actual, nominal, allowed, outsideMask, spread, others = [] } = evidence;
  const packed: PackedEvidence = { attachments: {}, data: {} };
  const { attachments, data } = packed;
  function attach(bytes: Uint8Array): string {
    const key = contentHash(bytes);
    data[key] = deflated(key, bytes);
    return key;
  }

  if (scene) {
    const { outline, arrays } = encodeScene(scene);
    attachments.scene = attach(outline);
    if (arrays.length > 0) attachments.arrays = arrays.map(attach);
  }
  const base = nominal ?? actual;
  if (nominal) attachments.nominal = attach(encodeImage(nominal));
  if (allowed && base) attachments.bounds = attach(encodeBounds(allowed, base));
  if (actual) {
    attachments.actual = attach(encodeImage(actual, nominal));
    const marks = new Uint8Array(actual.width * actual.height);
    if (outsideMask) marks.set(outsideMask);
    if (nominal) packed.pixelmatch = markDifferences(actual, nominal, marks);
    if (nominal || outsideMask) attachments.marks = attach(marks);
  }
  if (spread) attachments.spread = attach(spread);
  if (others.length > 0) {
    attachments.others = others.map(({ claim, image }) => [claim, attach(encodeImage(image))]);
  }
  return packed;
}
