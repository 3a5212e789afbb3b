/** summary.md, short enough for a CI job's summary or a comment on a merge request. */
import { VERDICTS, type CaseResult, type LazyResults } from './results.js';
import { describeTally, isFailure, isUnexpected, tallyOf } from './tally.js';
import { counted, describeVerdict, oneLine, runLabels, settingsOf } from './wording.js';

type Row = (string | number)[];

const MOST_ROWS = 50;
const LONGEST_CELL = 400;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Leaves no markup, nor a bare address that would become a link. */
function escape(value: string | number): string {
  const text = String(value);
  return oneLine(text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text)
    .replace(/[\\`*[\]|~$#@]|(?<![a-z\d])_|_(?![a-z\d])|:(?=\/\/)|(?<=www)\.|(?<=\])\(/gi, '\\$&')
    .replace(/[&<>]/g, (character) => ENTITIES[character]);
}

function table(columns: string[], rows: Row[], total = rows.length): string {
  const line = (cells: Row): string => `| ${cells.map(escape).join(' | ')} |\n`;
  const rest = total - rows.length;
  const more = rest > 0 ? `\nAnd ${counted(rest, 'more row')} in index.html.\n` : '';
  return `${line(columns)}${'| --- '.repeat(columns.length)}|\n${rows.map(line).join('')}${more}`;
}

const SECTIONS: [title: string, holds: (result: CaseResult) => boolean][] = [
  ['Unexpected', isUnexpected],
  ['Changed', ({ previous }) => previous !== undefined],
  ['Flaky', ({ flaky }) => flaky === true],
  ['Known failures', (result) => isFailure(result.verdict) && !isUnexpected(result)],
  ['Inconclusive', ({ verdict }) => verdict === 'inconclusive'],
];

function explanation(result: CaseResult): string {
  const { expectation, message, diagnosis } = result;
  if (expectation && !isUnexpected(result)) return expectation.reason;
  const best = diagnosis?.at(0);
  return [message, best && `(${best.description})`].filter(Boolean).join(' ');
}

function devicesTable({ runs }: LazyResults, labels: string[]): string {
  const rows = runs.map((run, index) => {
    const { renderer, software } = run.device;
    const { verdicts, unexpected } = tallyOf([run]);
    const driver = [renderer, software && 'software driver', ...settingsOf(run)].filter(Boolean);
    const counts = VERDICTS.map((verdict) => verdicts[verdict]);
    return [labels[index], driver.join('; '), unexpected, ...counts];
  });
  return table(['Device', 'Driver', 'unexpected', ...VERDICTS], rows);
}

function* caseSections({ runs }: LazyResults, labels: string[]): Iterable<string> {
  for (const [title, holds] of SECTIONS) {
    const rows: Row[] = [];
    let total = 0;
    for (const [index, { cases }] of runs.entries()) {
      for (const result of cases) {
        if (!holds(result) || ++total > MOST_ROWS) continue;
        rows.push([result.id, labels[index], describeVerdict(result), explanation(result)]);
      }
    }
    if (total > 0)
      yield `\n## ${title}\n\n${table(['Case', 'Device', 'Verdict', 'Why'], rows, total)}`;
  }
}

export function* formatMarkdown(results: LazyResults): Iterable<string> {
  const { runs, partial, problems = [], tables = [] } = results;
  const labels = runLabels(runs);
  yield `# Rasterproof: ${describeTally(tallyOf(runs))}\n`;
  if (partial) yield '\n**These results are partial:** a run was cut short or lacks a shard.\n';
  if (runs.length > 0) yield `\n${devicesTable(results, labels)}`;
  if (problems.length > 0) {
    const rows = problems.slice(0, MOST_ROWS).map(({ message }) => [message]);
    yield `\n## Problems\n\n${table(['Input that could not be used'], rows, problems.length)}`;
  }
  yield* caseSections(results, labels);
  for (const { title, note, columns, rows } of tables) {
    const body = table(columns, rows.slice(0, 4 * MOST_ROWS), rows.length);
    yield `\n## ${escape(title)}\n\n${note ? `Note: ${escape(note)}\n\n` : ''}${body}`;
  }
}
