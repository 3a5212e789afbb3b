/** Saves a finding and puts it in the report. */
import type { CaseResult, FuzzRecord } from '../../reports/results.js';
import { InputError } from '../../scene/errors.js';
import { commandLine, fileWord } from '../run/reproduce.js';
import type { Session } from '../run/session.js';
import { DEFAULT_OUT, type Settings } from '../run/settings.js';
import { saveScene } from './save.js';
import type { Finding } from './reduction.js';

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
