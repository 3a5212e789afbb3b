import type { Command } from 'commander';
import { oneLine } from '../../reports/wording.js';
import type { Settings } from '../run/settings.js';
import { addOptions } from './options.js';
import { SELECTOR_HELP } from './run.js';

async function list(selectors: string[], { shard, json }: Settings): Promise<void> {
  const { errorOf, inShard, selectCases } = await import('../run/selection.js');
  const { cases, problems } = await selectCases(selectors);
  const listed = inShard(cases, shard);
  if (json) console.log(JSON.stringify(listed, undefined, 2));
  else process.stdout.write(listed.map(({ id }) => `${oneLine(id)}\n`).join(''));
  if (problems.length > 0) throw errorOf(problems);
}

export function define(program: Command): void {
  const command = program
    .command('list')
    .description('print the ids of cases')
    .argument('[selector...]', SELECTOR_HELP);
  addOptions(command, 'shard', 'json').action(list);
}
