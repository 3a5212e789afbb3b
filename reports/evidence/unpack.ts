/** Turns a case's attachments back into pictures and a scene, in Node or in the page. */
import type { Image } from '../../scene/image.js';
import type { Scene } from '../../scene/scene.js';
import type { Attachments } from '../results.js';
import { decodeBounds, decodeImage, type Bounds } from './pictures.js';
import { decodeScene } from './scenes.js';

/** The bits of a pixel's mark. `different` is the opinion of pixelmatch. */
export const MARKS = { outside: 1, different: 2 };

export interface Pictures {
  actual?: Image;
  nominal?: Image;
  bounds?: Bounds;
  /** A byte for each pixel, top row first. */
  marks?: Uint8Array;
  spread?: Uint8Array;
  others: { claim: string; image: Image }[];
}

/** The inflated data of a key, if the report holds it. */
export type DataSource = (key: string) => Uint8Array | undefined;

export function keysOf({ arrays = [], others = [], ...single }: Attachments = {}): string[] {
  const { scene, actual, nominal, bounds, marks, spread } = single;
  const keys = [scene, actual, nominal, bounds, marks, spread].filter((key) => key !== undefined);
  return [...keys, ...arrays, ...others.map(([, key]) => key)];
}

export function unpackPictures(attachments: Attachments, source: DataSource): Pictures {
  function unpack<T>(key: string | undefined, decode: (bytes: Uint8Array) => T): T | undefined {
    const bytes = key === undefined ? undefined : source(key);
    return bytes && decode(bytes);
  }
  const nominal = unpack(attachments.nominal, decodeImage);
  // The other pictures are stored as differences from it.
  if (attachments.nominal !== undefined && !nominal) return { others: [] };
  const actual = unpack(attachments.actual, (bytes) => decodeImage(bytes, nominal));
  const base = nominal ?? actual;
  return {
    actual,
    nominal,
    bounds: base && unpack(attachments.bounds, (bytes) => decodeBounds(bytes, base)),
    marks: unpack(attachments.marks, (bytes) => bytes),
    spread: unpack(attachments.spread, (bytes) => bytes),
    others: (attachments.others ?? []).flatMap(
      ([claim, key]) => unpack(key, (bytes) => ({ claim, image: decodeImage(bytes) })) ?? [],
    ),
  };
}

export function unpackScene(
  { scene, arrays = [] }: Attachments,
  source: DataSource,
): Scene | undefined {
  const outline = scene === undefined ? undefined : source(scene);
  const parts = arrays.map(source);
  if (!outline || !parts.every((part) => part !== undefined)) return undefined;
  return decodeScene(outline, parts);
}
