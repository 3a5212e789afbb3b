import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { tether } from './tether.js';

const KEPT_STDERR = 16_384;
/** How long a dead child's own children may keep its stderr open. */
const LINGER_MS = 3000;

/** A child process that cannot outlive this one. */
export class Child {
  readonly process: ChildProcess;
  /** Says how it ended, once it has and its stderr is complete. */
  readonly ended: Promise<string>;
  /** The last of what it wrote. */
  stderr = '';
  alive = true;

  constructor(command: string, args: string[], options: SpawnOptions) {
    const guard = tether();
    // In a group of its own, so that Ctrl-C reaches only us and is not taken for a driver's crash.
    const child = spawn(command, args, { ...options, detached: process.platform !== 'win32' });
    this.process = child;
    if (child.pid) guard.hold(child.pid);
    child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      this.stderr = (this.stderr + text).slice(-KEPT_STDERR);
    });
    this.ended = new Promise<string>((resolve) => {
      child.on('error', (error) => {
        if (!child.pid) resolve(`could not start (${error.message})`);
      });
      child.on('exit', () => {
        this.alive = false;
        setTimeout(() => child.stderr?.destroy(), LINGER_MS).unref();
      });
      child.on('close', (code, signal) =>
        resolve(signal ? `was killed by ${signal}` : `exited with code ${code}`),
      );
    }).finally(() => {
      this.alive = false;
      return guard.release();
    });
  }

  async kill(): Promise<void> {
    this.alive = false;
    this.process.kill('SIGKILL');
    await this.ended;
  }
}
