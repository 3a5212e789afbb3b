import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { chromium } from 'playwright-core';
import { findChromium } from '../../harness/devices/chromium.js';
import { readResults } from '../../reports/read.js';
import { visible } from '../../reports/wording.js';
import { openReport } from '../../reports/writer.js';
import { readSceneFile } from '../../scene/read.js';
import { scratchProject } from '../harness/cli.js';
import { addCase, GL, MARKUP, markedUpResults, readFile, sampleScene } from '../reports/samples.js';
import { scratchFolders, writeReport, writeResults } from '../reports/samples.js';
import { ROOT } from '../scene/samples.js';

const SCENES = path.join(ROOT, 'test/fixtures/scenes');

describe('the report in Chromium', () => {
  const newFolder = scratchFolders();
  const project = scratchProject();
  let browser, page, complaints, sample;

  before(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-quic'] });
    const verdicts = { 'a/one': 'pass', 'a/two': 'pass', 'b/odd': 'skip', 'z/bad': 'fail' };
    const earlier = writeReport(newFolder(), { ...verdicts, 'z/bad': 'pass', 'z/gone': 'pass' });
    sample = writeReport(newFolder(), verdicts, {}, { baseline: readResults(earlier) });
  });
  after(() => browser?.close());
  afterEach(async () => {
    await page?.close();
    expect(complaints).to.eql([]);
  });

  async function open(folder, hash = '', options = {}) {
    const address = pathToFileURL(path.join(folder, 'index.html')).href;
    page = await browser.newPage({ viewport: { width: 1400, height: 900 }, ...options });
    page.setDefaultTimeout(20_000);
    complaints = [];
    page.on('console', (line) => line.type() === 'error' && complaints.push(line.text()));
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('request', (request) => {
      if (!request.url().startsWith(address)) complaints.push(`fetched ${request.url()}`);
    });
    await page.goto(address + hash);
    await settled();
  }
  const settled = () => page.locator('[aria-busy]').first().waitFor({ state: 'detached' });
  const textOf = async (selector) => (await page.innerText(selector)).replace(/\s+/g, ' ');
  const listed = () => page.locator('nav .id').allTextContents();
  const button = (name) => page.getByRole('button', { name });
  async function showsCase(id) {
    await page.getByRole('heading', { name: id, exact: true }).waitFor();
    await settled();
  }

  /** The stage's colour in the middle of a pixel of a sample picture that is fitted to it. */
  const stageColor = (column, row) =>
    page.evaluate(
      ([column, row]) => {
        const canvas = document.querySelector('.stage');
        const zoom = parseInt(document.querySelector('output').textContent);
        const x = canvas.width / 2 + (column - 3.5) * zoom;
        const y = canvas.height / 2 + (row - 1.5) * zoom;
        return [...canvas.getContext('2d').getImageData(x, y, 1, 1).data.slice(0, 3)];
      },
      [column, row],
    );

  it('shows four devices side by side, each with its measured character', async () => {
    const scenes = ['mip-level.json', 'box-filter.json'].map((name) => path.join(SCENES, name));
    const devices = ['gl', 'gles', 'vulkan', 'browser'];
    for (const device of devices) {
      const variables = device === 'gl' ? { LP_PERF: 'no_mipmap' } : {};
      const words = ['run', ...scenes, '--device', device, '--jobs', '1', '--out', device];
      const { code, stderr } = await project.run(words, variables);
      expect(code, stderr).to.equal(device === 'gl' ? 1 : 0);
    }
    const out = newFolder();
    expect((await project.run(['merge', ...devices, '--out', out])).code).to.equal(1);
    await open(out);
    const summary = await textOf('main');
    expect(summary).to.contain('SwiftShader').and.contain('LP_PERF=no_mipmap');
    expect(summary).to.contain('Effective subpixel bits 8 8 8 4');
    expect(summary).to.contain('Real mediump precision 23 bits 10 bits 23 bits 23 bits');
    expect(summary).to.contain('Mip level error -2.750 to -0.250');
    for (const id of await listed()) {
      await page.keyboard.press('j');
      await showsCase(id);
      for (const device of ['gles', 'vulkan', 'browser', 'gl']) {
        await page.keyboard.press('d');
        await page
          .locator('.device-tabs [aria-current] strong')
          .getByText(device, { exact: true })
          .waitFor();
        await page.locator('.stage').waitFor();
      }
    }
  });

  it('lists failures first, and searches and filters in a way that can be linked to', async () => {
    await open(sample);
    expect(await listed()).to.eql(['z/bad', 'b/odd', 'a/one', 'a/two']);
    await button(/^pass/).click();
    expect(await listed()).to.eql(['a/one', 'a/two']);
    await page.getByRole('searchbox').fill('A/ -one');
    expect(await listed()).to.eql(['a/two']);
    await page.reload();
    expect(await listed()).to.eql(['a/two']);
    await page.getByRole('link', { name: 'b', exact: true }).click();
    await page.locator('nav').getByText('odd').waitFor();
    expect(await listed()).to.eql(['b/odd']);
  });

  it('shows what changed against the baseline', async () => {
    await open(sample);
    const summary = await textOf('main');
    expect(summary).to.contain('Newly failing 1 ✕ fail was pass z/bad');
    expect(summary).to.contain('No longer run 1 z/gone');
  });

  it('inspects pixels by keyboard, with the colour exact even under alpha 0', async () => {
    await open(sample);
    await page.keyboard.press('/');
    await page.keyboard.type('bad\n');
    await showsCase('z/bad');
    await page.getByLabel('x', { exact: true }).fill('2');
    await page.getByLabel('y', { exact: true }).fill('3');
    await page.locator('.stage').focus();
    expect(await textOf('.readout')).to.equal(
      '✕ outside bounds R G B A Actual 1 2 3 0 Nominal 16 100 200 255 ' +
        'Allowed 15–17 99–101 199–201 255 Off by −14 −97 −196 −255',
    );
    await page.keyboard.press('ArrowDown');
    expect(await textOf('.readout')).to.contain('within bounds R G B A Actual 81 101 201 255');
    await page.keyboard.press('n');
    expect(await textOf('.readout')).to.contain('Actual 1 2 3 0');
  });

  for (const deviceScaleFactor of [1, 1.5]) {
    it(`flips, slides and zooms exactly at ${deviceScaleFactor} screen pixels to one of CSS`, async () => {
      await open(sample, '#case=z/bad', { deviceScaleFactor });
      await page.getByText(/^\d+×$/).waitFor();
      expect(await stageColor(2, 0)).to.eql([1, 2, 3]);
      await page.keyboard.press('f');
      expect(await stageColor(2, 0)).to.eql([16, 100, 200]);
      await button('Slider').click();
      expect(await stageColor(3, 0)).to.eql([25, 101, 201]);
      expect(await stageColor(4, 0)).to.eql([32, 100, 200]);
      const zoom = parseInt(await textOf('output'));
      const { width, height } = await page.locator('.stage').boundingBox();
      const pixel = zoom / deviceScaleFactor;
      const position = { x: width / 2 - 3.5 * pixel, y: height / 2 + 1.5 * pixel };
      await page.locator('.stage').click({ position });
      expect(await textOf('.readout')).to.contain('Nominal 192 100 200 255');
      await page.keyboard.press('-');
      expect(parseInt(await textOf('output'))).to.be.below(zoom);
    });
  }

  it('gives the scene as a file that reads back the same', async () => {
    await open(sample, '#case=a/one');
    const downloading = page.waitForEvent('download');
    await button('Download scene').click();
    const download = await downloading;
    expect(download.suggestedFilename()).to.equal('a-one.json');
    expect(readSceneFile(await download.path())).to.eql(sampleScene('a/one'));
  });

  it("follows the system's light or dark, and a key changes it", async () => {
    await open(sample, '', { colorScheme: 'dark' });
    const background = () => page.evaluate('getComputedStyle(document.documentElement).background');
    expect(await background()).to.contain('rgb(20, 22, 27)');
    await page.keyboard.press('t');
    expect(await background()).to.contain('rgb(255, 255, 255)');
  });

  it('keeps markup as text, in the page and in junit.xml', async () => {
    const folder = writeResults(newFolder(), markedUpResults(), `// ${MARKUP}\nvoid main() {}`);
    const shown = visible(MARKUP);
    const intruders = () => page.locator('img, [href^="javascript"]').count();
    await open(folder);
    expect(await textOf('main')).to.contain(shown);
    expect(await intruders()).to.equal(0);
    await page.locator('nav a').click();
    await showsCase(shown);
    expect(await textOf('[aria-label="fragment shader"]')).to.contain(`// ${shown}`);
    expect(await textOf('mark')).to.contain('void main() {}');
    expect(await intruders()).to.equal(0);
    expect(await page.evaluate('window.injected')).to.equal(undefined);
    const parsed = await page.evaluate(
      (xml) => {
        const tree = new DOMParser().parseFromString(xml, 'application/xml');
        const name = tree.querySelector('testcase')?.getAttribute('name');
        return { name, intruders: tree.querySelectorAll('parsererror, img').length };
      },
      readFile(folder, 'junit.xml'),
    );
    expect(parsed).to.eql({ name: shown, intruders: 0 });
  });

  it("sorts and filters a command's table", async () => {
    const rows = Array.from({ length: 300 }, (_, at) => [`fault-${at}`, 300 - at]);
    const tables = [{ title: 'Faults', columns: ['fault', 'catches'], rows }];
    await open(writeResults(newFolder(), { runs: [], tables }));
    await button('catches').click();
    expect(await textOf('tbody')).to.match(/^fault-299 1 fault-298 2 .*Show more \(100 left\)/);
    await page.getByLabel('Filter Faults').fill('FAULT-123');
    expect(await textOf('tbody')).to.equal('fault-123 177');
  });

  it('opens while its run is under way, even in the middle of a record', async () => {
    const [live, copy] = [newFolder(), newFolder()];
    const report = openReport(live);
    const run = report.addRun({ device: GL });
    for (const id of ['a', 'b', 'c']) addCase(run, id);
    fs.writeFileSync(path.join(copy, 'index.html'), readFile(live, 'index.html').slice(0, -40));
    report.finish();
    await open(copy);
    expect(await textOf('main')).to.contain('These results are partial');
    expect(await listed()).to.eql(['a', 'b']);
  });

  it('opens with no run at all', async () => {
    const folder = newFolder();
    openReport(folder).finish();
    await open(folder, '#case=missing');
    expect(await textOf('main')).to.contain('There is no case missing. Nothing was decided');
  });

  it('shows a heat map, and marks the shader line of a portability finding', async () => {
    const out = newFolder();
    await project.run([
      'portability',
      path.join(SCENES, 'portability/pow-of-negative.json'),
      '--out',
      out,
    ]);
    await open(out);
    expect(await textOf('.strip [aria-pressed="true"]')).to.contain('Heat map');
    expect(await textOf('.readout')).to.contain('May vary by 255/255');
    expect(await textOf('mark')).to.contain('pow(vUv.x - 0.5, power)');
  });
});
