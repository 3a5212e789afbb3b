/** Counts and orders results, in the same way for every format. */
import { VERDICTS, type CaseResult, type LazyRun, type Verdict } from './results.js';

export interface Tally {
  total: number;
  unexpected: number;
  flaky: number;
  verdicts: Record<Verdict, number>;
}

export function isFailure(verdict: Verdict): boolean {
  return verdict === 'fail' || verdict === 'crash' || verdict === 'timeout';
}

export function isUnexpected({ unexpected, verdict, expectation }: CaseResult): boolean {
  return unexpected ?? (isFailure(verdict) && !expectation);
}

/** Lower is more urgent: what turns CI red, then by verdict. */
export function urgency(result: CaseResult): number {
  return (isUnexpected(result) ? 0 : VERDICTS.length) + VERDICTS.indexOf(result.verdict);
}

export function tallyOf(runs: Pick<LazyRun, 'cases'>[]): Tally {
  const verdicts = { crash: 0, timeout: 0, fail: 0, inconclusive: 0, skip: 0, pass: 0 };
  const tally = { total: 0, unexpected: 0, flaky: 0, verdicts };
  for (const { cases } of runs) {
    for (const result of cases) {
      tally.total++;
      verdicts[result.verdict]++;
      if (isUnexpected(result)) tally.unexpected++;
      if (result.flaky) tally.flaky++;
    }
  }
  return tally;
}

/** Such as "2 fail, 58 pass (1 unexpected)". */
export function describeTally({ verdicts, unexpected, flaky }: Tally): string {
  const listed = (counts: [string, number][]): string =>
    counts.flatMap(([word, count]) => (count > 0 ? `${count} ${word}` : [])).join(', ');
  const main = listed(VERDICTS.map((verdict) => [verdict, verdicts[verdict]])) || 'no cases';
  const remarks = listed(Object.entries({ unexpected, flaky }));
  return remarks ? `${main} (${remarks})` : main;
}

/** By code unit, so that the order is the same in every locale. */
export function byId(a: { id: string }, b: { id: string }): number {
  return a.id < b.id ? -1 : Number(a.id > b.id);
}
