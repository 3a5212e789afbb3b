import { expect } from 'chai';
import { formatJunit } from '../../reports/junit.js';
import { formatMarkdown } from '../../reports/markdown.js';
import { recordIn, recordLine } from '../../reports/page/records.js';
import { GL, MARKUP, markedUpResults } from './samples.js';

const expectation = { verdict: 'fail', reason: 'a known bug' };
const RESULTS = {
  version: 1,
  runs: [
    {
      device: GL,
      cases: [
        { id: 'f/pass', verdict: 'pass', timings: { device: 200, reference: 50 } },
        { id: 'f/fail', verdict: 'fail', message: 'Pixel (1, 2) is off.', previous: 'pass' },
        { id: 'f/known', verdict: 'fail', expectation },
        { id: 'f/fixed', verdict: 'pass', expectation, unexpected: true },
        { id: 'f/crash', verdict: 'crash', stderr: 'SIGSEGV', flaky: true },
        { id: 'f/loose', verdict: 'inconclusive' },
      ],
    },
  ],
};
const text = (format, results) => [...format(results)].join('');

describe('junit.xml', () => {
  const xml = text(formatJunit, RESULTS);
  const lineOf = (id) => xml.split('\n').find((line) => line.includes(`name="${id}"`));

  it('is red for just the unexpected results', () => {
    expect(xml).to.contain('name="gl" tests="6" failures="2" errors="1" skipped="2"');
    expect(lineOf('f/pass')).to.contain('classname="gl.f" time="0.250"></testcase>');
    expect(lineOf('f/fail')).to.contain('<failure message="fail (was pass): Pixel (1, 2) is off."');
    expect(lineOf('f/known')).to.contain('<skipped message="fail (expected): a known bug">');
    expect(lineOf('f/fixed')).to.contain('<failure message="pass (unexpected)"');
    expect(lineOf('f/crash')).to.match(/<error .*<system-err>SIGSEGV/);
  });

  it("has only its own tags and XML's characters, whatever the results say", () => {
    const marked = text(formatJunit, markedUpResults());
    const tags = new Set(marked.match(/<[^\s>]*/g).map((tag) => tag.replace(/^<\/?/, '')));
    const own = '?xml testsuites testsuite properties property testcase failure error system-err';
    expect([...tags]).to.have.members(own.split(' '));
    expect(marked).not.to.match(/[^\n\P{Cc}]|\p{Cs}|\]\]>|&(?!amp;|lt;|gt;|quot;|#\d+;)/u);
  });
});

describe('summary.md', () => {
  it('gives the outcome, the driver and each case that needs a look', () => {
    const markdown = text(formatMarkdown, RESULTS);
    expect(markdown).to.contain('1 crash, 2 fail, 1 inconclusive, 2 pass (3 unexpected, 1 flaky)');
    expect(markdown).to.contain('| gl | llvmpipe; software driver | 3 |');
    expect(markdown).to.contain('| f/fail | gl | fail (was pass) | Pixel (1, 2) is off. |');
    expect(markdown).to.contain('| f/known | gl | fail (expected) | a known bug |');
    expect(markdown).not.to.contain('f/pass');
  });

  it('stays short when everything fails', () => {
    const cases = Array.from({ length: 1000 }, (_, at) => ({ id: `${at}`, verdict: 'fail' }));
    const markdown = text(formatMarkdown, { version: 1, runs: [{ device: GL, cases }] });
    expect(markdown).to.contain('And 950 more rows');
  });

  it('has no tag, link, code or extra cell from the results', () => {
    const markdown = text(formatMarkdown, markedUpResults());
    expect(markdown).to.contain('&lt;img src=x');
    expect(markdown.replace(/\\./g, '')).not.to.match(/[<>`[\]]|[^\n\P{Cc}]/u);
    for (const table of markdown.split('\n\n').filter((block) => block.startsWith('|'))) {
      const rows = table.replace(/\\./g, '').trim().split('\n');
      expect(new Set(rows.map((row) => row.split('|').length)).size).to.equal(1);
    }
  });
});

describe("the page's records", () => {
  it('hold any text on one line with no tag in it', () => {
    const record = { run: 0, result: { id: `${MARKUP}\n`, verdict: 'pass' } };
    const line = recordLine(record);
    expect(line.match(/<|\n/g)).to.eql(['<', '<', '\n']);
    expect(recordIn(line)).to.eql(record);
  });
});
