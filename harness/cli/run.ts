import type { Command } from 'commander';
import type { Jobs } from '../jobs/jobs.js';
import type { Selection } from '../run/selection.js';
import type { Session } from '../run/session.js';
import type { Settings } from '../run/settings.js';
import { addOptions, SESSION_OPTIONS } from './options.js';

export const SELECTOR_HELP =
  "a scene file, a folder of them, a family, or an id glob such as 'mip-level/*'; " +
  'none means the catalogue and the regression cases';

async function run(selectors: string[], settings: Settings): Promise<void> {
  const [{ inShard, selectCases }, { CASE_TASK, preloadFor, runCases }, { runSession }] =
    await Promise.all([
      import('../run/selection.js'),
      import('../run/cases.js'),
      import('./session-command.js'),
    ]);
  let selection: Selection;
  const select = async (jobs: Jobs): Promise<void> => {
    selection = await selectCases(selectors);
    preloadFor(selection.cases[0], jobs);
  };
  const draw = async (session: Session): Promise<void> => {
    for (const problem of selection.problems) session.problem(problem);
    await runCases(session, inShard(selection.cases, settings.shard));
  };
  await runSession('run', settings, draw, CASE_TASK, select);
}

export function define(program: Command): void {
  const command = program
    .command('run')
    .description('draw cases on a device and judge them')
    .argument('[selector...]', SELECTOR_HELP);
  addOptions(command, ...SESSION_OPTIONS).action(run);
}
