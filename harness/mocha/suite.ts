import type { Property } from '../../cases/properties/property.js';
import type { CaseResult } from '../../reports/results.js';
import { isUnexpected } from '../../reports/tally.js';
import { describeVerdict, oneLine } from '../../reports/wording.js';
import { Campaign } from '../fuzz/campaign.js';
import { CASE_TASK, examineCase } from '../run/cases.js';
import type { CaseName } from '../run/selection.js';
import { Session, STOP_SIGNALS } from '../run/session.js';
import type { Settings } from '../run/settings.js';
import { resultLines, Terminal } from '../run/terminal.js';
import { plainError, withoutStack } from './errors.js';
import { Lookahead } from './lookahead.js';

/** Cases started ahead of mocha, for each job. A slow case then holds up no other job. */
const AHEAD_PER_JOB = 8;

/** The same few scenes on every run, so that a suite that was green stays green. */
const FUZZING = { seed: 1, runs: 16, shrinkTime: 10 };

/** Fails a test on what would make `run` exit 1, and skips it where nothing was decided. */
function assertResult(test: Mocha.Context, result: CaseResult): void {
  if (isUnexpected(result)) {
    throw plainError(`${describeVerdict(result)}: ${resultLines(result).join('\n')}`);
  }
  if (result.verdict === 'skip' || result.verdict === 'inconclusive') test.skip();
}

export function defineSuite(cases: CaseName[], properties: Property[], settings: Settings): void {
  describe('conformance', function () {
    // The device's own timeout ends a scene that hangs, and a retry would record a case twice.
    this.timeout(0).slow(2000).retries(0);
    const terminal = new Terminal({ hosted: true });
    let session: Session;
    let outcomes: Lookahead<Awaited<ReturnType<typeof examineCase>>>;
    const interrupt = (signal: NodeJS.Signals): void => {
      session.report.finish({ partial: true });
      // Listening took away the signal's own effect, which is to end mocha.
      if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
    };

    before('open the device', async () => {
      try {
        session = await Session.open({ command: 'run', settings, terminal, task: CASE_TASK });
      } catch (error) {
        throw withoutStack(error);
      }
      outcomes = new Lookahead(cases.length, AHEAD_PER_JOB * session.jobs.count, (index) =>
        examineCase(session, cases[index]),
      );
      for (const signal of STOP_SIGNALS) process.once(signal, interrupt);
    });

    after('write the report', async () => {
      for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
      if (session) terminal.summary(await session.finish());
    });

    cases.forEach(({ id }, index) => {
      it(oneLine(id), async function () {
        const outcome = await outcomes.take(index);
        if ('result' in outcome) return assertResult(this, session.record(outcome));
        session.problem(outcome);
        throw plainError(outcome.message);
      });
    });

    for (const property of properties) {
      it(`fuzz/${property.name}`, async function () {
        const campaign = new Campaign(session, [property], FUZZING);
        await campaign.run();
        const [problem] = campaign.problems;
        if (problem) throw plainError(problem.message);
        for (const result of campaign.results) assertResult(this, result);
      });
    }
  });
}
