import type { Command } from 'commander';
import type { FaultsOptions } from '../faults/survey/command.js';
import { addOptions, someText } from './options.js';
import { SELECTOR_HELP } from './run.js';

async function faults(selectors: string[], options: FaultsOptions): Promise<void> {
  const { faultsCommand } = await import('../faults/survey/command.js');
  await faultsCommand(selectors, options);
}

export function define(program: Command): void {
  const command = program
    .command('faults')
    .description('inject known driver bugs and report which cases catch them')
    .argument('[selector...]', SELECTOR_HELP)
    .option('--list', 'name and describe the faults, and draw nothing')
    .option(
      '--fault <name>',
      'inject only this fault; may be repeated',
      (name: string, earlier: string[] = []) => [...earlier, someText(name)],
    )
    .option('--all', 'try every fault on every case, not on a sample');
  addOptions(command, 'device', 'requireHardware', 'requireRenderer', 'profile', 'jobs');
  addOptions(command, 'timeout', 'expect', 'out', 'json').action(faults);
}
