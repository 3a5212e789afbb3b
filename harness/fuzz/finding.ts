/** From a first failure to a small scene, saved and in the report. */
import type { CaseResult, FuzzRecord } from '../../reports/results.js';
import { InputError } from '../../scene/errors.js';
import type { Scene } from '../../scene/scene.js';
import { DEFAULT_TIMEOUT_SECONDS } from '../devices/device.js';
import { commandLine, fileWord } from '../run/reproduce.js';
import type { Session } from '../run/session.js';
import { DEFAULT_OUT, type Settings } from '../run/settings.js';
import type { task as examineTask } from './examine-task.js';
import { DEFAULT_SHRINK_SECONDS, TIMEOUTS_TO_SHRINK_A_HANG } from './options.js';
import { saveScene } from './save.js';
import type { Conditions, Outcome, Sighting } from './sighting.js';
import { describeSize } from './size.js';
import { failsAlike, staysVisible } from './symptom.js';
import type { task as tryTask } from './try-task.js';

export const TRY_TASK = new URL('try-task.js', import.meta.url);
const EXAMINE_TASK = new URL('examine-task.js', import.meta.url);

export interface Finding extends Sighting {
  shrinks: number;
}

export function conditionsOf({ settings: { profile, fault } }: Session): Conditions {
  return { profile, fault };
}

export function tryIn(session: Session, scene: Scene): Promise<Outcome> {
  return session.jobs.run<typeof tryTask>(TRY_TASK, { scene, conditions: conditionsOf(session) });
}

function asFlaky(
  finding: Finding,
  { verdict, message }: Pick<CaseResult, 'verdict' | 'message'>,
): Finding {
  return { ...finding, result: { ...finding.result, flaky: true, rerun: { verdict, message } } };
}

function shrinkSeconds({ settings }: Session, { verdict }: CaseResult): number {
  const { timeout = DEFAULT_TIMEOUT_SECONDS } = settings;
  return Math.max(
    DEFAULT_SHRINK_SECONDS,
    verdict === 'timeout' ? TIMEOUTS_TO_SHRINK_A_HANG * timeout : 0,
  );
}

/** When the session is stopped, it gives the smallest scene so far. */
export async function shrinkFinding(
  session: Session,
  first: Sighting,
  seconds = shrinkSeconds(session, first.result),
): Promise<Finding> {
  const { terminal, signal } = session;
  const { id } = first.scene;
  let best: Finding = { ...first, shrinks: 0 };

  async function accepts(scene: Scene): Promise<boolean> {
    terminal.progress(`shrinking ${id}: ${describeSize(best.scene)}`);
    const outcome = await tryIn(session, scene).catch((error: unknown) => {
      // An edit may make a shader loop for ever.
      if (!(error instanceof InputError)) throw error;
    });
    const next = outcome?.sighting;
    if (!next || !failsAlike(first.result, next.result) || !staysVisible(best, next)) return false;
    best = { ...next, shrinks: best.shrinks + 1 };
    return true;
  }

  try {
    const again = await tryIn(session, first.scene);
    if (again.verdict !== first.result.verdict) return asFlaky(best, again);
    const { shrink } = await import('./shrink/shrink.js');
    const deadline = Date.now() + 1000 * seconds;
    const { complete } = await shrink(first.scene, {
      accepts,
      shouldStop: () => signal.aborted || Date.now() > deadline,
    });
    if (!complete && !signal.aborted)
      terminal.warn(`${id} may shrink further with a --shrink-time above ${seconds}`);
    if (best.shrinks > 0)
      terminal.say(`Shrunk ${id} from ${describeSize(first.scene)} to ${describeSize(best.scene)}`);
    // A crash or a hang leaves nothing to diagnose, and has already had a fresh process.
    if (best.result.verdict !== 'fail') return best;
    const input = { scene: best.scene, conditions: conditionsOf(session) };
    const full = await session.jobs.run<typeof examineTask>(EXAMINE_TASK, input);
    return full.result.verdict === 'fail' ? { ...best, ...full } : asFlaky(best, full.result);
  } catch (error) {
    // Whatever went wrong, the failure was seen and is kept.
    if (!signal.aborted)
      session.problem({ message: `${id}: shrinking ended early: ${(error as Error).message}` });
    return best;
  }
}

export interface Keeping {
  folder?: string;
  stem: string;
  fuzz?: FuzzRecord;
  /** The command that finds it again, for when it is not saved. */
  reproduce?: string;
}

export function keepFinding(
  session: Session,
  { scene, result, evidence, shrinks }: Finding,
  keeping: Keeping,
): CaseResult {
  let saved: string | undefined;
  try {
    if (keeping.folder !== undefined) saved = saveScene(keeping.folder, keeping.stem, scene);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    session.problem({ message: error.message });
  }
  const reproduce = saved ? session.commandFor('run', fileWord(saved)) : keeping.reproduce;
  const fuzz = keeping.fuzz && { ...keeping.fuzz, shrinks, saved };
  return session.record({ result: { ...result, file: saved, reproduce, fuzz }, evidence });
}

/** The command that makes a recorded finding a regression case. */
export function addCommandFor({ id, file }: CaseResult, { out = DEFAULT_OUT }: Settings): string {
  const source = file ? [fileWord(file)] : [id, ...(out === DEFAULT_OUT ? [] : ['--out', out])];
  return commandLine('add', ...source, '--note', 'TEXT', '--link', 'URL');
}
