/** Makes a written scene self-contained: reads the files it names and fills in what it omits. */
import { budget, type Budget } from './checks/common.js';
import { checkLevelSize } from './checks/texture.js';
import { KEPT_CHANNELS, textureSettings } from './defaults.js';
import { InputError } from './errors.js';
import { FieldError, quote, type Path } from './field.js';
import { flipRows, type Image, type Size } from './image.js';
import { LIMITS } from './limits.js';
import type { Draw, Scene, Texels, Texture } from './scene.js';
import { FileReference } from './schema-parts.js';
import type { WrittenDraw, WrittenScene, WrittenTexture } from './schema.js';

/** Where a scene came from. The readers throw an InputError for a file that they cannot read. */
export interface SceneOrigin {
  defaultId: string;
  readShader(name: string): string;
  readImage(name: string, checkSize: (size: Size) => void): Image;
}

function readAt<Contents>(path: Path, read: () => Contents): Contents {
  try {
    return read();
  } catch (error) {
    const needsField = error instanceof InputError && !(error instanceof FieldError);
    throw needsField ? new FieldError(path, error.message) : error;
  }
}

function componentsOf({ data }: Image, channels: number[], scale: number): number[] {
  const components = new Array<number>((data.length / 4) * channels.length);
  for (let texel = 0, next = 0; texel < data.length; texel += 4) {
    for (const channel of channels) components[next++] = data[texel + channel] / scale;
  }
  return components;
}

function inlineTexture(
  { flipY, data, levels, faces, ...settings }: WrittenTexture,
  path: Path,
  origin: SceneOrigin,
  addComponents: Budget,
): Texture {
  let { width, height } = settings;
  const { format, type } = textureSettings({ ...settings, width: 1, height: 1 });
  let hasFile = false;

  function inlineLevel(given: number[] | FileReference, level: number, at: Path): number[] {
    if (!(given instanceof FileReference)) return given;
    if (type !== 'UNSIGNED_BYTE' && type !== 'FLOAT') {
      throw new FieldError(at, `a PNG file fills an UNSIGNED_BYTE or FLOAT texture, not ${type}`);
    }
    const checkSize = (size: Size): void => {
      width ??= size.width << level;
      height ??= size.height << level;
      checkLevelSize({ width, height }, level, size, quote(given.name), at);
      addComponents(size.width * size.height * KEPT_CHANNELS[format].length, at);
    };
    const image = readAt(at, () => origin.readImage(given.name, checkSize));
    hasFile = true;
    const scale = type === 'FLOAT' ? 255 : 1;
    return componentsOf(flipY ? flipRows(image) : image, KEPT_CHANNELS[format], scale);
  }

  const inlineTexels = (given: Pick<WrittenTexture, keyof Texels>, at: Path): Texels => ({
    ...(given.data && { data: inlineLevel(given.data, 0, [...at, 'data']) }),
    ...(given.levels && {
      levels: given.levels.map((each, level) => inlineLevel(each, level, [...at, 'levels', level])),
    }),
  });

  const contents = {
    ...inlineTexels({ data, levels }, path),
    ...(faces && { faces: faces.map((face, i) => inlineTexels(face, [...path, 'faces', i])) }),
  };
  if (flipY && !hasFile) {
    throw new FieldError([...path, 'flipY'], 'applies to PNG files only, and none is named');
  }
  if (width === undefined || height === undefined) {
    throw new FieldError([...path, width === undefined ? 'width' : 'height'], 'is missing');
  }
  return { ...settings, width, height, ...contents };
}

function inlineDraw(draw: WrittenDraw, path: Path, origin: SceneOrigin): Draw {
  const [vertex, fragment] = (['vertex', 'fragment'] as const).map((stage) => {
    const given = draw[stage];
    // A script that builds a scene from a shader file brings the file's byte-order mark along.
    if (!(given instanceof FileReference)) return given.replace(/^\ufeff/, '');
    return readAt([...path, stage], () => origin.readShader(given.name));
  });
  return { ...draw, vertex, fragment, attributes: draw.attributes ?? {} };
}

export function inlineScene(written: WrittenScene, origin: SceneOrigin): Scene {
  const { version, id = origin.defaultId, textures, passes, ...settings } = written;
  delete settings.$schema;
  const addComponents = budget(LIMITS.pngComponents, 'components from PNG files');
  const inlined = Object.entries(textures ?? {}).map(
    ([name, texture]) =>
      [name, inlineTexture(texture, ['textures', name], origin, addComponents)] as const,
  );
  return {
    version,
    id,
    ...settings,
    ...(textures && { textures: Object.fromEntries(inlined) }),
    passes: passes.map((pass, p) => ({
      ...pass,
      draws: (pass.draws ?? []).map((draw, d) =>
        inlineDraw(draw, ['passes', p, 'draws', d], origin),
      ),
    })),
  };
}
