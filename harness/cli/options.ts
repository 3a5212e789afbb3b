/** The options that several commands share. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Shard } from '../../reports/results.js';
import { DEFAULT_TIMEOUT_SECONDS, DEVICE_NAMES } from '../devices/device.js';
import { DEFAULT_OUT, PROFILE_NAMES, type Settings } from '../run/settings.js';

const MAX_JOBS = 256;

/** Makes a parser of whole numbers. */
export function wholeNumber(
  least: number,
  most = Number.MAX_SAFE_INTEGER,
): (text: string) => number {
  return (text) => {
    const value = /^[-+]?\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
}

export function seconds(text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('Expected a number of seconds, above 0.');
}

/** An empty value usually comes from a variable that the shell did not have. */
export function someText(text: string): string {
  if (text !== '') return text;
  throw new InvalidArgumentError('It is empty.');
}

function shard(text: string): Shard {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Expected I/N with I from 1 to N, such as 2/3.');
}

const textOption = (flags: string, description: string): Option =>
  new Option(flags, description).argParser(someText);

export const OPTIONS: Record<keyof Settings, () => Option> = {
  device: () =>
    new Option('--device <name>', 'where to draw; auto prefers hardware')
      .choices(['auto', ...DEVICE_NAMES])
      .default('auto'),
  requireHardware: () => new Option('--require-hardware', 'exit 3 on a software driver'),
  requireRenderer: () =>
    textOption('--require-renderer <pattern>', 'exit 3 unless the renderer contains this text'),
  profile: () =>
    new Option('--profile <name>', 'the precision that the bounds assume').choices(PROFILE_NAMES),
  jobs: () =>
    new Option('--jobs <n>', 'scenes to judge at once (default: the cores)').argParser(
      wholeNumber(1, MAX_JOBS),
    ),
  shard: () => new Option('--shard <i/n>', 'do only part I of N, counted from 1').argParser(shard),
  timeout: () =>
    new Option('--timeout <seconds>', 'how long the device may take over one scene')
      .argParser(seconds)
      .default(DEFAULT_TIMEOUT_SECONDS),
  expect: () => textOption('--expect <file>', 'known failures: a file, or a folder of them'),
  updateExpectations: () =>
    new Option('--update-expectations', "write this run's failures into the expectation file"),
  fault: () => textOption('--fault <name>', 'inject a known driver bug'),
  baseline: () => textOption('--baseline <file>', 'show what changed since this results.json'),
  out: () => textOption('--out <dir>', 'the folder of the report').default(DEFAULT_OUT),
  json: () => new Option('--json', 'print JSON, and nothing else, on standard output'),
};

export type OptionName = keyof Settings;

/** Every option of `run`. */
export const SESSION_OPTIONS = Object.keys(OPTIONS) as OptionName[];

export function addOptions(command: Command, ...names: OptionName[]): Command {
  for (const name of names) command.addOption(OPTIONS[name]());
  return command;
}
