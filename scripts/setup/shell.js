import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Set-up speaks on stderr alone, so that `--json` output stays JSON. */
export function say(message) {
  console.error(`set-up: ${message}`);
}

export function stop(message) {
  say(message);
  process.exit(2);
}

/** Whether the command succeeded. */
export function run([command, ...args]) {
  // On Windows npm is a batch file.
  const shell = process.platform === 'win32' && command === 'npm';
  const { status, signal } = spawnSync(command, args, { cwd: root, stdio: [0, 2, 2], shell });
  if (signal === 'SIGINT') process.exit(130);
  return status === 0;
}

export function onPath(command) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.some((folder) => fs.existsSync(path.resolve(folder, command)));
}
