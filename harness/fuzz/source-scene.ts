/** What `add` and `shrink` start from: a scene file, or a failed case of the last run. */
import fs from 'node:fs';
import path from 'node:path';
import { relationChecks } from '../../cases/properties/relations.js';
import { render } from '../../reference/index.js';
import { readReport } from '../../reports/read.js';
import type { CaseResult } from '../../reports/results.js';
import { isFailure } from '../../reports/tally.js';
import { fileStem } from '../../reports/wording.js';
import { InputError } from '../../scene/errors.js';
import { quote, suggestion } from '../../scene/field.js';
import { parseScene } from '../../scene/parse.js';
import { locateError, readSceneFile } from '../../scene/read.js';
import type { Scene } from '../../scene/scene.js';

export interface SourceScene {
  scene: Scene;
  /** A name for files made from it. */
  stem: string;
  /** How the case failed, when it comes from a run. */
  failure?: CaseResult;
}

function fromFile(file: string): SourceScene {
  const scene = readSceneFile(file);
  try {
    // What `run` would refuse is refused here, before it is kept.
    relationChecks(scene);
    render(scene);
  } catch (error) {
    throw error instanceof InputError ? locateError(file, error) : error;
  }
  const name = path
    .parse(file)
    .name.replace(/[^\p{L}\p{M}\p{N}_.]+/gu, '-')
    .replace(/^[-.]+|[-.]+$/g, '');
  return { scene, stem: name.slice(0, 60) || 'scene' };
}

function fromLastRun(id: string, out: string): SourceScene {
  if (!fs.existsSync(out)) {
    throw new InputError(
      `${quote(id)} is no file, and there is no report in ${out}; give the last run's folder with --out`,
    );
  }
  const report = readReport(out);
  const cases = report.results.runs.flatMap((run) =>
    run.cases.map((result) => ({ fault: run.fault, ...result })),
  );
  const failures = cases.filter(({ verdict }) => isFailure(verdict));
  const failure = failures.find((result) => result.id === id);
  if (!failure) {
    const other = cases.find((result) => result.id === id);
    if (other)
      throw new InputError(
        `${quote(id)} did not fail in ${report.file}: its verdict is ${other.verdict}`,
      );
    const advice = suggestion(
      id,
      failures.map((result) => result.id),
    );
    throw new InputError(
      `${quote(id)} is no file, and no failed case in ${report.file}; ${advice}`,
    );
  }
  const scene = report.sceneOf(failure);
  if (!scene)
    throw new InputError(
      `${report.file}: the index.html beside it holds no scene for ${quote(id)}`,
    );
  return { scene: parseScene(scene), stem: fileStem(id), failure };
}

/** `out` is the folder of the last run's report. */
export function readSourceScene(source: string, out: string): SourceScene {
  const isFile = fs.existsSync(source) || /\.jsonc?$/i.test(source);
  return isFile ? fromFile(source) : fromLastRun(source, out);
}
