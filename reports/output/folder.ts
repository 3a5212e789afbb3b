/** The folder that `--out` names. It may hold other people's files, and other runs may share it. */
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import util from 'node:util';
import { InputError } from '../../scene/errors.js';

/** The report's files, and how each begins. A file that begins otherwise is not ours to replace. */
const SIGNATURES = {
  'index.html': /<meta name="generator" content="Rasterproof">/,
  'results.json': /"generator":\s*"Rasterproof"|^\{\s*"version":\s*\d+,\s*"runs":\s*\[/,
  'junit.xml': /<testsuites name="Rasterproof"/,
  'summary.md': /^# Rasterproof: /,
};
export type ReportFile = keyof typeof SIGNATURES;

/** The subfolder for the files of failures. */
export const FAILURES = 'failures';

const SIGNATURE_BYTES = 256;
const DRAFT = /^\.rasterproof-[0-9a-f]{12}\.tmp$/;
const LOCK = '.rasterproof-lock';
/** A lock is held for milliseconds and a draft for seconds, so older ones are of a killed run. */
const STALE_MS = { lock: 10_000, draft: 600_000 };
const WRITE_BYTES = 2 ** 16;

const ageOf = (file: string): number =>
  Date.now() - (fs.lstatSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());

/** Node's recursive `mkdir` never returns where a folder exists but takes no entries. */
export function makeFolder(folder: string): void {
  if (fs.existsSync(folder)) return;
  if (path.dirname(folder) !== folder) makeFolder(path.dirname(folder));
  try {
    fs.mkdirSync(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

export function readAt(descriptor: number, position: number, length: number): string {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.toString('utf8', 0, fs.readSync(descriptor, bytes, 0, length, position));
}

function isReplaceable(file: string, signature: RegExp): boolean {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return stats === undefined;
  const descriptor = fs.openSync(file, 'r');
  const start = readAt(descriptor, 0, SIGNATURE_BYTES);
  fs.closeSync(descriptor);
  return start === '' || signature.test(start);
}

export class Folder {
  constructor(readonly directory: string) {
    this.attempt(() => {
      makeFolder(directory);
      for (const folder of [directory, this.pathOf(FAILURES)]) {
        if (fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() !== false) continue;
        throw new InputError(`${folder}: cannot write the report there: it is a file`);
      }
      fs.accessSync(directory, fs.constants.W_OK);
      for (const [name, signature] of Object.entries(SIGNATURES)) {
        if (isReplaceable(this.pathOf(name), signature)) continue;
        throw new InputError(
          `${this.pathOf(name)}: is not from a Rasterproof report, so it is not replaced; ` +
            'move it, or choose another folder with --out',
        );
      }
      for (const name of fs.readdirSync(directory).filter((entry) => DRAFT.test(entry))) {
        if (ageOf(this.pathOf(name)) > STALE_MS.draft)
          fs.rmSync(this.pathOf(name), { force: true });
      }
    });
  }

  pathOf(name: string): string {
    return path.join(this.directory, name);
  }

  /** Turns the system's refusal, such as a full disk, into an error that names the folder. */
  attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      const { errno, code, syscall } = error as NodeJS.ErrnoException;
      if (errno === undefined || syscall === undefined) throw error;
      const cause = util.getSystemErrorMap().get(errno)?.[1];
      throw new InputError(`${this.directory}: cannot write the report there: ${cause ?? code}`);
    }
  }

  /**
   * Replaces the report's files with `contents`, as a set: a reader sees no half-written file, and
   * two runs leave one's report or the other's. `meanwhile` runs while no other run can publish.
   */
  publish(contents: Partial<Record<ReportFile, Iterable<string>>>, meanwhile: () => void): void {
    makeFolder(this.directory);
    const drafts = new Map<string, string>();
    try {
      for (const [name, parts] of Object.entries(contents)) {
        const draft = this.pathOf(`.rasterproof-${randomBytes(6).toString('hex')}.tmp`);
        drafts.set(name, draft);
        writeParts(draft, parts);
      }
      this.locked(() => {
        for (const name of Object.keys(SIGNATURES)) {
          const draft = drafts.get(name);
          if (draft) fs.renameSync(draft, this.pathOf(name));
          else fs.rmSync(this.pathOf(name), { force: true });
        }
        meanwhile();
      });
    } finally {
      for (const draft of drafts.values()) fs.rmSync(draft, { force: true });
    }
  }

  private locked(action: () => void): void {
    const lock = this.pathOf(LOCK);
    for (;;) {
      try {
        fs.writeFileSync(lock, '', { flag: 'wx' });
        break;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
        if (Math.abs(ageOf(lock)) > STALE_MS.lock) fs.rmSync(lock, { force: true });
        else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
      }
    }
    try {
      action();
    } finally {
      fs.rmSync(lock, { force: true });
    }
  }
}

function writeParts(file: string, parts: Iterable<string>): void {
  const descriptor = fs.openSync(file, 'wx');
  try {
    let pending = '';
    for (const part of parts) {
      pending += part;
      if (pending.length < WRITE_BYTES) continue;
      fs.writeFileSync(descriptor, pending);
      pending = '';
    }
    fs.writeFileSync(descriptor, pending);
  } finally {
    fs.closeSync(descriptor);
  }
}
