import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { root, say } from './shell.js';

const file = path.join(root, '.setup.lock');

function holderIsAlive() {
  try {
    const pid = Number(fs.readFileSync(file, 'utf8'));
    // An empty file is one that its maker is about to write.
    if (pid === 0) return Date.now() - fs.statSync(file).mtimeMs < 5000;
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return error.code === 'EPERM';
  }
}

function acquire() {
  try {
    fs.writeFileSync(file, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}

/** Two commands started at once in a fresh clone must not both install into it. */
export async function withLock(work) {
  const release = () => fs.rmSync(file, { force: true });
  for (let waits = 0; !acquire();) {
    if (!holderIsAlive()) {
      release();
      continue;
    }
    if (waits++ === 0) say(`waiting for the set-up that holds ${file}`);
    await sleep(250);
  }
  process.once('exit', release);
  try {
    await work();
  } finally {
    process.off('exit', release);
    release();
  }
}
