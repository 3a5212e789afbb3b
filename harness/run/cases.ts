/** Runs cases in a session's jobs. */
import type { Problem } from '../../reports/results.js';
import { InputError } from '../../scene/errors.js';
import { DeviceError } from '../devices/device.js';
import type { Examination } from '../examine.js';
import type { Jobs } from '../jobs/jobs.js';
import type { task } from './case-task.js';
import { fileWord } from './reproduce.js';
import type { CaseName } from './selection.js';
import type { Session } from './session.js';

export const CASE_TASK = new URL('case-task.js', import.meta.url);

/** Lets a job load what it will need to read a case, while the device opens. */
export function preloadFor({ file }: CaseName, jobs: Jobs): void {
  jobs.preload(new URL(file ? '../../scene/read.js' : '../../cases/catalogue.js', import.meta.url));
}

/** A case that cannot be judged costs only itself. */
function problemOf({ id, file }: CaseName, error: unknown): Problem {
  if (error instanceof InputError) {
    return { file, message: file ? error.message : `${id}: ${error.message}` };
  }
  const { message, code } = error as NodeJS.ErrnoException;
  const cause =
    code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? 'the reference ran out of memory'
      : `Rasterproof itself failed on this scene, which is a bug to report (${message})`;
  return { file, message: `${file ?? id}: ${cause}` };
}

type Examiner = (name: CaseName) => Promise<Examination>;

function examineInJob(session: Session, name: CaseName): Promise<Examination> {
  const { profile, fault } = session.settings;
  const expected = session.expectations.verdictOf(name.id);
  return session.jobs.run<typeof task>(CASE_TASK, { name, options: { profile, fault, expected } });
}

/** Rejects only if the device is gone, or the session has been stopped. */
export async function examineCase(
  session: Session,
  name: CaseName,
  examiner?: Examiner,
): Promise<Examination | Problem> {
  try {
    const { result, evidence } = await (examiner?.(name) ?? examineInJob(session, name));
    const reproduce = session.commandFor('run', name.file ? fileWord(name.file) : name.id);
    return { result: { ...result, file: name.file, reproduce }, evidence };
  } catch (error) {
    if (error instanceof DeviceError || session.signal.aborted) throw error;
    return problemOf(name, error);
  }
}

export async function runCases(
  session: Session,
  cases: CaseName[],
  examiner?: Examiner,
): Promise<void> {
  session.plan(cases.length);
  await session.jobs.each(cases, async (name) => {
    const outcome = await examineCase(session, name, examiner);
    if ('result' in outcome) {
      session.record(outcome);
    } else {
      session.plan(-1);
      session.problem(outcome);
    }
  });
}
