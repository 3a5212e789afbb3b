/** Compares a run with the same device's run in earlier results. */
import type { CaseResult, Results, Run, RunInfo, Verdict } from './results.js';
import { settingsOf } from './wording.js';

/** Weighty first. A new driver, or a setting, is often the very thing that is being compared. */
const TRAITS: ((run: RunInfo) => string | undefined)[] = [
  (run) => run.command,
  (run) => run.device.renderer,
  (run) => settingsOf(run).join(),
];

/** The runs of the same device that are most like this one. */
function counterparts(baseline: Results, info: RunInfo): Run[] {
  const namesakes = baseline.runs.filter((run) => run.device.name === info.device.name);
  return TRAITS.reduce((candidates, trait) => {
    const alike = candidates.filter((run) => trait(run) === trait(info));
    return alike.length > 0 ? alike : candidates;
  }, namesakes);
}

export class Comparison {
  private readonly before = new Map<string, Verdict>();
  private readonly unseen: Set<string>;

  constructor(baseline: Results, info: RunInfo) {
    for (const { cases } of counterparts(baseline, info)) {
      for (const { id, verdict } of cases) this.before.set(id, verdict);
    }
    this.unseen = new Set(this.before.keys());
  }

  /** The earlier verdict, if it differs. */
  previous({ id, verdict }: CaseResult): CaseResult['previous'] {
    this.unseen.delete(id);
    const before = this.before.get(id) ?? 'absent';
    return before === verdict ? undefined : before;
  }

  removed(): string[] | undefined {
    return this.unseen.size > 0 ? [...this.unseen].sort() : undefined;
  }
}
