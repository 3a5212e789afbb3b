/** Runs programs as a user would, and times them from outside. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const MAIN = fileURLToPath(new URL('../harness/cli/main.js', import.meta.url));
/** An Xvfb reaches only Mesa's software driver, whatever GPU the machine has. */
const ON_XVFB = { DISPLAY: undefined };

export interface Finished {
  seconds: number;
  stdout: string;
}

interface RunOptions {
  variables?: NodeJS.ProcessEnv;
  exitCodes?: number[];
}

export type Running = Promise<Finished> & { pid: number };

/** Rejects on any other exit code: the time of a run that went wrong means nothing. */
export function runNode(args: string[], { variables, exitCodes = [0] }: RunOptions = {}): Running {
  const start = performance.now();
  const child = spawn(process.execPath, args, {
    env: { ...process.env, ...variables },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const finished = Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]).then(
    ([stdout, stderr, [code, signal]]) => {
      if (exitCodes.includes(code)) return { seconds: (performance.now() - start) / 1000, stdout };
      const output = `${stdout}${stderr}`.slice(-2000);
      throw new Error(`node ${args.join(' ')} ended with ${code ?? signal}:\n${output}`);
    },
  );
  return Object.assign(finished, { pid: child.pid ?? 0 });
}

/** A command that draws on llvmpipe and writes its report to `out`. */
export function rasterproof(args: string[], out: string, options: RunOptions = {}): Running {
  return runNode([MAIN, ...args, '--device', 'gl', '--out', out], {
    ...options,
    variables: { ...ON_XVFB, ...options.variables },
  });
}

export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'rasterproof-bench-'));
  try {
    return await work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
