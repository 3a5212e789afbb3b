import fs from 'node:fs';
import { expect } from 'chai';
import { Expectations } from '../../harness/run/expectations.js';
import { InputError } from '../../scene/errors.js';
import { scratchProject } from './cli.js';

const RENDERER = 'ANGLE (Acme, Gadget 9000, OpenGL 4.5)';
const known = (cases, more = {}) => ({ cases, verdict: 'fail', reason: 'A known bug.', ...more });
const fileOf = (failures, renderer = 'gadget*opengl') => ({ version: 1, renderer, failures });

describe('expectations', () => {
  const project = scratchProject();
  const open = (name, settings = {}) =>
    new Expectations(RENDERER, { expect: project.path(name), ...settings });

  for (const [id, verdict, unexpected, settings] of [
    ['known', 'fail', false],
    ['known', 'crash', true],
    ['known', 'pass', true],
    ['known', 'pass', false, { profile: 'minimum' }],
    ['known', 'skip', false],
    ['flaky', 'pass', false],
    ['flaky', 'fail', false],
    ['flaky', 'timeout', true],
    ['other', 'fail', true],
    ['other', 'pass', false],
    ['constructor', 'fail', true],
  ]) {
    const under = settings ? ' under wider bounds' : '';
    it(`takes a ${verdict} of "${id}"${under} as ${unexpected ? 'un' : ''}expected`, () => {
      project.write('a.json', fileOf([known(['known']), known(['flaky'], { flaky: true })]));
      const result = open('a.json', settings).apply({ id, verdict });
      expect(result.unexpected ?? false).to.equal(unexpected);
    });
  }

  it('takes from a folder the file that says most about the renderer', () => {
    project.write('all/a.json', fileOf([], 'acme'));
    project.write('all/b.json', fileOf([], 'acme*gadget'));
    project.write('all/c.json', fileOf([], 'a longer name of another driver'));
    expect(open('all').file).to.equal(project.path('all/b.json'));
  });

  it("neither uses nor overwrites another driver's file", () => {
    project.write('a.json', fileOf([known(['known'])], 'widget'));
    const expectations = open('a.json');
    expect(expectations.warning).to.include('another renderer');
    expect(expectations.apply({ id: 'known', verdict: 'fail' }).unexpected).to.be.true;
    expect(() => open('a.json', { updateExpectations: true })).to.throw(InputError);
  });

  it('updates what was run, and keeps reasons and the rest', () => {
    project.write('a.json', fileOf([known(['fixed', 'same', 'not-run']), known(['worse'])]));
    const expectations = open('a.json', { updateExpectations: true });
    const verdicts = { fixed: 'pass', same: 'fail', worse: 'crash', fresh: 'fail', fine: 'pass' };
    for (const [id, verdict] of Object.entries(verdicts)) expectations.apply({ id, verdict });
    expectations.update();
    const [kept, ...added] = project.read('a.json').failures;
    expect(kept).to.eql(known(['same', 'not-run']));
    expect(added.map(({ cases, verdict }) => [cases, verdict])).to.eql([
      [['fresh'], 'fail'],
      [['worse'], 'crash'],
    ]);
  });

  it('leaves the file alone when nothing changed', () => {
    const text = `// reviewed\n${JSON.stringify(fileOf([known(['same'])]))}`;
    project.write('a.json', text);
    const expectations = open('a.json', { updateExpectations: true });
    expectations.apply({ id: 'same', verdict: 'fail' });
    expectations.update();
    expect(fs.readFileSync(project.path('a.json'), 'utf8')).to.equal(text);
  });

  for (const [contents, message] of [
    [[], /a\.json:1:1: expected an object/],
    [{ ...fileOf([]), version: 2 }, /a\.json:2:\d+: version: expected 1, found 2/],
    [{ ...fileOf([]), failurs: [] }, /unknown key; did you mean "failures"/],
    [fileOf([known(['a'], { reason: ' ' })]), /failures\[0\]\.reason: expected some text/],
    [fileOf([known(['a'], { verdict: 'pass' })]), /verdict: expected .*"fail", found "pass"/],
    [fileOf([known(['a']), known(['a'])]), /failures\[1\]\.cases\[0\]: "a" is listed twice/],
  ]) {
    it(`refuses a file with ${message}`, () => {
      project.write('a.json', contents);
      expect(() => open('a.json')).to.throw(InputError, message);
    });
  }
});
