import fs from 'node:fs';
import path from 'node:path';
import { mergeInto } from '../../reports/merge.js';
import { readReport, type StoredReport } from '../../reports/read.js';
import type { Problem } from '../../reports/results.js';
import { describeTally, isUnexpected, tallyOf } from '../../reports/tally.js';
import { counted, describeVerdict, oneLine, runLabels } from '../../reports/wording.js';
import { InputError } from '../../scene/errors.js';
import { openReportFor } from '../run/report.js';
import { errorOf } from '../run/selection.js';
import { DEFAULT_OUT, type Settings } from '../run/settings.js';
import { Terminal } from '../run/terminal.js';
import { conclude } from './conclude.js';

const LISTED_CASES = 20;

/** CI systems download each job's report into a folder of its own, side by side. */
function reportsIn(source: string, out: string): string[] {
  const holdsResults = (folder: string): boolean =>
    fs.existsSync(path.join(folder, 'results.json'));
  try {
    const inner = holdsResults(source) ? [] : fs.readdirSync(source).sort();
    const reports = inner
      .map((name) => path.join(source, name))
      .filter((folder) => holdsResults(folder) && path.resolve(folder) !== path.resolve(out));
    return reports.length > 0 ? reports : [source];
  } catch {
    // It is a file, or else reading it will say what is wrong.
    return [source];
  }
}

export async function mergeFolders(folders: string[], settings: Settings): Promise<void> {
  const sources: StoredReport[] = [];
  const unreadable: Problem[] = [];
  for (const file of folders.flatMap((folder) => reportsIn(folder, settings.out ?? DEFAULT_OUT))) {
    try {
      sources.push(readReport(file));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unreadable.push({ file, message: error.message });
    }
  }
  if (sources.length === 0) throw errorOf(unreadable);

  const report = await openReportFor(settings);
  for (const problem of unreadable) report.addProblem(problem);
  const { runs, partial } = mergeInto(report, sources);
  const summary = report.finish({ partial: partial || unreadable.length > 0 });

  const terminal = new Terminal(settings);
  runLabels(runs).forEach((label, at) => {
    const { device, cases } = runs[at];
    const driver = `${device.renderer}${device.software ? ', a software driver' : ''}`;
    terminal.say(oneLine(`${label} (${driver}): ${describeTally(tallyOf([{ cases }]))}`));
    const unexpected = cases.filter(isUnexpected);
    for (const result of unexpected.slice(0, LISTED_CASES)) {
      terminal.say(`  ${describeVerdict(result)} ${oneLine(result.id)}`, 'red');
    }
    const unlisted = unexpected.length - LISTED_CASES;
    if (unlisted > 0) terminal.say(`  and ${counted(unlisted, 'more case')}`);
  });
  for (const problem of summary.problems) terminal.problem(problem);
  await conclude(summary, terminal, settings);
}
