import path from 'node:path';
import { InputError, SceneError, ShaderError } from './errors.js';
import { FieldError, pathOf, quote, valueAt } from './field.js';
import { readText } from './file.js';
import type { SceneOrigin } from './inline.js';
import { readJsonFile, type JsonFile } from './json-file.js';
import { LIMITS } from './limits.js';
import { parseSceneFrom } from './parse.js';
import { readPng } from './png.js';
import type { Scene } from './scene.js';
import { isFileName, withoutLineEnd } from './schema-parts.js';

function beside(file: string, name: string): string {
  if (name === '' || /\p{Cc}/u.test(name) || name.length > LIMITS.nameCharacters) {
    throw new InputError(`${quote(name)} is not a file's name`);
  }
  const portable = name.replaceAll('\\', '/');
  return path.isAbsolute(portable) ? portable : path.join(path.dirname(file), portable);
}

function originOf(file: string): SceneOrigin {
  const shaders = new Map<string, string>();
  return {
    defaultId: path.parse(file).name,
    readImage: (name, checkSize) => readPng(beside(file, name), checkSize),
    readShader(name) {
      // Outside comments GLSL is ASCII, so a shader may be in any code page.
      const options = { limit: 4 * LIMITS.shaderCharacters, asciiOnly: true };
      const text = shaders.get(name) ?? readText(beside(file, name), options);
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
    error.message = `${json.placeOf(error.path)}: ${error.message}`;
    throw error;
  }
}

/** The item of an array of lines that holds a line of the shader. */
function itemWithLine(items: string[], line: number): number {
  let lines = 0;
  return items.findIndex((item) => (lines += withoutLineEnd(item).split('\n').length) >= line);
}

function placeOfShaderLine(file: string, json: JsonFile, error: ShaderError): string {
  if (!error.field) return file;
  const at = [...pathOf(error.field), error.stage];
  const written = valueAt(json.value, at);
  if (Array.isArray(written)) return json.placeOf([...at, itemWithLine(written, error.line)]);
  const inOwnFile = typeof written === 'string' && isFileName(written);
  return inOwnFile
    ? `${json.placeOf(at)}: ${beside(file, written)}:${error.line}`
    : json.placeOf(at);
}

/** For an error that the reference found in a scene file's scene: its message, after its place. */
export function locateError(file: string, error: InputError): InputError {
  let place = file;
  try {
    const json = readJsonFile(file);
    if (error instanceof ShaderError) place = placeOfShaderLine(file, json, error);
    else if (error instanceof SceneError && error.field) place = json.placeOf(pathOf(error.field));
  } catch {
    // The file has changed since it was read, so its name must do.
  }
  return new InputError(`${place}: ${error.message}`, { cause: error });
}
