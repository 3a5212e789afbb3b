import type { Command } from 'commander';
import type { Settings } from '../run/settings.js';
import { addOptions, SESSION_OPTIONS } from './options.js';

export const SELECTOR_HELP =
  "a scene file, a folder of them, a family, or an id glob such as 'mip-level/*'; " +
  'none means the catalogue and the regression cases';

async function run(selectors: string[], settings: Settings): Promise<void> {
  const [{ inShard, selectCases }, { CASE_TASK, runCases }, { runSession }] = await Promise.all([
    import('../run/selection.js'),
    import('../run/cases.js'),
    import('./session-command.js'),
  ]);
  const { cases, problems } = await selectCases(selectors);
  await runSession(
    'run',
    settings,
    async (session) => {
      for (const problem of problems) session.problem(problem);
      await runCases(session, inShard(cases, settings.shard));
    },
    CASE_TASK,
  );
}

export function define(program: Command): void {
  const command = program
    .command('run')
    .description('draw cases on a device and judge them')
    .argument('[selector...]', SELECTOR_HELP);
  addOptions(command, ...SESSION_OPTIONS).action(run);
}
