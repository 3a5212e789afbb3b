import type { Command } from 'commander';
import type { Settings } from '../run/settings.js';
import { addOptions } from './options.js';

export function define(program: Command): void {
  const command = program
    .command('portability')
    .description('say where and why conforming GPUs may draw a scene differently; needs no GL')
    .argument('<scene...>', 'a scene file, a folder of them, or an id glob');
  addOptions(command, 'baseline', 'out', 'json').action(
    async (selectors: string[], settings: Settings) =>
      (await import('./portability-check.js')).checkPortability(selectors, settings),
  );
}
