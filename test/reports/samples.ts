import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { packEvidence } from '../../reports/evidence/pack.js';
import { openReport } from '../../reports/writer.js';

export const GL = { name: 'gl', renderer: 'llvmpipe', software: true };

/** Ends an element, an attribute, a comment, a table cell and a CDATA section, and is not XML. */
export const MARKUP =
  '</script><img src=x onerror="window.injected=1"><!-- ]]> &amp; | `a` [b](javascript:c) \x1b[31m \ud800';

/** Returns a maker of folders that are removed after the enclosing suite. */
export function scratchFolders() {
  let root;
  before(() => void (root = fs.mkdtempSync(path.join(os.tmpdir(), 'rasterproof-test-'))));
  after(() => fs.rmSync(root, { recursive: true }));
  return () => fs.mkdtempSync(path.join(root, 'out-'));
}

export const readFile = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');

export function sampleScene(id, fragment = 'void main() {\n  gl_FragColor = vec4(1.0);\n}') {
  const vertex = 'attribute vec4 position;\nvoid main() {\n  gl_Position = position;\n}';
  const attributes = { position: { size: 2, data: [-1, -1, 3, -1, -1, 3] } };
  const passes = [{ draws: [{ vertex, fragment, attributes }] }];
  return { version: 1, id, width: 8, height: 4, passes };
}

/** Pixel i is (8i, 100, 200, 255) give or take 1. A wrong picture has (1, 2, 3, 0) at (2, 3). */
export function sampleEvidence(id, { wrong = false, fragment = undefined } = {}) {
  const bytes = (offset) =>
    Uint8Array.from({ length: 128 }, (_, at) =>
      at % 4 === 3 ? 255 : Math.max(0, [2 * at, 100, 200][at % 4] + offset),
    );
  const nominal = { width: 8, height: 4, data: bytes(0) };
  const actual = { width: 8, height: 4, data: bytes(1) };
  const outsideMask = new Uint8Array(32);
  if (wrong) {
    actual.data.set([1, 2, 3, 0], 2 * 4);
    outsideMask[2] = 1;
  }
  const allowed = { low: bytes(-1), high: bytes(1), alternatives: new Map() };
  return { scene: sampleScene(id, fragment), actual, nominal, allowed, outsideMask };
}

export function addCase(run, id, verdict = 'pass', extra = {}) {
  const evidence = sampleEvidence(id, { wrong: verdict === 'fail' });
  return run.add({ id, verdict, ...extra }, packEvidence(evidence));
}

/** `verdicts` is by id. */
export function writeReport(folder, verdicts, info = {}, options = {}) {
  const report = openReport(folder, options);
  const run = report.addRun({ device: GL, command: 'run', ...info });
  for (const [id, verdict] of Object.entries(verdicts)) addCase(run, id, verdict);
  report.finish();
  return folder;
}

/** Results that use every field, with `text` wherever a user or a driver has a say. */
export function markedUpResults(text = MARKUP) {
  const allowed = [{ low: [15, 99, 199, 255], high: [17, 101, 201, 255] }];
  const source = { stage: 'fragment', line: 2, text };
  const cause = { kind: 'precision', description: text, pass: 0, draw: 0, source };
  const fragment = {
    ...{ pass: 0, draw: 0, primitive: { kind: 'triangle', index: 0 }, certain: false, cause },
    ...{ depth: [0.5, 0.5], color: [[0, null]], varyings: [{ name: 'uv', value: [[0.25, 0.5]] }] },
    lookups: [{ texture: text, line: 2, coordinates: [[0, 1]], level: [1, 1.125] }],
  };
  const result = {
    ...{ id: text, verdict: 'fail', unexpected: true, message: text, note: text, spec: text },
    ...{ link: 'javascript:window.injected=1', file: text, stderr: text, reproduce: text },
    ...{ fault: text, warnings: [text], flaky: true, previous: 'pass', outside: 1 },
    expectation: { verdict: 'crash', reason: text },
    rerun: { verdict: 'pass', message: text },
    timings: { device: 1.5, reference: 2.5 },
    tightness: { drawn: 32, pinned: 32, free: 0, meanWidth: 2 },
    worst: { x: 2, y: 3, actual: [1, 2, 3, 0], allowed, distance: 255, rule: text },
    account: { x: 2, y: 3, fragments: [fragment], allowed },
    checks: [{ claim: text, problem: text }],
    diagnosis: [{ fault: text, description: text, explained: 1 }],
    fuzz: { property: text, seed: 1, runs: 9, inconclusive: 0, shrinks: 3, saved: text },
    portability: [{ ...cause, pixels: 4, cure: text }],
  };
  const character = { subpixelBits: 8, tieRule: text, mipLevelError: [-0.04, 0], mediumpBits: 10 };
  const device = { ...GL, name: text, renderer: text, environment: { [text]: text }, character };
  return {
    version: 1,
    baseline: text,
    problems: [{ file: text, message: text }],
    tables: [
      {
        title: text,
        note: text,
        columns: [text, 'count'],
        rows: [
          [text, 2],
          ['z', 1],
        ],
      },
    ],
    runs: [{ device, command: 'run', fault: text, removed: [text], cases: [result] }],
  };
}

export function writeResults(folder, { runs, problems = [], tables = [] }, fragment = undefined) {
  const report = openReport(folder);
  problems.forEach((problem) => report.addProblem(problem));
  tables.forEach((table) => report.addTable(table));
  for (const { cases, ...info } of runs) {
    const run = report.addRun(info);
    for (const result of cases) {
      const wrong = result.verdict === 'fail';
      run.add(result, packEvidence(sampleEvidence(result.id, { wrong, fragment })));
    }
  }
  report.finish();
  return folder;
}
