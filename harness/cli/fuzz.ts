import { randomInt } from 'node:crypto';
import { type Command, Option } from 'commander';
import {
  DEFAULT_RUNS,
  DEFAULT_SHRINK_SECONDS,
  type FuzzOptions,
  TIMEOUTS_TO_SHRINK_A_HANG,
} from '../fuzz/options.js';
import type { Settings } from '../run/settings.js';
import { addOptions, seconds, SESSION_OPTIONS, someText, wholeNumber } from './options.js';

type Options = Settings & Partial<FuzzOptions> & { list?: boolean };

export const shrinkTimeOption = (): Option =>
  new Option(
    '--shrink-time <seconds>',
    `how long to shrink one failure (default: ${DEFAULT_SHRINK_SECONDS}, or ${TIMEOUTS_TO_SHRINK_A_HANG} timeouts for a hang)`,
  ).argParser(seconds);

async function fuzz(patterns: string[], options: Options): Promise<void> {
  const { propertiesNamed, suitedTo } = await import('../fuzz/plan.js');
  const selected = propertiesNamed(...(patterns.length > 0 ? patterns : ['*']));
  if (options.list) {
    const rows = selected.map(({ name, claim, spec }) => ({ name, claim, spec }));
    const lines = rows.map(({ name, claim }) => `${name.padEnd(23)}${claim}`);
    return console.log(options.json ? JSON.stringify(rows, undefined, 2) : lines.join('\n'));
  }

  const [{ Campaign, SEARCH_TASK }, { addCommandFor }, { prepareFolder }, { runSession }] =
    await Promise.all([
      import('../fuzz/campaign.js'),
      import('../fuzz/finding.js'),
      import('../fuzz/save.js'),
      import('./session-command.js'),
    ]);
  const { seed = randomInt(2 ** 31), save } = options;
  if (save !== undefined) prepareFolder(save);
  await runSession(
    'fuzz',
    options,
    async (session) => {
      const { terminal } = session;
      terminal.say(`Seed: ${seed}`);
      const suited = patterns.length > 0 ? selected : suitedTo(session, selected);
      const campaign = new Campaign(session, suited, { ...options, seed });
      await campaign.run();
      terminal.say(campaign.status);
      const finding = campaign.results.find(({ unexpected }) => unexpected);
      if (finding) terminal.say(`To keep a finding: ${addCommandFor(finding, options)}`);
    },
    SEARCH_TASK,
  );
}

export function define(program: Command): void {
  const command = program
    .command('fuzz')
    .description('judge random scenes, and shrink those that fail')
    .argument('[property...]', 'a name or a glob; none means all that the device supports')
    .option(
      '--seed <n>',
      'the same seed gives the same scenes (default: a random one)',
      wholeNumber(Number.MIN_SAFE_INTEGER),
    )
    .option(
      '--runs <n>',
      `scenes in all (default: ${DEFAULT_RUNS}, or no limit with --time)`,
      wholeNumber(1),
    )
    .option('--time <seconds>', 'begin no scene after this long', seconds)
    .option('--save <dir>', 'write each finding there as a scene file', someText)
    .option(
      '--findings <n>',
      'stop a property after this many findings (default: 1)',
      wholeNumber(1),
    )
    .addOption(shrinkTimeOption())
    .option('--list', 'print the properties, and draw nothing');
  addOptions(command, ...SESSION_OPTIONS).action(fuzz);
}
