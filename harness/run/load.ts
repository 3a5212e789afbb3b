import { type Case, type Check, sceneOf } from '../../cases/case.js';
import { InputError } from '../../scene/errors.js';
import type { Scene } from '../../scene/scene.js';
import type { CaseName } from './selection.js';

let casesById: Map<string, Case> | undefined;

/**
 * Builds or reads a case and hands it to `use`. An error about a scene from a file, whenever it is
 * thrown, is given its place in that file.
 */
export async function withCase<Result>(
  { id, file }: CaseName,
  use: (scene: Scene, checks?: Check[]) => Promise<Result>,
): Promise<Result> {
  if (file === undefined) {
    const { catalogue } = await import('../../cases/catalogue.js');
    casesById ??= new Map(catalogue().map((one) => [one.id, one]));
    const builtIn = casesById.get(id) as Case;
    return use(sceneOf(builtIn), builtIn.checks);
  }
  const { locateError, readSceneFile } = await import('../../scene/read.js');
  const scene = { ...readSceneFile(file), id };
  try {
    return await use(scene);
  } catch (error) {
    throw error instanceof InputError ? locateError(file, error) : error;
  }
}
