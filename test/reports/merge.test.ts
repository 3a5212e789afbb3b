import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { mergeInto } from '../../reports/merge.js';
import { readReport } from '../../reports/read.js';
import { runLabels } from '../../reports/wording.js';
import { openReport } from '../../reports/writer.js';
import { GL, readFile, sampleScene, scratchFolders, writeReport, writeResults } from './samples.js';

describe('merging reports', () => {
  const newFolder = scratchFolders();
  const shard = (index, count, verdicts, info = {}) =>
    writeReport(newFolder(), verdicts, { shard: { index, count }, ...info });

  function merge(folders, out = newFolder()) {
    const sources = folders.map(readReport);
    const report = openReport(out);
    const summary = report.finish(mergeInto(report, sources));
    const problems = summary.problems.map(({ message }) => message);
    return { ...readReport(out), out, problems, partial: summary.partial };
  }

  it('makes of three shards, in any order, what the unsharded run made', () => {
    const whole = { a: 'pass', b: 'fail', c: 'skip', d: 'pass' };
    const unsharded = writeReport(newFolder(), whole, { planned: 4 });
    const merged = merge([
      shard(3, 3, { c: 'skip' }, { planned: 1 }),
      shard(1, 3, { a: 'pass', d: 'pass' }, { planned: 2 }),
      shard(2, 3, { b: 'fail' }, { planned: 1 }),
    ]);
    expect(merged.problems).to.eql([]);
    expect(merged.results.runs).to.eql(readReport(unsharded).results.runs);
    for (const name of ['junit.xml', 'summary.md', ...merged.results.runs[0].cases[1].files]) {
      expect(readFile(merged.out, name), name).to.equal(readFile(unsharded, name));
    }
  });

  it('names the missing shards, and marks the report partial', () => {
    const { problems, partial } = merge([shard(2, 3, { b: 'pass' })]);
    expect(problems).to.eql(['gl: shards 1/3, 3/3 are missing']);
    expect(partial).to.equal(true);
    expect(merge([shard(1, 1e12, {})]).problems[0]).to.match(/and 999999999979 more are missing/);
  });

  it("does not take one device's shard for another's", () => {
    const other = { device: { ...GL, name: 'gles' } };
    expect(merge([shard(1, 2, {}), shard(2, 2, {}, other)]).problems).to.eql([
      'gl: shard 2/2 is missing',
      'gles: shard 1/2 is missing',
    ]);
  });

  it('notices a doubled shard, and keeps the worse of its verdicts once', () => {
    const [first, again] = [shard(1, 2, { a: 'pass' }), shard(1, 2, { a: 'fail' })];
    const second = shard(2, 2, { b: 'pass' });
    const { problems, results } = merge([first, again, second]);
    expect(problems).to.have.length(1);
    expect(problems[0]).to.contain('shard 1/2 is doubled').and.contain(first).and.contain(again);
    expect(results.runs[0].cases.map(({ verdict }) => verdict)).to.eql(['fail', 'pass']);
    expect(merge([first, first, second]).problems[0]).to.contain('shard 1/2 is doubled');
  });

  it('notices shards of different selections', () => {
    const { problems } = merge([shard(1, 2, { a: 'pass' }), shard(2, 2, { a: 'pass' })]);
    expect(problems[0]).to.contain('"a" is in both').and.contain('different selections');
  });

  it('notices a shard that was cut short', () => {
    const cut = shard(2, 2, { b: 'pass' }, { planned: 5 });
    const { problems, partial } = merge([shard(1, 2, { a: 'pass' }), cut]);
    expect(problems).to.eql([`gl: the run in ${path.join(cut, 'results.json')} is partial`]);
    expect(partial).to.equal(true);
  });

  it('sets devices and settings side by side, each under a name of its own', () => {
    const devices = [GL, { ...GL, environment: { LP_PERF: 'no_linear' } }, { ...GL, name: 'gles' }];
    const folders = devices.map((device) => writeReport(newFolder(), { a: 'pass' }, { device }));
    const { results, problems } = merge([...folders, folders[0]]);
    expect(problems).to.eql([]);
    expect(runLabels(results.runs)).to.eql(['gl', 'gl · LP_PERF=no_linear', 'gles']);
  });

  it('says which device each table is of', () => {
    const tables = [{ title: 'Judges', columns: ['alarms'], rows: [[0]] }];
    const folders = ['gl', 'gles'].map((name) =>
      writeResults(newFolder(), { tables, runs: [{ device: { ...GL, name }, cases: [] }] }),
    );
    const titles = merge(folders).results.tables.map(({ title }) => title);
    expect(titles).to.eql(['Judges (gl)', 'Judges (gles)']);
  });

  it('may write over one of its sources', () => {
    const folders = [shard(1, 2, { a: 'fail' }), shard(2, 2, { b: 'pass' })];
    const { results, sceneOf } = merge(folders, folders[0]);
    expect(results.runs[0].cases.map(sceneOf)).to.eql([sampleScene('a'), sampleScene('b')]);
  });

  it('keeps a verdict whose pictures are damaged, and says so', () => {
    const folder = shard(1, 1, { a: 'fail' });
    const damaged = readFile(folder, 'index.html').replace(/(id="data-\w+">)..../g, '$1AAAA');
    fs.writeFileSync(path.join(folder, 'index.html'), damaged);
    const { results, problems } = merge([folder]);
    expect(results.runs[0].cases).to.eql([{ id: 'a', verdict: 'fail', pixelmatch: 1 }]);
    expect(problems[0]).to.contain('index.html: the data of "a" is damaged');
  });

  it('needs no more than results.json', () => {
    const folder = shard(1, 1, { a: 'fail' });
    fs.rmSync(path.join(folder, 'index.html'));
    expect(merge([folder]).results.runs[0].cases[0]).to.include({ id: 'a', verdict: 'fail' });
  });
});
