import { VERDICTS, type CaseResult } from '../results.js';
import { isUnexpected } from '../tally.js';
import type { Row } from './model.js';
import type { Route } from './route.js';

type Test = (result: CaseResult, row: Row) => boolean;

function devicesDisagree({ results }: Row): boolean {
  const verdicts = results.flatMap((result) => result?.verdict ?? []);
  return new Set(verdicts.filter((verdict) => verdict !== 'skip')).size > 1;
}

/** The values of a route's `show`. */
export const KINDS = new Map<string, Test>([
  ['unexpected', isUnexpected],
  ...VERDICTS.map((name): [string, Test] => [name, ({ verdict }) => verdict === name]),
  ['flaky', ({ flaky }) => flaky === true],
  ['changed', ({ previous }) => previous !== undefined],
  ['devices differ', (_, row) => devicesDisagree(row)],
]);

const searchTexts = new WeakMap<CaseResult, string>();

function searchText(result: CaseResult): string {
  let text = searchTexts.get(result);
  if (text === undefined) {
    const { id, note, spec, message, fault, file, expectation, diagnosis = [] } = result;
    const guesses = diagnosis.flatMap(({ fault, description }) => [fault, description]);
    const parts = [id, note, spec, message, fault, file, expectation?.reason, ...guesses];
    searchTexts.set(result, (text = parts.join('\n').toLowerCase()));
  }
  return text;
}

/** Every word must occur, and none that has a minus before it. Quotes make a phrase a word. */
function searchFor(query: string): (result: CaseResult) => boolean {
  const terms = [...query.toLowerCase().matchAll(/(-(?=\S))?(?:"([^"]*)"?|(\S+))/g)];
  return (result) =>
    terms.every(
      ([, minus, phrase, word]) => searchText(result).includes(phrase ?? word) === !minus,
    );
}

export function filterRows(rows: Row[], { q = '', show = '', family, device }: Route): Row[] {
  const matches = searchFor(q);
  const isOfKind = KINDS.get(show) ?? (() => true);
  return rows.filter(
    (row) =>
      (!family || row.family === family) &&
      row.results.some(
        (result, run) =>
          result && (!device || device === String(run)) && isOfKind(result, row) && matches(result),
      ),
  );
}
