import path from 'node:path';
import { InputError, SceneError } from './errors.js';
import { FieldError, quote } from './field.js';
import { readText } from './file.js';
import type { SceneOrigin } from './inline.js';
import { readJsonFile } from './json-file.js';
import { LIMITS } from './limits.js';
import { parseSceneFrom } from './parse.js';
import { readPng } from './png.js';
import type { Scene } from './scene.js';

function originOf(file: string): SceneOrigin {
  function beside(name: string): string {
    if (name === '' || /\p{Cc}/u.test(name) || name.length > LIMITS.nameCharacters) {
      throw new InputError(`${quote(name)} is not a file's name`);
    }
    const portable = name.replaceAll('\\', '/');
    return path.isAbsolute(portable) ? portable : path.join(path.dirname(file), portable);
  }
  const shaders = new Map<string, string>();
  return {
    defaultId: path.parse(file).name,
    readImage: (name) => readPng(beside(name)),
    readShader(name) {
      // Outside comments GLSL is ASCII, so a shader may be in any code page.
      const options = { limit: 4 * LIMITS.shaderCharacters, asciiOnly: true };
      const text = shaders.get(name) ?? readText(beside(name), options);
      shaders.set(name, text);
      return text;
    },
  };
}

/**
 * Reads a scene file, and the shaders and PNG files that it names, into a self-contained scene.
 * Throws an InputError whose message begins with the file, and the line and column where known.
 */
export function readSceneFile(file: string): Scene {
  const json = readJsonFile(file);
  try {
    return parseSceneFrom(json.value, originOf(file));
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    const placed = new SceneError(error.field, error.reason);
    placed.message = `${json.placeOf(error.path)}: ${error.message}`;
    throw placed;
  }
}
