import os from 'node:os';
import { Session, type SessionStart, STOP_SIGNALS } from '../run/session.js';
import type { Settings } from '../run/settings.js';
import { Terminal } from '../run/terminal.js';
import { conclude } from './conclude.js';

/** npm passes a signal on, so one Ctrl-C may arrive twice. Only a later one means "at once". */
const ECHO_MS = 1000;

/**
 * The frame of every command that draws. On a signal the session is stopped, `action` may still
 * record what it has, and the report is finished as partial. `task` is the jobs' module.
 */
export async function runSession(
  command: string,
  settings: Settings,
  action: (session: Session) => Promise<void>,
  task?: URL,
  prepare?: SessionStart['prepare'],
): Promise<void> {
  const terminal = new Terminal(settings);
  const session = await Session.open({ command, settings, terminal, task, prepare });
  let interruption: { code: number; at: number } | undefined;
  const interrupt = (signal: NodeJS.Signals): void => {
    interruption ??= { code: 128 + os.constants.signals[signal], at: performance.now() };
    if (performance.now() - interruption.at > ECHO_MS) process.exit(interruption.code);
    void session.stop();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, interrupt);

  let completed = false;
  try {
    await action(session);
    completed = !interruption;
  } catch (error) {
    if (!interruption) throw error;
  } finally {
    await conclude(await session.finish({ partial: !completed }), terminal, settings);
  }
  if (interruption) process.exitCode = interruption.code;
}
