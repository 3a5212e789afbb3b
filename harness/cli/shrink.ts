import type { Command } from 'commander';
import type { FuzzOptions } from '../fuzz/options.js';
import { DEFAULT_OUT, type Settings } from '../run/settings.js';
import { SOURCE_HELP } from './add.js';
import { shrinkTimeOption } from './fuzz.js';
import { addOptions, someText } from './options.js';

type Options = Settings & Pick<FuzzOptions, 'shrinkTime'> & { save: string };

async function shrink(source: string, options: Options): Promise<void> {
  const [
    { addCommandFor, keepFinding },
    { shrinkFinding, TRY_TASK, tryIn },
    { readSourceScene },
    { prepareFolder },
    { runSession },
  ] = await Promise.all([
    import('../fuzz/finding.js'),
    import('../fuzz/reduction.js'),
    import('../fuzz/source-scene.js'),
    import('../fuzz/save.js'),
    import('./session-command.js'),
  ]);
  const { scene, stem } = readSourceScene(source, options.out ?? DEFAULT_OUT);
  prepareFolder(options.save);
  await runSession(
    'shrink',
    options,
    async (session) => {
      const { verdict, message, sighting } = await tryIn(session, scene);
      if (!sighting) {
        session.record({ result: { id: scene.id, verdict, message } });
        return session.terminal.say(`There is nothing to shrink: the verdict here is ${verdict}.`);
      }
      const small = await shrinkFinding(session, sighting, options.shrinkTime);
      const result = keepFinding(session, small, {
        folder: options.save,
        stem: `${stem}-shrunk`,
      });
      session.terminal.say(`To keep it: ${addCommandFor(result, options)}`);
    },
    TRY_TASK,
  );
}

export function define(program: Command): void {
  const command = program
    .command('shrink')
    .description('make a failing scene smaller for as long as it still fails')
    .argument('<source>', SOURCE_HELP)
    .option('--save <dir>', 'where to write the small scene', someText, '.')
    .addOption(shrinkTimeOption());
  addOptions(
    command,
    'device',
    'requireHardware',
    'requireRenderer',
    'profile',
    'timeout',
    'fault',
    'out',
    'json',
  ).action(shrink);
}
