/** WebGL's values as a scene writes them, and the refusal of those that it cannot hold. */
import type { Rectangle, Rgba } from '../../scene/scene.js';

export type Gl = WebGLRenderingContext;

/** The program did something that no scene can say. The message names it. */
export class Inexpressible extends Error {}

/** Constants that live on extension objects, and not on the context. */
const EXTENSION_CONSTANTS: Record<string, number> = {
  MIN_EXT: 0x8007,
  MAX_EXT: 0x8008,
  HALF_FLOAT_OES: 0x8d61,
  SRGB_EXT: 0x8c40,
  SRGB_ALPHA_EXT: 0x8c42,
  UNSIGNED_INT_24_8_WEBGL: 0x84fa,
};
const KNOWN_STRANGERS = [
  ...Object.keys(EXTENSION_CONSTANTS),
  'DEPTH_COMPONENT',
  'DEPTH_STENCIL',
  'UNSIGNED_SHORT',
  'UNSIGNED_INT',
];

/** The one of `names` that has this value. `what` says where the value was given. */
export function enumName<Name extends string>(
  gl: Gl,
  names: readonly Name[],
  value: number,
  what: string,
): Name {
  const matches = (name: string): boolean =>
    (EXTENSION_CONSTANTS[name] ?? Reflect.get(gl, name)) === value;
  const name = names.find(matches);
  if (name) return name;
  const stranger = KNOWN_STRANGERS.find(matches) ?? `0x${value.toString(16).toUpperCase()}`;
  throw new Inexpressible(`${what} ${stranger}`);
}

/** A short decimal that reads back as the same 32-bit float: 0.1, not 0.10000000149. */
export function shortFloat(value: number, what: string): number {
  if (!Number.isFinite(value)) throw new Inexpressible(`${value} in ${what}`);
  if (Number.isInteger(value)) return value;
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

export function shortFloats(values: ArrayLike<number>, what: string): number[] {
  return Array.from(values, (value) => shortFloat(value, what));
}

export function colorParameter(gl: Gl, parameter: number, call: string): Rgba {
  return shortFloats(gl.getParameter(parameter), call) as Rgba;
}

export function rectangleParameter(gl: Gl, parameter: number): Rectangle {
  return Array.from<number>(gl.getParameter(parameter)) as Rectangle;
}

/** The bytes of an array buffer or of any view on one, not copied. */
export function bytesOf(data: ArrayBufferLike | ArrayBufferView): Uint8Array {
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}

/** Without the keys whose value is undefined, so that the object equals its own JSON. */
export function compact<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}

/** For what a scene leaves out when it has WebGL's default. */
export function unless<T>(value: T, usual: T): T | undefined {
  return String(value) === String(usual) ? undefined : value;
}

export function cached<Key, Value>(
  cache: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}
