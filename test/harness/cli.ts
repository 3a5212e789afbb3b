/** Drives the command line as a user does, and watches the processes that it starts. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { descendantsOf, isRunning, memoryPeaksOf, procFile } from '../../bench/process-tree.js';
import { ROOT, sceneWith } from '../scene/samples.js';

const MAIN = path.join(ROOT, 'dist/harness/cli/main.js');

/** Makes the driver's process misbehave on scenes with certain ids. */
export const BAD_DRIVER = {
  NODE_OPTIONS: `--import=${new URL('bad-driver.js', import.meta.url).href}`,
};

/** Call inside `describe`. Each test gets an empty project to work in. */
export function scratchProject() {
  const project = {
    folder: '',
    path: (...names) => path.join(project.folder, ...names),
    read: (name) => JSON.parse(fs.readFileSync(project.path(name), 'utf8')),
    write(name, contents) {
      fs.mkdirSync(path.dirname(project.path(name)), { recursive: true });
      const plain = typeof contents === 'string' || Buffer.isBuffer(contents);
      fs.writeFileSync(project.path(name), plain ? contents : JSON.stringify(contents, null, 2));
    },
    /** Saves a passing scene in scenes/ for each id. */
    scenes(...ids) {
      for (const id of ids) project.write(`scenes/${id}.json`, sceneWith({}, { id }));
    },
    cases: (out = 'reports/out') => project.read(`${out}/results.json`).runs[0].cases,
    verdicts: (out?) => Object.fromEntries(project.cases(out).map((one) => [one.id, one.verdict])),
    node(args, variables = {}) {
      // The options of the test run itself are not meant for this one.
      const inherited = Object.entries(process.env).filter(
        ([name]) => name === 'RASTERPROOF_CHROMIUM' || !name.startsWith('RASTERPROOF_'),
      );
      const env = { ...Object.fromEntries(inherited), ...variables };
      const child = spawn(process.execPath, args, { cwd: project.folder, env });
      const output = { stdout: '', stderr: '' };
      child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
      child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
      const ended = once(child, 'close').then(([code, signal]) => ({ code, signal, ...output }));
      return Object.assign(ended, { child });
    },
    run: (args, variables?) => project.node([MAIN, ...args], variables),
  };
  beforeEach(() => (project.folder = fs.mkdtempSync(path.join(os.tmpdir(), 'project-'))));
  afterEach(() => fs.rmSync(project.folder, { recursive: true }));
  return project;
}

export { descendantsOf, isRunning };

export const commandOf = (pid) => procFile(pid, 'cmdline');

export async function until(condition) {
  for (const deadline = Date.now() + 60_000; !condition(); await sleep(20)) {
    if (Date.now() > deadline) throw new Error(`This never came true: ${condition}`);
  }
}

/** Watches a process to its end. Gives the peaks of it and of all that it starts, added up, in kB. */
export const peakMemoryOf = async (root) => Math.max(0, ...(await memoryPeaksOf(root)));
