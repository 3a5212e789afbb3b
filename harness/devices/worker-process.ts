import { fileURLToPath } from 'node:url';
import type { Scene } from '../../scene/scene.js';
import { Child } from './child.js';
import { DeviceError, type Driver, type Outcome } from './device.js';
import type { Route } from './routes.js';
import type { Greeting } from './workers/protocol.js';

const START_SECONDS = 60;
const GRACE_MS = 50;
const MAX_TIMER_MS = 2 ** 31 - 1;

type Loss = Extract<Outcome, { kind: 'crash' | 'timeout' }>;

/** The parent's end of one worker process. */
export class WorkerProcess {
  /** False once we have killed it. If it dies by itself, a draw has yet to report that. */
  inUse = true;
  private readonly child: Child;
  private lastId?: string;
  private onEnd?: (how: string) => void;

  constructor(
    private readonly route: Route,
    env: NodeJS.ProcessEnv,
  ) {
    const script = fileURLToPath(new URL(`workers/${route.worker}.js`, import.meta.url));
    this.child = new Child(process.execPath, [script], {
      env: { ...process.env, ...env },
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      serialization: 'advanced',
    });
    void this.child.ended.then((how) => this.onEnd?.(how));
  }

  async greeting(): Promise<Driver> {
    const reply = await this.reply<Greeting>(START_SECONDS);
    if ('driver' in reply) return reply.driver;
    await this.kill();
    const [reason, fix] = 'reason' in reply ? [reply.reason, reply.fix] : [reply.message];
    throw new DeviceError(`${reason}\n${this.child.stderr}`.trim(), fix ?? this.route.fix);
  }

  async draw(scene: Scene, seconds: number): Promise<Outcome> {
    const outcome = await (this.child.alive ? this.ask(scene, seconds) : this.earlierEnd());
    // It arrives as an unaligned view of the message, which could not be read as words.
    if (outcome.kind === 'picture') outcome.picture.data = new Uint8Array(outcome.picture.data);
    if (!('stderr' in outcome)) return outcome;
    await this.kill();
    return { ...outcome, stderr: this.child.stderr };
  }

  kill(): Promise<void> {
    this.inUse = false;
    return this.child.kill();
  }

  private ask(scene: Scene, seconds: number): Promise<Outcome> {
    this.child.stderr = '';
    this.lastId = scene.id;
    this.child.process.send(scene);
    return this.reply<Outcome>(seconds);
  }

  /** A driver's own threads may crash after it has answered, which must not go unreported. */
  private async earlierEnd(): Promise<Loss> {
    const when =
      this.lastId === undefined ? 'before its first scene' : `after drawing ${this.lastId}`;
    const message = `The driver's process ${await this.child.ended} ${when}.`;
    return { kind: 'crash', message, stderr: '' };
  }

  private reply<Reply>(seconds: number): Promise<Reply | Loss> {
    return new Promise((resolve) => {
      const settle = (reply: Reply | Loss): void => {
        clearTimeout(timer);
        this.child.process.off('message', settle);
        resolve(reply);
      };
      const lose = (kind: Loss['kind'], what: string): void =>
        settle({ kind, message: `The driver's process ${what}.`, stderr: '' });
      let timer = setTimeout(
        () => {
          // If this thread was busy, the answer may be waiting to be read.
          timer = setTimeout(() => lose('timeout', `gave no answer in ${seconds} s`), GRACE_MS);
        },
        Math.min(seconds * 1000, MAX_TIMER_MS),
      );
      this.child.process.on('message', settle);
      this.onEnd = (how) => lose('crash', how);
    });
  }
}
