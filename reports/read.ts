/** Reads a report back: results.json, and the pictures and scenes that index.html holds. */
import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../scene/errors.js';
import { describeValue, fieldName, type Path } from '../scene/field.js';
import { readJsonFile } from '../scene/json-file.js';
import type { Scene } from '../scene/scene.js';
import { dataSource, type PackedEvidence } from './evidence/pack.js';
import { keysOf, unpackPictures, unpackScene } from './evidence/unpack.js';
import { parseDataLine } from './page/records.js';
import { RESULTS_VERSION, type CaseResult, type Results, type ResultsFile } from './results.js';
import { resultsSchema } from './schema.js';
import { isFailure } from './tally.js';

export interface StoredReport extends ResultsFile {
  /** With whatever data index.html still holds. */
  evidenceOf(result: CaseResult): PackedEvidence | undefined;
  sceneOf(result: CaseResult): Scene | undefined;
}

function resultsFile(source: string): string {
  if (!fs.existsSync(source) || !fs.statSync(source).isDirectory()) return source;
  const file = path.join(source, 'results.json');
  if (!fs.existsSync(file)) throw new InputError(`${source}: has no results.json`);
  return file;
}

/** `source` is a results.json or its folder. Throws an InputError that names the place. */
export function readResults(source: string): ResultsFile {
  const file = resultsFile(source);
  const { value, placeOf } = readJsonFile(file);
  const { version, runs } = Object(value) as Record<string, unknown>;
  if (typeof version === 'number' && version > RESULTS_VERSION) {
    throw new InputError(
      `${file}: is of version ${version}, and this release reads version ${RESULTS_VERSION}; ` +
        'update Rasterproof',
    );
  }
  if (runs === undefined) throw new InputError(`${file}: is not a results file: it has no "runs"`);
  const parsed = resultsSchema.safeParse(value, { reportInput: true });
  // The value as it was read, because parsing puts its keys in another order.
  if (parsed.success) return { file, results: value as Results };
  const [issue] = parsed.error.issues;
  const field = issue.path as Path;
  const wanted = issue.message.replace(/^Invalid \w+: |, received \w+$/g, '');
  const found = `${wanted}, found ${describeValue(issue.input)}`;
  const reason = issue.input === undefined ? 'is missing' : found;
  throw new InputError(`${placeOf(field)}: ${fieldName(field)}: ${reason}`);
}

function readPageData(page: string): Map<string, string> {
  const data = new Map<string, string>();
  if (!fs.existsSync(page) || !fs.statSync(page).isFile()) return data;
  const bytes = fs.readFileSync(page);
  for (let start = 0, end; (end = bytes.indexOf('\n', start)) >= 0; start = end + 1) {
    const entry = parseDataLine(bytes.toString('latin1', start, end));
    if (entry) data.set(...entry);
  }
  return data;
}

/** Reads everything at once, so the folder may then be written over. */
export function readReport(source: string): StoredReport {
  const { file, results } = readResults(source);
  const page = path.join(path.dirname(file), 'index.html');
  const data = readPageData(page);
  const inflated = dataSource((key) => data.get(key));
  function checked<T>({ id }: CaseResult, unpack: () => T): T {
    try {
      return unpack();
    } catch (error) {
      const cause = (error as Error).message;
      throw new InputError(`${page}: the data of ${describeValue(id)} is damaged: ${cause}`);
    }
  }
  const sceneOf = (result: CaseResult): Scene | undefined =>
    checked(result, () => unpackScene(result.attachments ?? {}, inflated));

  return {
    file,
    results,
    sceneOf,
    evidenceOf(result) {
      const { attachments, verdict } = result;
      if (!attachments) return undefined;
      // A writer unpacks failures to save their files; damage must show here, where it has a name.
      if (isFailure(verdict)) {
        checked(result, () => unpackPictures(attachments, inflated));
        sceneOf(result);
      }
      const held = keysOf(attachments).filter((key) => data.has(key));
      return {
        attachments,
        data: Object.fromEntries(held.map((key) => [key, `${data.get(key)}`])),
      };
    },
  };
}
