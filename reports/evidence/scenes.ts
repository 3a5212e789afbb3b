/**
 * A scene as JSON with its long arrays taken out, so that a report holds each texture and mesh
 * once. A scene has no null, which leaves null free to stand for −0, and [null, "N"] for array N.
 */
import type { Scene } from '../../scene/scene.js';
import { concatenate, restore, subtract } from './pictures.js';

const LONG_ARRAY = 128;
const KINDS = { bytes: 0, doubles: 1 };

function encodeArray(values: number[]): Uint8Array {
  const bytes = new Uint8Array(values);
  return values.every((value, at) => Object.is(value, bytes[at]))
    ? concatenate([Uint8Array.of(KINDS.bytes), subtract(bytes)])
    : concatenate([Uint8Array.of(KINDS.doubles), new Uint8Array(new Float64Array(values).buffer)]);
}

function decodeArray(bytes: Uint8Array): number[] {
  const body = new Uint8Array(bytes.subarray(1));
  return Array.from(bytes[0] === KINDS.bytes ? restore(body) : new Float64Array(body.buffer));
}

const isLongArray = (value: unknown): value is number[] =>
  Array.isArray(value) &&
  value.length >= LONG_ARRAY &&
  value.every((item) => typeof item === 'number');

export function encodeScene(scene: Scene): { outline: Uint8Array; arrays: Uint8Array[] } {
  const arrays: Uint8Array[] = [];
  const places = new Map<number[], number>();
  const text = JSON.stringify(scene, (_, value: unknown) => {
    if (!isLongArray(value)) return Object.is(value, -0) ? null : value;
    if (!places.has(value)) places.set(value, arrays.push(encodeArray(value)) - 1);
    return [null, String(places.get(value))];
  });
  return { outline: new TextEncoder().encode(text), arrays };
}

export function decodeScene(outline: Uint8Array, arrays: Uint8Array[]): Scene {
  const decoded = arrays.map(decodeArray);
  return JSON.parse(new TextDecoder().decode(outline), (_, value: unknown) => {
    if (value === null) return -0;
    const isPlace = Array.isArray(value) && value[0] === 0 && typeof value[1] === 'string';
    return isPlace ? decoded[Number(value[1])] : value;
  }) as Scene;
}
