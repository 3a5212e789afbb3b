/** Keeps a scene as a regression case of the current project. */
import fs from 'node:fs';
import path from 'node:path';
import type { CaseResult } from '../../reports/results.js';
import { InputError } from '../../scene/errors.js';
import { quote } from '../../scene/field.js';
import { parseScene } from '../../scene/parse.js';
import { jsonFilesIn, projectRoot, shortPath } from '../run/project.js';
import { createSceneFile, prepareFolder, replaceSceneFile } from './save.js';
import type { SourceScene } from './source-scene.js';

export interface RegressionOptions {
  name?: string;
  note?: string;
  link?: string;
  force?: boolean;
}

export interface Regression {
  id: string;
  file: string;
  replaced: boolean;
  warnings: string[];
}

/** No separator, so it stays in its folder, and no leading dot, which would hide it from `run`. */
const NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]{0,109}$/u;

function checkedName(given: string): string {
  const name = given.replace(/\.json$/i, '');
  if (NAME.test(name)) return name;
  throw new InputError(
    `${quote(given)} cannot name a case: use up to 110 letters, digits, "_", "-" and ".", with neither of the last two first`,
  );
}

/** Why a case that failed may pass as a file. */
function caveatsOf({ fault, outside, checks, flaky }: CaseResult, keepsChecks: boolean): string[] {
  const broken = checks?.find(({ problem }) => problem);
  return [
    fault && `it failed under the injected fault ${quote(fault)}, which is not part of the scene`,
    broken &&
      !outside &&
      !keepsChecks &&
      `it failed only a check that a scene file cannot hold: ${broken.claim}`,
    flaky && 'it was flaky',
  ].filter((caveat) => typeof caveat === 'string');
}

export function addRegression(
  { scene, stem, failure }: SourceScene,
  options: RegressionOptions,
): Regression {
  const name = checkedName(options.name ?? stem);
  const id = `regressions/${name}`;
  const { note = scene.note, link = scene.link } = options;
  const kept = parseScene({ ...scene, id, note, link });

  const folder = shortPath(path.join(projectRoot(), 'cases', 'regressions'));
  prepareFolder(folder);
  // Names that differ only in letter case are one file in a checkout on macOS or Windows.
  const namesake = jsonFilesIn(folder).find(
    (other) => path.parse(other).name.toLowerCase() === name.toLowerCase(),
  );
  const file = path.join(folder, `${name}.json`);
  const replaced = fs.existsSync(file);
  if (namesake && namesake !== file && !replaced) {
    throw new InputError(`${namesake}: has the same name; choose another with --name`);
  }
  if (options.force) replaceSceneFile(file, kept);
  else if (!createSceneFile(file, kept)) {
    throw new InputError(
      `${file}: already exists; choose another name with --name, or replace it with --force`,
    );
  }

  const warnings = failure ? caveatsOf(failure, scene.relation !== undefined) : [];
  if (!note) warnings.push('it has no note; say why it is kept with --note');
  if (!link) warnings.push('it has no link; give the address of the bug report with --link');
  return { id, file, replaced, warnings };
}
