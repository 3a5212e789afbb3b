/** Which verdicts a driver is known to give, and so which ones make a run exit 1. */
import fs from 'node:fs';
import path from 'node:path';
import type { CaseResult, Verdict } from '../../reports/results.js';
import { isFailure } from '../../reports/tally.js';
import { InputError } from '../../scene/errors.js';
import { quote } from '../../scene/field.js';
import { matchesRenderer } from '../devices/renderer.js';
import {
  type ExpectationFile,
  type KnownFailure,
  readExpectationFile,
  writeExpectationFile,
} from './expectation-file.js';
import { jsonFilesIn, keptFiles, projectRoot, shortPath } from './project.js';
import type { ProfileName, Settings } from './settings.js';

const UNREVIEWED = 'Not yet reviewed: say why these cases go wrong.';

interface Source {
  file: string;
  contents: ExpectationFile;
}

const isFolder = (name: string): boolean =>
  fs.existsSync(name) ? fs.statSync(name).isDirectory() : /[/\\]$/.test(name);

/** The files that may apply, in groups of falling priority. */
function candidates({ expect, updateExpectations }: Settings): string[][] {
  if (expect === undefined) return keptFiles('expectations');
  if (updateExpectations && !fs.existsSync(expect)) return [];
  return [isFolder(expect) && fs.existsSync(expect) ? jsonFilesIn(expect) : [expect]];
}

/** Of the files that match the renderer, the one that says most about it. */
function bestMatch(files: string[], renderer: string): Source | undefined {
  return files
    .map((file) => ({ file, contents: readExpectationFile(file) }))
    .filter(({ contents }) => matchesRenderer(contents.renderer, renderer))
    .sort((a, b) => b.contents.renderer.length - a.contents.renderer.length)[0];
}

function fileNameFor(renderer: string): string {
  const words = renderer.toLowerCase().match(/[a-z0-9]+/g) ?? ['driver'];
  return `${words.join('-').slice(0, 100)}.json`;
}

export class Expectations {
  /** The file in use. */
  readonly file?: string;
  /** Set when the file that was asked for is about another driver. */
  readonly warning?: string;
  private readonly contents: ExpectationFile;
  private readonly profile: ProfileName;
  /** Where an update goes. */
  private readonly target: string;
  private readonly known = new Map<string, KnownFailure>();
  /** New verdicts, by id, that differ from the file's. */
  private readonly changes = new Map<string, Verdict>();

  constructor(
    renderer: string,
    private readonly settings: Settings,
  ) {
    const { expect, profile = 'device' } = settings;
    const groups = candidates(settings);
    const matches = groups.map((files) => bestMatch(files, renderer));
    const source = matches.find(Boolean);
    this.profile = profile;
    this.file = source?.file;
    this.contents = source?.contents ?? { version: 1, renderer, profile, failures: [] };
    for (const failure of this.contents.failures) {
      for (const id of failure.cases) this.known.set(id, failure);
    }

    // The package's own file is not the user's to change, so an update makes a copy.
    const folder = expect ?? shortPath(path.join(projectRoot(), 'cases', 'expectations'));
    const namesFile = expect !== undefined && !isFolder(expect);
    this.target = namesFile
      ? expect
      : (matches[0]?.file ?? path.join(folder, fileNameFor(renderer)));
    if (!matches[0] && fs.existsSync(this.target)) {
      const mismatch = `${this.target}: is for another renderer than ${quote(renderer)}`;
      if (settings.updateExpectations) throw new InputError(`${mismatch}, so it is not updated`);
      this.warning = `${mismatch}, so it is not used`;
    }
  }

  /** The verdict that needs no second look, if the case has one. */
  verdictOf(id: string): Verdict | undefined {
    return this.known.get(id)?.verdict;
  }

  /** Adds `expectation` and `unexpected` to a result. */
  apply(result: CaseResult): CaseResult {
    const { id, verdict } = result;
    const known = this.known.get(id);
    // Under other bounds than the file's, a known failure may rightly pass.
    const mustFail = known && !known.flaky && this.profile === (this.contents.profile ?? 'device');
    const differs = isFailure(verdict)
      ? verdict !== known?.verdict
      : verdict === 'pass' && mustFail;
    if (differs) this.changes.set(id, verdict);
    return {
      ...result,
      expectation: known && { verdict: known.verdict, reason: known.reason },
      unexpected: differs ? !this.settings.updateExpectations : undefined,
    };
  }

  /** Writes what `apply` has seen into the file, and says what it did. Other entries stay. */
  update(): string {
    if (this.changes.size === 0) return 'The expectations are up to date.';
    const failures = this.contents.failures.map((failure) => ({
      ...failure,
      cases: failure.cases.filter((id) => !this.changes.has(id)),
    }));
    let added = 0;
    for (const [id, verdict] of [...this.changes].sort(([a], [b]) => (a < b ? -1 : 1))) {
      if (!isFailure(verdict)) continue;
      added++;
      const group = failures.find((one) => one.verdict === verdict && one.reason === UNREVIEWED);
      if (group) group.cases.push(id);
      else failures.push({ cases: [id], verdict, reason: UNREVIEWED });
    }
    writeExpectationFile(this.target, {
      ...this.contents,
      failures: failures.filter(({ cases }) => cases.length > 0),
    });
    const review = added > 0 ? ' Give each new entry its reason.' : '';
    return `Updated ${this.target}: ${added} added, ${this.changes.size - added} removed.${review}`;
  }
}
