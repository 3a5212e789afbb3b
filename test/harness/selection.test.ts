import { expect } from 'chai';
import fc from 'fast-check';
import { matchesGlob } from '../../harness/glob.js';
import { inShard, selectFrom } from '../../harness/run/selection.js';
import { shellWord } from '../../harness/run/reproduce.js';
import { execFileSync } from 'node:child_process';
import { sceneWith } from '../scene/samples.js';
import { scratchProject } from './cli.js';

const CATALOGUE = ['lines/thin', 'lines/wide', 'points/wide'].map((id) => ({ id }));
const select = (...selectors) => selectFrom(CATALOGUE, selectors, false);
const idsOf = (...selectors) => select(...selectors).cases.map(({ id }) => id);

describe('selecting cases', () => {
  const project = scratchProject();

  it('takes ids, globs and families, each case once', () => {
    expect(idsOf('*/wide')).to.eql(['lines/wide', 'points/wide']);
    expect(idsOf('lines/wide', 'lines')).to.eql(['lines/wide', 'lines/thin']);
  });

  it('takes the JSON files directly in a folder', () => {
    project.scenes('b', 'a', 'deeper/c', '.hidden');
    project.write('scenes/shader.frag', '');
    project.write('scenes/broken.JSON', '{');
    expect(idsOf(project.path('scenes'), project.path('scenes/a.json'))).to.eql([
      'a',
      'b',
      'broken',
    ]);
  });

  it('keeps apart files that share an id', () => {
    for (const name of 'abc') project.write(`${name}.json`, sceneWith({}, { id: 'lines/thin' }));
    expect(idsOf(project.folder, 'lines/thin')).to.eql([
      ...['lines/thin~2', 'lines/thin~3', 'lines/thin~4'],
      'lines/thin',
    ]);
  });

  it('reports a selector that matches nothing, and keeps the others', () => {
    const { cases, problems } = select('lines/thim', 'points');
    expect(cases).to.have.length(1);
    expect(problems[0].message).to.include('did you mean "lines/thin"?');
    expect(() => select('gone.json')).to.throw('gone.json: no such file');
    expect(() => select(project.folder)).to.throw('has no .json file');
  });

  it('deals every case to exactly one shard', () => {
    const items = [0, 1, 2, 3, 4, 5, 6];
    const shards = [1, 2, 3].map((index) => inShard(items, { index, count: 3 }));
    expect(shards).to.eql([
      [0, 3, 6],
      [1, 4],
      [2, 5],
    ]);
  });

  it('matches globs as a regular expression would', () => {
    const words = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 7 });
    const agrees = fc.property(words('ab/*?'), words('ab/'), (glob, text) => {
      const expression = new RegExp(`^${glob.replaceAll('?', '.').replaceAll('*', '.*')}$`);
      return matchesGlob(glob, text) === expression.test(text);
    });
    fc.assert(agrees, { seed: 1, numRuns: 2000 });
  });

  it('quotes a selector so that a shell gives it back unchanged', () => {
    const word = `it's $(echo) \`echo\` "*" ~; \\ \n`;
    const printed = execFileSync('/bin/sh', ['-c', `printf %s ${shellWord(word)}`]);
    expect(printed.toString()).to.equal(word);
  });
});
