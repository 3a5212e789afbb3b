import { randomBytes } from 'node:crypto';
import { expect } from 'chai';
import fc from 'fast-check';
import { OUTSIDE_COLOR, PICTURES } from '../../reports/evidence/overlays.js';
import { dataSource, packEvidence } from '../../reports/evidence/pack.js';
import { colorAt } from '../../reports/evidence/pictures.js';
import { unpackPictures, unpackScene } from '../../reports/evidence/unpack.js';
import { formatPage } from '../../reports/page/page.js';
import { GL, sampleEvidence, sampleScene } from './samples.js';

function roundTrip(evidence) {
  const { attachments, data } = JSON.parse(JSON.stringify(packEvidence(evidence)));
  const source = dataSource((key) => data[key]);
  return { ...unpackPictures(attachments, source), scene: unpackScene(attachments, source) };
}

describe('packed evidence', () => {
  it('gives back any pictures and bounds exactly', () => {
    const bytes = fc.uint8Array({ minLength: 60, maxLength: 60 });
    const image = bytes.map((data) => ({ width: 5, height: 3, data }));
    const color = fc.array(fc.nat(255), { minLength: 4, maxLength: 4 });
    const range = fc.record({ low: color, high: color }, { noNullPrototype: true });
    const ranges = fc.array(range, { minLength: 2, maxLength: 5 });
    const alternatives = fc.array(fc.tuple(fc.nat(14), ranges)).map((pairs) => new Map(pairs));
    const allowed = fc.record({ low: bytes, high: bytes, alternatives });
    const nominal = fc.option(image, { nil: undefined });
    const property = fc.property(fc.record({ actual: image, nominal, allowed }), (evidence) => {
      const { actual, nominal, bounds } = roundTrip(evidence);
      const { low, high, alternatives } = evidence.allowed;
      expect([actual, nominal]).to.eql([evidence.actual, evidence.nominal]);
      expect([bounds.low, bounds.high]).to.eql([low, high]);
      expect(Object.fromEntries(bounds.alternatives)).to.eql(Object.fromEntries(alternatives));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("gives back a scene's numbers exactly, in short arrays and long ones", () => {
    const scene = sampleScene('numbers');
    const long = (values) => Array.from({ length: 300 }, (_, at) => values[at % values.length]);
    scene.passes[0].draws[0].uniforms = {
      short: [-0, 0, 1e-320],
      samplers: ['0', '1'],
      bytes: long([0, 255, 7]),
      almostBytes: long([0, -0, 255]),
      doubles: long([0.1, 256, -1e300]),
      flags: long([true, 0]),
    };
    expect(roundTrip({ scene }).scene).to.eql(scene);
  });

  it('gives a texture the same key in every scene that has it', () => {
    const keysFor = (minFilter) => {
      const textures = { t: { width: 8, height: 8, minFilter, data: Array(256).fill(9) } };
      return packEvidence({ scene: { ...sampleScene(minFilter), textures } }).attachments.arrays;
    };
    expect(keysFor('LINEAR')).to.have.length(1).and.eql(keysFor('NEAREST'));
  });

  it('marks the pixels outside their bounds, and counts those that pixelmatch finds', () => {
    const evidence = sampleEvidence('a', { wrong: true });
    expect(packEvidence(evidence).pixelmatch).to.equal(1);
    const { data } = PICTURES.outside(roundTrip(evidence));
    expect(colorAt(data, 2)).to.eql([...OUTSIDE_COLOR, 255]);
    expect(colorAt(data, 3)).not.to.eql([...OUTSIDE_COLOR, 255]);
  });

  it('leaves bulky passes out of a page that would pass 15 MB, and never a failure', () => {
    const sizes = new Map();
    const cases = Array.from({ length: 1000 }, (_, at) => {
      const actual = randomBytes(8).toString('hex');
      sizes.set(actual, at < 100 ? 100_000 : 5000 + at);
      return { id: `${at}`, verdict: at < 10 ? 'fail' : 'pass', attachments: { actual } };
    });
    const held = new Set();
    const data = { sizeOf: (key) => sizes.get(key), lineOf: (key) => (held.add(key), '') };
    const text = [...formatPage({ version: 1, runs: [{ device: GL, cases }] }, data)].join('');
    const size = [...held].reduce((sum, key) => sum + sizes.get(key), text.length);
    expect(size).to.be.within(13.5e6, 14e6);
    const dropped = cases.filter(({ attachments }) => !held.has(attachments.actual));
    expect(dropped.map(({ id }) => Number(id) >= 10 && Number(id) < 100)).not.to.include(false);
  });
});
