/** What `rasterproof faults` does and prints. */
import type { Table } from '../../../reports/results.js';
import { oneLine } from '../../../reports/wording.js';
import { EXIT } from '../../cli/exit.js';
import { runSession } from '../../cli/session-command.js';
import { selectCases } from '../../run/selection.js';
import type { Session } from '../../run/session.js';
import type { Settings } from '../../run/settings.js';
import { faultNamed, FAULTS } from '../faults.js';
import { summarize, type Summary } from './summary.js';
import { runSurvey, SURVEY_TASK } from './survey.js';

export interface FaultsOptions extends Omit<Settings, 'fault'> {
  fault?: string[];
  all?: boolean;
  list?: boolean;
}

const MOST_NAMES_SHOWN = 20;

/** Text to the left and numbers to the right. */
function tableText({ columns, rows }: Pick<Table, 'columns' | 'rows'>): string {
  const lines = [columns, ...rows].map((row) => row.map((cell) => oneLine(String(cell))));
  const padded = columns.map((_, column) => {
    const width = Math.max(...lines.map((line) => line[column].length));
    const numeric = rows.some((row) => typeof row[column] === 'number');
    return lines.map((line) => line[column][numeric ? 'padStart' : 'padEnd'](width));
  });
  return lines
    .map((_, row) =>
      padded
        .map((cells) => cells[row])
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

function listFaults(faults: typeof FAULTS, json?: boolean): void {
  const entries = faults.map(({ name, stage, description }) => ({ name, stage, description }));
  const table = { columns: ['Fault', 'Stage', 'Bug'], rows: entries.map(Object.values) };
  console.log(json ? JSON.stringify(entries, undefined, 2) : tableText(table));
}

/** Vacuity means something only when every fault was on offer. */
function findings(summary: Summary, allFaults: boolean): [string, number, string[]][] {
  const listed = (label: string, names: string[]): [string, number, string[]] => [
    label,
    names.length,
    names,
  ];
  return [
    ['Faults caught', summary.caught, []],
    ['Faults among the first three diagnoses of their own failure', summary.diagnosed, []],
    listed('Faults that survive', summary.survivors),
    listed('Faults that apply to no case', summary.unused),
    ...(allFaults ? [listed('Vacuous cases, which catch no fault', summary.vacuous)] : []),
    listed('Draws with a fault that gave no picture, and count for nothing', summary.errors),
  ];
}

function present(session: Session, summary: Summary, allFaults: boolean): void {
  const found = findings(summary, allFaults);
  const overview: Table = {
    title: 'Fault injection',
    columns: ['Finding', 'Count', 'Which'],
    rows: found.map(([label, count, names]) => [label, count, names.join(', ')]),
  };
  for (const table of [overview, summary.judges, summary.faults, summary.cases]) {
    session.table(table);
  }
  const { terminal } = session;
  const applied = summary.faults.rows.filter(([name]) => !summary.unused.includes(String(name)));
  terminal.say(`\n${tableText({ ...summary.faults, rows: applied })}`);
  terminal.say(`\n${tableText(summary.judges)}\n${summary.judges.note}\n`);
  for (const [label, count, names] of found) {
    const shown = names.slice(0, MOST_NAMES_SHOWN).join(', ');
    const more = names.length > MOST_NAMES_SHOWN ? ', …' : '';
    terminal.say(oneLine(`${label}: ${count}${shown && ` (${shown}${more})`}`));
  }
  terminal.say('\nWith no fault injected:');
}

export async function faultsCommand(selectors: string[], options: FaultsOptions): Promise<void> {
  const { fault: named, all = false, list, ...settings } = options;
  const faults = named ? [...new Set(named.map(faultNamed))] : FAULTS;
  if (list) return listFaults(faults, settings.json);

  const { cases, problems } = await selectCases(selectors);
  let hasGaps = false;
  const survey = async (session: Session): Promise<void> => {
    for (const problem of problems) session.problem(problem);
    const result = await runSurvey(session, cases, faults, all);
    // A fault that was never tried would look like one that survived.
    if (session.signal.aborted) return;
    const summary = summarize(result);
    present(session, summary, !named);
    // A few cases are not meant to catch every fault, and a device may lack what a fault needs.
    if (named) hasGaps = summary.caught < faults.length;
    else
      hasGaps =
        summary.vacuous.length > 0 || (selectors.length === 0 && summary.survivors.length > 0);
  };
  await runSession('faults', settings, survey, SURVEY_TASK);
  if (hasGaps && process.exitCode === EXIT.ok) process.exitCode = EXIT.unexpected;
}
