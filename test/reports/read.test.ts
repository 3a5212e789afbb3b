import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { dataSource } from '../../reports/evidence/pack.js';
import { unpackPictures } from '../../reports/evidence/unpack.js';
import { readReport, readResults } from '../../reports/read.js';
import { InputError } from '../../scene/errors.js';
import { ROOT } from '../scene/samples.js';
import { GL, sampleEvidence, scratchFolders } from './samples.js';

/** Written by the first release. It is never regenerated. */
const VERSION_1 = path.join(ROOT, 'test/fixtures/report-version-1');

describe('reading results', () => {
  const newFolder = scratchFolders();
  function fileWith(content) {
    const file = path.join(newFolder(), 'results.json');
    fs.writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content));
    return file;
  }
  const withRun = (run) => ({ version: 1, runs: [{ device: GL, cases: [], ...run }] });

  it('opens a report of version 1, with its pictures and its scene', () => {
    const { results, evidenceOf, sceneOf } = readReport(VERSION_1);
    const [result] = results.runs[0].cases;
    expect(result).to.include({ id: 'frozen', verdict: 'fail', flaky: true });
    const { attachments, data } = evidenceOf(result);
    const { actual, nominal, bounds } = unpackPictures(
      attachments,
      dataSource((key) => data[key]),
    );
    const drawn = sampleEvidence('frozen', { wrong: true });
    expect([actual, nominal, bounds.low]).to.eql([drawn.actual, drawn.nominal, drawn.allowed.low]);
    expect(bounds.alternatives.get(5)[1]).to.eql({ low: [9, 9, 9, 9], high: [10, 10, 10, 10] });
    const { textures, passes } = sceneOf(result);
    expect(textures.bytes.data.slice(-2)).to.eql([254, 255]);
    expect(passes[0].draws[0].uniforms.doubles.slice(0, 2)).to.eql([-0, -0.1]);
  });

  it('needs only what the format promises, and keeps fields that it does not know', () => {
    const results = withRun({ cases: [{ id: 'a', verdict: 'pass', later: [1] }] });
    expect(readResults(fileWith(results)).results).to.eql(results);
  });

  const refusals = [
    ['', 'is empty'],
    ['{"version": 1, "runs": [', 'results.json:1:25: not valid JSON: the file ends too early'],
    ['null', 'is not a results file'],
    [{ version: 1, width: 4, passes: [] }, 'is not a results file'],
    [{ version: 2, runs: [] }, 'is of version 2, and this release reads version 1'],
    [{ runs: [] }, 'version: is missing'],
    [withRun({ device: { name: 'gl' } }), 'runs[0].device.renderer: is missing'],
    [withRun({ cases: 3 }), 'runs[0].cases: expected array, found 3'],
    [withRun({ cases: [{ id: 'a', verdict: 'ok' }] }), /cases\[0\]\.verdict: .*"pass", found "ok"/],
    [withRun({ shard: { index: 3, count: 2 } }), 'shard: the index is greater than the count'],
    [withRun({ cases: [{ id: 'a', verdict: 'pass', attachments: { scene: '">' } }] }), '.scene: '],
  ];
  for (const [content, cause] of refusals) {
    it(`refuses a file with: ${cause}`, () => {
      expect(() => readResults(fileWith(content))).to.throw(InputError, cause);
    });
  }

  it('names a folder without results, and a file that is not there', () => {
    const folder = newFolder();
    expect(() => readResults(folder)).to.throw(InputError, `${folder}: has no results.json`);
    expect(() => readResults(path.join(folder, 'x'))).to.throw(InputError, 'no such file');
  });
});
