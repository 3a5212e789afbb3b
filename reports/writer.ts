/** Writes a report as its results come. Everything is synchronous, so a signal handler may finish. */
import fs from 'node:fs';
import { Comparison } from './baseline.js';
import { dataSource, type PackedEvidence } from './evidence/pack.js';
import { formatJson } from './json.js';
import { formatJunit } from './junit.js';
import { formatMarkdown } from './markdown.js';
import { removeStaleFiles, writeFailureFiles } from './output/failure-files.js';
import { Folder } from './output/folder.js';
import { Journal, type Place } from './output/journal.js';
import { formatPage } from './page/page.js';
import { dataIn } from './page/records.js';
import {
  RESULTS_VERSION,
  type CaseResult,
  type LazyResults,
  type LazyRun,
  type Overview,
  type Problem,
  type Results,
  type ResultsFile,
  type RunInfo,
  type Table,
} from './results.js';
import { byId, isFailure, tallyOf, type Tally } from './tally.js';

export interface ReportOptions {
  /** Earlier results to show changes against. */
  baseline?: ResultsFile;
}

export interface RunWriter {
  /** Returns the result as it was recorded, with its files and its earlier verdict. */
  add(result: CaseResult, evidence?: PackedEvidence): CaseResult;
  /** For what is known only later, such as the time taken. */
  update(info: Partial<RunInfo>): void;
}

export interface ReportSummary {
  /** The paths of index.html and results.json. */
  page: string;
  results: string;
  partial: boolean;
  tally: Tally;
  problems: Problem[];
}

interface RunState {
  info: RunInfo;
  places: (Place & { id: string })[];
  comparison?: Comparison;
}

export class Report {
  private readonly folder: Folder;
  private readonly baseline?: Results;
  private readonly overview: Overview;
  private readonly runs: RunState[] = [];
  private started?: Journal;
  private summary?: ReportSummary;

  constructor(directory: string, { baseline }: ReportOptions) {
    this.baseline = baseline?.results;
    this.folder = new Folder(directory);
    const created = new Date().toISOString();
    this.overview = { version: RESULTS_VERSION, created, baseline: baseline?.file };
  }

  /** Made on first use, so that a run that cannot start leaves the earlier report alone. */
  private get journal(): Journal {
    return (this.started ??= new Journal(this.folder, { ...this.overview, partial: true }));
  }

  addProblem(problem: Problem): void {
    (this.overview.problems ??= []).push(problem);
  }

  addTable(table: Table): void {
    (this.overview.tables ??= []).push(table);
  }

  addRun(info: RunInfo): RunWriter {
    const comparison = this.baseline && new Comparison(this.baseline, info);
    const run: RunState = { info: { ...info }, places: [], comparison };
    const index = this.runs.push(run) - 1;
    if (!this.summary) this.folder.attempt(() => this.journal.addRun(index, info));
    return {
      // A result may still arrive after a signal has finished the report.
      add: (result, evidence) =>
        this.summary ? result : this.folder.attempt(() => this.record(index, result, evidence)),
      update: (changes) => void Object.assign(run.info, changes),
    };
  }

  /** A run with fewer cases than it planned is partial, whatever `partial` says. */
  finish({ partial = false } = {}): ReportSummary {
    return (this.summary ??= this.folder.attempt(() => this.publish(partial)));
  }

  private record(index: number, given: CaseResult, evidence?: PackedEvidence): CaseResult {
    const { info, places, comparison } = this.runs[index];
    const result: CaseResult = { ...given, attachments: evidence?.attachments, files: undefined };
    result.pixelmatch ??= evidence?.pixelmatch;
    if (comparison) result.previous = comparison.previous(result);
    if (evidence) {
      this.journal.addData(evidence.data);
      if (isFailure(result.verdict)) result.files = this.writeFiles(result);
    }
    places.push({ id: result.id, ...this.journal.addResult(index, info, result) });
    return result;
  }

  private writeFiles(result: CaseResult): string[] {
    const source = dataSource((key) => dataIn(this.journal.lineOf(key)) || undefined);
    return writeFailureFiles(this.folder, result, source);
  }

  private finishedRun({ info, places, comparison }: RunState, isCutShort: boolean): LazyRun {
    const { journal } = this;
    const isShort = info.planned === undefined ? isCutShort : places.length < info.planned;
    const partial = info.partial || isShort || undefined;
    // What a part of a run lacks may well be in the rest.
    const removed = comparison && !partial && !info.shard ? comparison.removed() : info.removed;
    places.sort(byId);
    const cases = {
      *[Symbol.iterator]() {
        for (const place of places) yield journal.resultAt(place);
      },
    };
    return { ...info, partial, removed, cases };
  }

  private publish(isCutShort: boolean): ReportSummary {
    const runs = this.runs.map((run) => this.finishedRun(run, isCutShort));
    const partial = isCutShort || runs.some((run) => run.partial);
    const results: LazyResults = { ...this.overview, partial: partial || undefined, runs };
    const contents = {
      'index.html': formatPage(results, this.journal),
      'results.json': formatJson(results),
      'junit.xml': formatJunit(results),
      'summary.md': formatMarkdown(results),
    };
    this.folder.publish(contents, () => this.settleFiles(runs));
    const tally = tallyOf(runs);
    this.journal.close();
    return {
      page: this.folder.pathOf('index.html'),
      results: this.folder.pathOf('results.json'),
      partial,
      tally,
      problems: this.overview.problems ?? [],
    };
  }

  private settleFiles(runs: LazyRun[]): void {
    const current = new Set<string>();
    const inputs: string[] = [];
    for (const { cases } of runs) {
      for (const result of cases) {
        const { files = [], file } = result;
        // Another run that finished in this folder has taken them for stale.
        if (files.some((name) => !fs.existsSync(this.folder.pathOf(name)))) this.writeFiles(result);
        for (const name of files) current.add(name);
        if (file !== undefined) inputs.push(file);
      }
    }
    removeStaleFiles(this.folder, current, inputs);
  }
}

/** Throws an InputError if the folder cannot be written. */
export function openReport(directory: string, options: ReportOptions = {}): Report {
  return new Report(directory, options);
}
