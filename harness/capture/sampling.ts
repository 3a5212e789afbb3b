/** A texture as one draw sees it, and that view as a scene's texture. */
import { levelSize } from '../../scene/defaults.js';
import { CUBE_FACES, MAG_FILTERS, MIN_FILTERS, WRAP_MODES } from '../../scene/enums.js';
import type { Texels, Texture } from '../../scene/scene.js';
import type { Contents, Textures } from './textures.js';
import { zeros, type Level } from './unpack.js';
import { compact, enumName, Inexpressible, shortFloats, unless, type Gl } from './values.js';

const TEXTURE_MAX_ANISOTROPY_EXT = 0x84fe;

type Settings = Pick<
  Texture,
  'generateMipmap' | 'minFilter' | 'magFilter' | 'wrapS' | 'wrapT' | 'maxAnisotropy'
>;

export interface Sampling {
  /** Absent where there is nothing to sample. */
  contents?: Contents;
  /** The levels of each face that these settings can reach. */
  faces: Level[][];
  settings: Settings;
}

export interface SamplingSource {
  gl: Gl;
  textures: Textures;
  /** Whether anisotropy exists to be asked for. */
  anisotropy: boolean;
}

/** It wants mipmaps and has none, so it samples as (0, 0, 0, 1), as an empty unit does (ES 3.8.2). */
function incomplete(isCube: boolean): Sampling {
  const level: Level = { width: 2, height: 2, format: 'RGBA', type: 'UNSIGNED_BYTE' };
  return { faces: Array(isCube ? CUBE_FACES.length : 1).fill([level]), settings: {} };
}

export function readSampling(source: SamplingSource, unit: number, isCube: boolean): Sampling {
  const { gl, textures } = source;
  const earlierUnit = gl.getParameter(gl.ACTIVE_TEXTURE);
  gl.activeTexture(gl.TEXTURE0 + unit);
  try {
    const texture = gl.getParameter(isCube ? gl.TEXTURE_BINDING_CUBE_MAP : gl.TEXTURE_BINDING_2D);
    if (!texture) return incomplete(isCube);
    const contents = textures.contentsOf(texture);
    if (!contents) throw new Inexpressible('a texture whose texImage2D was not captured');
    const settings = readSettings(source, isCube ? gl.TEXTURE_CUBE_MAP : gl.TEXTURE_2D);
    return view(contents, settings, isCube) ?? incomplete(isCube);
  } finally {
    gl.activeTexture(earlierUnit);
  }
}

function readSettings({ gl, anisotropy }: SamplingSource, target: number): Settings {
  const named = <Name extends string>(names: readonly Name[], parameter: number): Name =>
    enumName(gl, names, gl.getTexParameter(target, parameter), 'texParameteri with');
  return {
    minFilter: named(MIN_FILTERS, gl.TEXTURE_MIN_FILTER),
    magFilter: named(MAG_FILTERS, gl.TEXTURE_MAG_FILTER),
    wrapS: named(WRAP_MODES, gl.TEXTURE_WRAP_S),
    wrapT: named(WRAP_MODES, gl.TEXTURE_WRAP_T),
    maxAnisotropy: anisotropy
      ? unless(gl.getTexParameter(target, TEXTURE_MAX_ANISOTROPY_EXT), 1)
      : undefined,
  };
}

/** Undefined if the levels that the settings need are missing or do not match (ES 3.7.10). */
function view(contents: Contents, settings: Settings, isCube: boolean): Sampling | undefined {
  const levelAt = (face: number, index: number): Level | undefined => {
    const level = contents.faces[face]?.[index];
    if (level instanceof Inexpressible) throw level;
    return level;
  };
  const base = levelAt(0, 0);
  if (!base || base.width === 0 || base.height === 0) return undefined;
  const mipmapped = settings.minFilter?.includes('MIPMAP') ?? false;
  const generated = mipmapped && contents.mipmaps === 'generated';
  const levelCount = mipmapped && !generated ? 32 - Math.clz32(base.width | base.height) : 1;
  const fits = (level: Level | undefined, index: number): level is Level =>
    level?.format === base.format &&
    level.type === base.type &&
    level.width === levelSize(base.width, index) &&
    level.height === levelSize(base.height, index);
  const faces = Array.from({ length: isCube ? CUBE_FACES.length : 1 }, (_, face) =>
    Array.from({ length: levelCount }, (_, index) => levelAt(face, index)).filter(fits),
  );
  if (faces.every((levels) => levels.length === levelCount)) {
    return { contents, faces, settings: { generateMipmap: generated || undefined, ...settings } };
  }
  if (mipmapped && contents.mipmaps === 'stale') {
    throw new Inexpressible('a texture that has changed since its generateMipmap');
  }
  return undefined;
}

export function sceneTexture({ faces, settings }: Sampling): Texture {
  const { width, height, format, type } = faces[0][0];
  return compact({
    width,
    height,
    format: unless(format, 'RGBA'),
    type: unless(type, 'UNSIGNED_BYTE'),
    ...settings,
    ...(faces.length > 1 ? { faces: faces.map(sceneTexels) } : sceneTexels(faces[0])),
  });
}

function sceneTexels(levels: Level[]): Texels {
  const numbers = (level: Level): number[] => shortFloats(level.data ?? zeros(level), 'texImage2D');
  if (levels.length > 1) return { levels: levels.map(numbers) };
  return levels[0].data ? { data: numbers(levels[0]) } : {};
}
