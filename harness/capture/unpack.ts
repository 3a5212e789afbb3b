/** What an upload puts in a texture, after `pixelStorei` has had its say (ES 3.6.2, WebGL 6.8). */
import { isPacked, KEPT_CHANNELS } from '../../scene/defaults.js';
import type { TextureFormat, TextureType } from '../../scene/enums.js';
import { rehearseUpload } from './read-back.js';
import { bytesOf, Inexpressible, type Gl } from './values.js';

export type TexelArray = Uint8Array | Uint16Array | Float32Array;

export interface Layout {
  width: number;
  height: number;
  format: TextureFormat;
  type: TextureType;
}

/** Unpadded, row t = 0 first. With no `data`, it is all zeros. */
export interface Level extends Layout {
  data?: TexelArray;
}

export function numbersPerTexel({ format, type }: Layout): number {
  return isPacked(type) ? 1 : KEPT_CHANNELS[format].length;
}

export function zeros(layout: Layout): TexelArray {
  const length = layout.width * layout.height * numbersPerTexel(layout);
  if (layout.type === 'FLOAT') return new Float32Array(length);
  return isPacked(layout.type) ? new Uint16Array(length) : new Uint8Array(length);
}

export function unpackArray(gl: Gl, layout: Layout, pixels: ArrayBufferView): TexelArray {
  const { width, height, format, type } = layout;
  const premultiply =
    gl.getParameter(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL) &&
    (format === 'RGBA' || format === 'LUMINANCE_ALPHA');
  if (premultiply && isPacked(type)) {
    throw new Inexpressible(`UNPACK_PREMULTIPLY_ALPHA_WEBGL on texels of type ${type}`);
  }
  const rehearse = premultiply && type === 'UNSIGNED_BYTE';
  // A rehearsal does its own flipping.
  const flip = gl.getParameter(gl.UNPACK_FLIP_Y_WEBGL) && !rehearse;
  const data = copyRows(layout, bytesOf(pixels), gl.getParameter(gl.UNPACK_ALIGNMENT), flip);
  if (!rehearse) return premultiply ? premultiplyFloats(data, numbersPerTexel(layout)) : data;
  const { TEXTURE_2D, RGBA, UNSIGNED_BYTE } = gl;
  const rgba = spreadChannels(layout, data);
  const premultiplied = rehearseUpload(gl, width, height, () =>
    gl.texImage2D(TEXTURE_2D, 0, RGBA, width, height, 0, RGBA, UNSIGNED_BYTE, rgba),
  );
  return pickChannels(layout, premultiplied);
}

/** An image, a canvas, a video or the like. */
export function unpackSource(gl: Gl, layout: Layout, source: TexImageSource): TexelArray {
  if (isPacked(layout.type)) throw new Inexpressible(`an image converted to ${layout.type}`);
  const rgba = rehearseUpload(gl, layout.width, layout.height, () =>
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source),
  );
  return pickChannels(layout, rgba);
}

export function sourceSize(source: TexImageSource): { width: number; height: number } {
  if ('videoWidth' in source) return { width: source.videoWidth, height: source.videoHeight };
  if ('displayWidth' in source) return { width: source.displayWidth, height: source.displayHeight };
  return 'naturalWidth' in source
    ? { width: source.naturalWidth, height: source.naturalHeight }
    : { width: source.width, height: source.height };
}

function copyRows(
  layout: Layout,
  source: Uint8Array,
  alignment: number,
  flip: boolean,
): TexelArray {
  const { height } = layout;
  const data = zeros(layout);
  const bytes = bytesOf(data);
  const rowBytes = bytes.length / height;
  const stride = Math.ceil(rowBytes / alignment) * alignment;
  for (let row = 0; row < height; row++) {
    const start = (flip ? height - 1 - row : row) * stride;
    bytes.set(source.subarray(start, start + rowBytes), row * rowBytes);
  }
  return data;
}

function premultiplyFloats(data: TexelArray, size: number): TexelArray {
  for (let alpha = size - 1; alpha < data.length; alpha += size) {
    for (let i = 1; i < size; i++) data[alpha - i] *= data[alpha];
  }
  return data;
}

/** Where in an RGBA array the `index`th number of a texel array belongs. */
function placeInRgba(channels: number[], index: number): number {
  return Math.floor(index / channels.length) * 4 + channels[index % channels.length];
}

function spreadChannels({ width, height, format }: Layout, data: TexelArray): Uint8Array {
  const rgba = new Uint8Array(width * height * 4);
  for (let i = 0; i < data.length; i++) rgba[placeInRgba(KEPT_CHANNELS[format], i)] = data[i];
  return rgba;
}

function pickChannels(layout: Layout, rgba: Uint8Array): TexelArray {
  const data = zeros(layout);
  const one = layout.type === 'FLOAT' ? 255 : 1;
  for (let i = 0; i < data.length; i++)
    data[i] = rgba[placeInRgba(KEPT_CHANNELS[layout.format], i)] / one;
  return data;
}
