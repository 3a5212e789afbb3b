/** The shell command that repeats a result. */
import type { RunInfo } from '../../reports/results.js';
import { PACKAGE_ROOT, projectRoot } from './project.js';

export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** How the user reaches our command from where they are. */
export function commandLine(...words: string[]): string {
  const program = projectRoot() === PACKAGE_ROOT ? 'npm start --' : 'npx rasterproof';
  return `${program} ${words.map(shellWord).join(' ')}`;
}

/** Keeps a file's name from being read as an option. */
export function fileWord(file: string): string {
  return file.startsWith('-') ? `./${file}` : file;
}

/** A command with whatever makes this run's pictures and verdicts what they are. */
export function commandOn({ device, fault }: RunInfo, words: string[]): string {
  const variables = Object.entries(device.environment ?? {}).map(
    ([name, value]) => `${name}=${shellWord(value)}`,
  );
  const options = [
    ...['--device', device.name],
    ...(device.profile === 'minimum' ? ['--profile', 'minimum'] : []),
    ...(fault ? ['--fault', fault] : []),
  ];
  return [...variables, commandLine(...words, ...options)].join(' ');
}
