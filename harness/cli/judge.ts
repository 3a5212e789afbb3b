import type { Command } from 'commander';
import type { Settings } from '../run/settings.js';
import { addOptions } from './options.js';

export function define(program: Command): void {
  const command = program
    .command('judge')
    .description('judge a screenshot taken anywhere; needs no GL')
    .argument('<scene>', 'a scene file, or the id of a case')
    .argument('<png>', 'the picture that some GPU drew of it');
  addOptions(command, 'profile', 'baseline', 'out', 'json').action(
    async (scene: string, png: string, settings: Settings) =>
      (await import('./judge-files.js')).judgeFiles(scene, png, settings),
  );
}
