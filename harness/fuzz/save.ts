/** Writes scene files without ever replacing one by accident. */
import fs from 'node:fs';
import path from 'node:path';
import util from 'node:util';
import { InputError } from '../../scene/errors.js';
import type { Scene } from '../../scene/scene.js';
import { formatScene } from '../../scene/write.js';

function writing<Result>(place: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    const cause = util.getSystemErrorMap().get(errno)?.[1] ?? message;
    throw new InputError(`${place}: cannot be written: ${cause}`);
  }
}

/** Called before a run, so that hours of it are not lost to a folder that cannot be written. */
export function prepareFolder(folder: string): void {
  writing(folder, () => {
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
  });
}

/** False if the file exists, and is left as it was. */
export function createSceneFile(file: string, scene: Scene): boolean {
  return writing(file, () => {
    try {
      fs.writeFileSync(file, formatScene(scene), { flag: 'wx' });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
      throw error;
    }
  });
}

export function replaceSceneFile(file: string, scene: Scene): void {
  const partial = `${file}.${process.pid}`;
  writing(file, () => {
    try {
      fs.writeFileSync(partial, formatScene(scene));
      fs.renameSync(partial, file);
    } finally {
      fs.rmSync(partial, { force: true });
    }
  });
}

/** Gives the file. Where another scene has the name, this one gets a number after it. */
export function saveScene(folder: string, stem: string, scene: Scene): string {
  const holdsIt = (file: string): boolean =>
    fs.lstatSync(file).isFile() && fs.readFileSync(file, 'utf8') === formatScene(scene);
  for (let copy = 1; ; copy++) {
    const file = path.join(folder, `${stem}${copy > 1 ? `.${copy}` : ''}.json`);
    if (createSceneFile(file, scene) || holdsIt(file)) return file;
  }
}
