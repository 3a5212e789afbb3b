import type { Readable } from 'node:stream';
import { Child } from './child.js';
import { DeviceError } from './device.js';

const START_MS = 30_000;
const ARGUMENTS = [
  // The server takes a free display itself and writes its number, so two runs cannot collide.
  ...['-displayfd', '3'],
  // Only an abstract socket, so that no file is left whatever kills the server.
  ...['-nolisten', 'tcp', '-nolisten', 'unix'],
  ...['-screen', '0', '64x64x24', '-noreset'],
];

/** An X server of our own, started when first needed and again if it has died. */
export class Xvfb {
  private server?: { child: Child; display: Promise<string> };

  display(): Promise<string> {
    if (!this.server?.child.alive) {
      const child = new Child('Xvfb', ARGUMENTS, { stdio: ['ignore', 'ignore', 'pipe', 'pipe'] });
      this.server = { child, display: displayOf(child) };
    }
    return this.server.display;
  }

  async stop(): Promise<void> {
    await this.server?.child.kill();
  }
}

function displayOf(child: Child): Promise<string> {
  const timer = setTimeout(() => void child.kill(), START_MS);
  return new Promise<string>((resolve, reject) => {
    let written = '';
    (child.process.stdio[3] as Readable | null)?.on('data', (chunk: Buffer) => {
      written += chunk.toString();
      if (written.endsWith('\n')) resolve(`:${written.trim()}`);
    });
    void child.ended.then((how) =>
      reject(
        new DeviceError(
          `Xvfb ${how}. ${child.stderr}`.trim(),
          'install Xvfb (on Debian or Ubuntu: apt-get install xvfb), or set DISPLAY',
        ),
      ),
    );
  }).finally(() => clearTimeout(timer));
}
