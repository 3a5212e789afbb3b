import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { readReport, readResults } from '../../reports/read.js';
import { openReport } from '../../reports/writer.js';
import { InputError } from '../../scene/errors.js';
import { readPng } from '../../scene/png.js';
import { readSceneFile } from '../../scene/read.js';
import { addCase, GL, readFile, sampleEvidence, sampleScene } from './samples.js';
import { scratchFolders, writeReport } from './samples.js';

const REPORT_FILES = ['index.html', 'junit.xml', 'results.json', 'summary.md'];
const resultsIn = (folder) => readResults(folder).results;
const idsIn = (folder) => resultsIn(folder).runs.map((run) => run.cases.map(({ id }) => id));
const filesOf = (folder) => resultsIn(folder).runs[0].cases.flatMap(({ files }) => files ?? []);

describe('the report writer', () => {
  const newFolder = scratchFolders();

  it('writes four files, with the cases sorted by id', () => {
    const folder = writeReport(newFolder(), { 'b/1': 'pass', 'a/2': 'skip' });
    expect(fs.readdirSync(folder).sort()).to.eql(REPORT_FILES);
    expect(idsIn(folder)).to.eql([['a/2', 'b/1']]);
    expect(resultsIn(folder)).not.to.have.property('partial');
  });

  it('has a valid partial report on disk after every step, and no temporary file', () => {
    const folder = newFolder();
    const report = openReport(folder);
    const first = report.addRun({ device: GL });
    expect(idsIn(folder)).to.eql([[]]);
    addCase(first, 'é');
    addCase(first, 'a');
    addCase(report.addRun({ device: { ...GL, name: 'gles' } }), 'c');
    expect(JSON.parse(readFile(folder, 'results.json')).partial).to.equal(true);
    expect(idsIn(folder)).to.eql([['é', 'a'], ['c']]);
    expect(fs.readdirSync(folder).sort()).to.eql(['index.html', 'results.json']);
    const stored = readReport(folder);
    expect(stored.sceneOf(stored.results.runs[1].cases[0])).to.eql(sampleScene('c'));
    addCase(first, 'd');
    expect(idsIn(folder).flat()).to.eql(['é', 'a', 'c', 'd']);
    report.finish();
    expect(idsIn(folder)).to.eql([['a', 'd', 'é'], ['c']]);
  });

  it('marks a run partial when it has fewer cases than it planned', () => {
    const folder = writeReport(newFolder(), { a: 'pass' }, { planned: 2 });
    expect(resultsIn(folder).partial).to.equal(true);
    expect(resultsIn(folder).runs[0].partial).to.equal(true);
    expect(readFile(folder, 'summary.md')).to.contain('partial');
    expect(readFile(folder, 'junit.xml')).to.contain('errors="1"');
  });

  it('ignores a result that arrives after the finish, and finishes once', () => {
    const folder = newFolder();
    const report = openReport(folder);
    const run = report.addRun({ device: GL });
    const summary = report.finish({ partial: true });
    addCase(run, 'late');
    expect(report.finish()).to.equal(summary);
    expect(summary.partial).to.equal(true);
    expect(idsIn(folder)).to.eql([[]]);
  });

  it('saves the pictures and the scene of a failure, inside the folder whatever its id', () => {
    const id = '../../a b/$(c)';
    const folder = writeReport(newFolder(), { [id]: 'fail', fine: 'pass' });
    const files = filesOf(folder);
    expect(files.map((file) => file.replace(/\.\w{8}\./, '.'))).to.eql(
      ['actual.png', 'nominal.png', 'diff.png', 'outside.png', 'scene.json'].map(
        (name) => `failures/a-b-c.${name}`,
      ),
    );
    const { actual } = sampleEvidence(id, { wrong: true });
    expect([...readPng(path.join(folder, files[0])).data]).to.eql([...actual.data]);
    expect(readSceneFile(path.join(folder, files[4]))).to.eql(sampleScene(id));
  });

  it('removes its own stale files, and no file that somebody added or edited', () => {
    const folder = writeReport(newFolder(), { a: 'fail' });
    const edited = filesOf(folder).at(-1);
    const theirs = [edited, 'failures/a.actual.png', 'failures/b.actual.01234567.png', 'notes.txt'];
    for (const name of theirs) fs.appendFileSync(path.join(folder, name), '\n');
    writeReport(folder, { a: 'pass' });
    const left = fs.readdirSync(folder, { recursive: true });
    expect(left).to.have.members([...REPORT_FILES, 'failures', ...theirs]);
  });

  it('keeps the files of a failure that is being replayed', () => {
    const folder = writeReport(newFolder(), { a: 'fail' });
    const files = filesOf(folder).map((name) => path.join(folder, name));
    const report = openReport(folder);
    addCase(report.addRun({ device: GL }), 'a', 'pass', { file: files.at(-1) });
    report.finish();
    expect(files.filter((file) => fs.existsSync(file))).to.eql(files);
  });

  for (const name of REPORT_FILES) {
    it(`refuses to replace somebody else's ${name}`, () => {
      const folder = newFolder();
      fs.writeFileSync(path.join(folder, name), 'mine');
      expect(() => openReport(folder)).to.throw(InputError, `${name}: is not from a Rasterproof`);
      expect(readFile(folder, name)).to.equal('mine');
    });
  }

  it('says why a folder cannot be used', () => {
    const file = path.join(newFolder(), 'file');
    fs.writeFileSync(file, '');
    expect(() => openReport(file)).to.throw(InputError, 'it is a file');
    expect(() => openReport(path.join(file, 'below'))).to.throw(InputError, 'not a directory');
    fs.renameSync(file, path.join(file, '../failures'));
    expect(() => openReport(path.dirname(file))).to.throw(InputError, /failures: .* it is a file/);
  });

  it('leaves the earlier report alone until a run starts', () => {
    const folder = writeReport(newFolder(), { a: 'pass' });
    openReport(folder);
    expect(idsIn(folder)).to.eql([['a']]);
  });

  it('leaves the whole report of whichever of two runs in one folder ends last', () => {
    const folder = newFolder();
    const reports = [openReport(folder), openReport(folder)];
    const runs = reports.map((report) => report.addRun({ device: GL }));
    for (const step of [1, 2]) runs.forEach((run, at) => addCase(run, `${at}/${step}`, 'fail'));
    for (const at of [1, 0]) {
      reports[at].finish();
      expect(idsIn(folder)).to.eql([[`${at}/1`, `${at}/2`]]);
      const { results, sceneOf } = readReport(folder);
      expect(sceneOf(results.runs[0].cases[0]).id).to.equal(`${at}/1`);
      const saved = fs.readdirSync(path.join(folder, 'failures'));
      expect(saved.map((name) => `failures/${name}`)).to.have.members(filesOf(folder));
    }
  });

  it('clears away the lock and the draft of a run that was killed', () => {
    const folder = newFolder();
    for (const name of ['.rasterproof-lock', '.rasterproof-0123456789ab.tmp']) {
      fs.writeFileSync(path.join(folder, name), '');
      fs.utimesSync(path.join(folder, name), 0, 0);
    }
    expect(fs.readdirSync(writeReport(folder, { a: 'pass' }))).to.have.members(REPORT_FILES);
  });

  it('records what changed against a baseline, across a change of driver', () => {
    const folder = writeReport(newFolder(), { same: 'pass', broke: 'pass', gone: 'pass' });
    const now = { same: 'pass', broke: 'fail', added: 'pass' };
    const device = { ...GL, renderer: 'a newer llvmpipe' };
    writeReport(folder, now, { device }, { baseline: readResults(folder) });
    const [{ cases, removed }] = resultsIn(folder).runs;
    expect(cases.map(({ previous }) => previous)).to.eql(['absent', 'pass', undefined]);
    expect(removed).to.eql(['gone']);
  });

  it("does not take another device's failure in the baseline for one that was fixed", () => {
    const other = writeReport(newFolder(), { a: 'fail' }, { device: { ...GL, name: 'gles' } });
    const folder = writeReport(newFolder(), { a: 'pass' }, {}, { baseline: readResults(other) });
    expect(resultsIn(folder).runs[0].cases[0].previous).to.equal('absent');
  });
});
