/** Follows what each texture holds. An upload makes new contents, so earlier draws keep theirs. */
import { TEXTURE_FORMATS, TEXTURE_TYPES } from '../../scene/enums.js';
import type { Surface } from './steps.js';
import {
  numbersPerTexel,
  sourceSize,
  unpackArray,
  unpackSource,
  zeros,
  type Level,
} from './unpack.js';
import { enumName, Inexpressible, type Gl } from './values.js';

/** One texture from one upload to the next. A refusal stands in for a level that we cannot hold. */
export interface Contents {
  /** The levels of each face; a 2D texture has one face. */
  faces: (Level | Inexpressible | undefined)[][];
  /** `stale` mipmaps were generated from a level 0 that has changed since. */
  mipmaps: 'uploaded' | 'generated' | 'stale';
  /** The faces that have been drawn into. */
  surfaces: Map<number, Surface>;
}

const noContents = (): Contents => ({ faces: [], mipmaps: 'uploaded', surfaces: new Map() });

export class Textures {
  private readonly contents = new WeakMap<WebGLTexture, Contents>();

  constructor(private readonly gl: Gl) {}

  create(texture: WebGLTexture): void {
    this.contents.set(texture, noContents());
  }

  /** Undefined for a texture that was made and filled before the capture began. */
  contentsOf(texture: WebGLTexture): Contents | undefined {
    return this.contents.get(texture);
  }

  /** `texImage2D`, in either of its forms. */
  upload(args: unknown[]): void {
    const [target, level] = args as number[];
    const pixels = args.length === 6 ? args.slice(3) : [...args.slice(3, 5), ...args.slice(6)];
    this.replace(target, level, 'texImage2D', () => this.unpack(pixels, args.length === 6));
  }

  /** `texSubImage2D`, in either of its forms. */
  uploadPart(args: unknown[]): void {
    const [target, level, x, y] = args as number[];
    this.replace(target, level, 'texSubImage2D', (whole) => {
      if (whole instanceof Inexpressible) return whole;
      if (!whole) throw new Inexpressible('a level whose texImage2D was not captured');
      return paste(whole, this.unpack(args.slice(4), args.length === 7), x, y);
    });
  }

  generateMipmap(target: number): void {
    const contents = this.contents.get(this.bound(target));
    if (!contents) return;
    contents.faces = contents.faces.map((levels) => levels.slice(0, 1));
    contents.mipmaps = 'generated';
  }

  private bound(target: number): WebGLTexture {
    const { gl } = this;
    return gl.getParameter(
      target === gl.TEXTURE_2D ? gl.TEXTURE_BINDING_2D : gl.TEXTURE_BINDING_CUBE_MAP,
    );
  }

  private replace(
    target: number,
    level: number,
    call: string,
    make: (earlier?: Level | Inexpressible) => Level | Inexpressible,
  ): void {
    const texture = this.bound(target);
    const earlier = this.contents.get(texture) ?? noContents();
    const faces = earlier.faces.map((levels) => [...levels]);
    for (const face of earlier.surfaces.keys()) {
      faces[face][0] = new Inexpressible(`${call} into a texture that has been drawn into`);
    }
    const levels = (faces[faceIndex(this.gl, target)] ??= []);
    try {
      levels[level] = make(levels[level]);
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      levels[level] = new Inexpressible(`${call} with ${error.message}`);
    }
    const mipmaps = earlier.mipmaps === 'uploaded' ? 'uploaded' : 'stale';
    this.contents.set(texture, { faces, mipmaps, surfaces: new Map() });
  }

  /** `args` are format, type and source; or width, height, format, type and array. */
  private unpack(args: unknown[], fromSource: boolean): Level {
    const { gl } = this;
    const [format, type] = args.slice(fromSource ? 0 : 2) as number[];
    const kind = {
      format: enumName(gl, TEXTURE_FORMATS, format, 'the format'),
      type: enumName(gl, TEXTURE_TYPES, type, 'the type'),
    };
    if (fromSource) {
      const source = args[2] as TexImageSource;
      const layout = { ...sourceSize(source), ...kind };
      return { ...layout, data: unpackSource(gl, layout, source) };
    }
    const [width, height, , , pixels] = args as [number, number, number, number, ArrayBufferView?];
    const layout = { width: width | 0, height: height | 0, ...kind };
    return { ...layout, data: pixels ? unpackArray(gl, layout, pixels) : undefined };
  }
}

/** 0 for a 2D texture, and for the "no face" of a framebuffer's attachment. */
export function faceIndex(gl: Gl, target: number): number {
  return Math.max(0, target - gl.TEXTURE_CUBE_MAP_POSITIVE_X);
}

function paste(whole: Level, part: Level, x: number, y: number): Level {
  if (!part.data) return whole;
  const data = whole.data?.slice() ?? zeros(whole);
  const size = numbersPerTexel(whole);
  const rowLength = part.width * size;
  for (let row = 0; row < part.height; row++) {
    const start = row * rowLength;
    data.set(part.data.subarray(start, start + rowLength), ((y + row) * whole.width + x) * size);
  }
  return { ...whole, data };
}
