import type { Command } from 'commander';
import type { RegressionOptions } from '../fuzz/regression.js';
import { DEFAULT_OUT } from '../run/settings.js';
import { addOptions, someText } from './options.js';

export const SOURCE_HELP = 'a scene file, or the id of a case that failed in the last run';

async function add(
  source: string,
  options: RegressionOptions & { out: string; json?: boolean },
): Promise<void> {
  const [{ addRegression }, { readSourceScene }, { commandLine }, { Terminal }] = await Promise.all(
    [
      import('../fuzz/regression.js'),
      import('../fuzz/source-scene.js'),
      import('../run/reproduce.js'),
      import('../run/terminal.js'),
    ],
  );
  const regression = addRegression(readSourceScene(source, options.out), options);
  const { id, file, replaced, warnings } = regression;
  const terminal = new Terminal(options);
  terminal.say(`${replaced ? 'Replaced' : 'Added'} ${file}`);
  for (const warning of warnings) terminal.warn(warning);
  terminal.say(`It is now part of the suite. To run it alone: ${commandLine('run', id)}`);
  if (options.json) console.log(JSON.stringify(regression, undefined, 2));
}

export function define(program: Command): void {
  const command = program
    .command('add')
    .description('keep a scene as cases/regressions/NAME.json')
    .argument('<source>', SOURCE_HELP)
    .option('--name <name>', "the case's name (default: from the source)", someText)
    .option('--note <text>', 'what the bug was', someText)
    .option('--link <url>', 'the address of the bug report', someText)
    .option('--force', 'replace a case of the same name')
    .option('--out <dir>', "the folder of the last run's report", someText, DEFAULT_OUT);
  addOptions(command, 'json').action(add);
}
