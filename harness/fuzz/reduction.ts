/** Shrinks a failure on a session's device. */
import type { CaseResult } from '../../reports/results.js';
import { InputError } from '../../scene/errors.js';
import type { Scene } from '../../scene/scene.js';
import { DEFAULT_TIMEOUT_SECONDS } from '../devices/device.js';
import type { Session } from '../run/session.js';
import type { task as examineTask } from './examine-task.js';
import { DEFAULT_SHRINK_SECONDS, TIMEOUTS_TO_SHRINK_A_HANG } from './options.js';
import type { Conditions, Outcome, Sighting } from './sighting.js';
import { describeSize } from './size.js';
import { failsAlike, staysVisible } from './symptom.js';
import type { task as tryTask } from './try-task.js';

export const TRY_TASK = new URL('try-task.js', import.meta.url);
const EXAMINE_TASK = new URL('examine-task.js', import.meta.url);
/** How often a scene is drawn before an intermittent failure is taken to be gone. */
const FLAKY_TRIES = 5;

export interface Finding extends Sighting {
  shrinks: number;
}

export function conditionsOf({ settings: { profile, fault } }: Session): Conditions {
  return { profile, fault };
}

/** Draws a scene until it fails, at most `tries` times. */
export async function tryIn(session: Session, scene: Scene, tries = 1): Promise<Outcome> {
  const input = { scene, conditions: conditionsOf(session) };
  const outcome = await session.jobs.run<typeof tryTask>(TRY_TASK, input);
  return outcome.sighting || tries === 1 ? outcome : tryIn(session, scene, tries - 1);
}

function defaultSeconds({ settings }: Session, { verdict }: CaseResult): number {
  const { timeout = DEFAULT_TIMEOUT_SECONDS } = settings;
  const forHang = verdict === 'timeout' ? TIMEOUTS_TO_SHRINK_A_HANG * timeout : 0;
  return Math.max(DEFAULT_SHRINK_SECONDS, forHang);
}

class Reduction {
  best: Finding;
  /** Another verdict that the failing scene has had, which makes it flaky. */
  otherwise?: CaseResult['rerun'];

  constructor(
    private readonly session: Session,
    private readonly first: Sighting,
  ) {
    this.best = { ...first, shrinks: 0 };
  }

  async comesAgain(): Promise<boolean> {
    const { scene, result } = this.first;
    const { verdict, message } = await tryIn(this.session, scene);
    if (verdict === result.verdict) return true;
    this.otherwise = { verdict, message };
    return (await tryIn(this.session, scene, FLAKY_TRIES)).verdict === result.verdict;
  }

  async reduce(seconds: number): Promise<void> {
    const { terminal, signal } = this.session;
    const { scene } = this.first;
    const { shrink } = await import('./shrink/shrink.js');
    const deadline = Date.now() + 1000 * seconds;
    const { complete } = await shrink(scene, {
      accepts: (smaller) => this.accepts(smaller),
      shouldStop: () => signal.aborted || Date.now() > deadline,
    });
    if (this.best.shrinks > 0) {
      terminal.say(
        `Shrunk ${scene.id} from ${describeSize(scene)} to ${describeSize(this.best.scene)}`,
      );
    }
    if (!complete && !signal.aborted) {
      terminal.warn(`${scene.id} may shrink further with a --shrink-time above ${seconds}`);
    }
  }

  /** Adds what `run` would say: the account, the diagnosis and the verdict of a fresh process. */
  async examine(): Promise<void> {
    const input = { scene: this.best.scene, conditions: conditionsOf(this.session) };
    const full = await this.session.jobs.run<typeof examineTask>(EXAMINE_TASK, input);
    const { verdict, message } = full.result;
    if (verdict === this.best.result.verdict) this.best = { ...this.best, ...full };
    else this.otherwise = { verdict, message };
  }

  private async accepts(scene: Scene): Promise<boolean> {
    const { session, first, best } = this;
    session.terminal.progress(`shrinking ${scene.id}: ${describeSize(best.scene)}`);
    try {
      const { sighting } = await tryIn(session, scene, this.otherwise ? FLAKY_TRIES : 1);
      if (!sighting || !failsAlike(first.result, sighting.result) || !staysVisible(best, sighting))
        return false;
      this.best = { ...sighting, shrinks: best.shrinks + 1 };
      return true;
    } catch (error) {
      // An edit may make a shader loop for ever, which the reference refuses.
      if (error instanceof InputError) return false;
      throw error;
    }
  }
}

/** Whatever happens on the way, the smallest scene so far comes back. */
export async function shrinkFinding(
  session: Session,
  first: Sighting,
  seconds = defaultSeconds(session, first.result),
): Promise<Finding> {
  const reduction = new Reduction(session, first);
  try {
    if (await reduction.comesAgain()) {
      await reduction.reduce(seconds);
      // A crash or a hang leaves nothing to diagnose, and has already had a fresh process.
      if (first.result.verdict === 'fail') await reduction.examine();
    }
  } catch (error) {
    const message = `${first.scene.id}: shrinking ended early: ${(error as Error).message}`;
    if (!session.signal.aborted) session.terminal.warn(message);
  }
  const { best, otherwise } = reduction;
  return otherwise ? { ...best, result: { ...best.result, flaky: true, rerun: otherwise } } : best;
}
