import type { Command } from 'commander';
import type { Settings } from '../run/settings.js';
import { addOptions } from './options.js';

export function define(program: Command): void {
  const command = program
    .command('merge')
    .description('make one report of shards and of different devices; needs no GL')
    .argument('<dir...>', 'the folder of a report, its results.json, or a folder of such folders');
  addOptions(command, 'baseline', 'out', 'json').action(
    async (folders: string[], settings: Settings) =>
      (await import('./merge-folders.js')).mergeFolders(folders, settings),
  );
}
