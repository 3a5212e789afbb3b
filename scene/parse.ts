import type * as z from 'zod';
import { budget } from './checks/common.js';
import { checkScene } from './checks/scene.js';
import { InputError } from './errors.js';
import { describeValue, FieldError, quote, type Path } from './field.js';
import { inlineScene, type SceneOrigin } from './inline.js';
import { LIMITS } from './limits.js';
import type { Scene } from './scene.js';
import { isRecord } from './schema-parts.js';
import { sceneSchema } from './schema.js';

function noFile(name: string): never {
  throw new InputError(`${quote(name)} names a file, which only a scene read from a file can do`);
}

const NO_ORIGIN: SceneOrigin = { defaultId: 'scene', readShader: noFile, readImage: noFile };

/**
 * Checks a scene and gives it in its plain form: WebGL's own spellings, and shaders as strings.
 * Arrays of numbers are shared with `json`, not copied. Throws a SceneError naming the field.
 */
export function parseScene(json: unknown): Scene {
  return parseSceneFrom(json, NO_ORIGIN);
}

export function parseSceneFrom(json: unknown, origin: SceneOrigin): Scene {
  if (!isRecord(json)) {
    throw new FieldError([], `expected a scene, which is an object, found ${describeValue(json)}`);
  }
  // Before all else, since a later format's new keys would be reported as slips.
  if (typeof json.version === 'number' && json.version > 1) {
    const reason = `this Rasterproof reads version 1; version ${json.version} needs a newer one`;
    throw new FieldError(['version'], reason);
  }
  countDraws(json.passes);
  const written = sceneSchema.safeParse(json, { reportInput: true });
  if (!written.success) throw firstError(written.error.issues);
  const scene = inlineScene(written.data, origin);
  checkScene(scene);
  return scene;
}

/** Ahead of the schema, which would read every draw first. */
function countDraws(passes: unknown): void {
  if (!Array.isArray(passes)) return;
  const addDraws = budget(LIMITS.draws, 'draws');
  passes.forEach((pass: unknown, index) => {
    const draws = isRecord(pass) && pass.draws;
    if (Array.isArray(draws)) addDraws(draws.length, ['passes', index, 'draws']);
  });
}

function firstError(issues: z.core.$ZodIssue[]): FieldError {
  // A misspelt key also leaves the right one missing, and the misspelling is the cause.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = issue.path as Path;
  if (issue.code === 'unrecognized_keys') {
    return new FieldError([...path, issue.keys[0]], issue.message);
  }
  return new FieldError(path, issue.input === undefined ? 'is missing' : issue.message);
}
