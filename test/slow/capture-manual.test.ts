/** Runs the examples of docs/capture.md, in a project that has the package linked in. */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { nodeWithGl } from '../harness/capture/checks.js';
import { scratchProject } from '../harness/cli.js';
import { ROOT } from '../scene/samples.js';
import { chromiumPages } from './page.js';

const manual = fs.readFileSync(path.join(ROOT, 'docs/capture.md'), 'utf8');
const blocksIn = (language) =>
  [...manual.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, text]) => text);
const MOCHA = path.join(ROOT, 'node_modules/mocha/bin/mocha.js');

describe('docs/capture.md', () => {
  const project = scratchProject();
  const newPage = chromiumPages();

  beforeEach(() => {
    project.write('package.json', {});
    // Each block starts with a comment that names its file.
    for (const text of blocksIn('(?:js|html)')) project.write(text.match(/\w[\w.]+/)[0], text);
    fs.mkdirSync(project.path('node_modules'));
    fs.symlinkSync(ROOT, project.path('node_modules/rasterproof'));
    for (const name of ['chai', 'gl', 'regl']) {
      fs.symlinkSync(path.join(ROOT, 'node_modules', name), project.path('node_modules', name));
    }
  });

  it('has a test that passes', async () => {
    const args = [MOCHA, '--timeout', '60000', 'square.test.mjs'];
    expect(await nodeWithGl(args, project.folder)).to.include('1 passing');
  });

  it('has commands that lead from a capture to a regression case', async () => {
    const [save, shrink, add] = blocksIn('sh')[0]
      .trim()
      .split('\n')
      .map((line) => line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', '')));
    await nodeWithGl(save.slice(1), project.folder);
    expect(await project.run(shrink.slice(2))).to.include({ code: 1 });
    expect(await project.run(add.slice(2))).to.include({ code: 0 });

    const [name] = fs.readdirSync(project.path('cases/regressions'));
    const file = `cases/regressions/${name}`;
    expect(project.read(file).note).to.equal('Colours come out too dark');
    expect(await project.run(['run', file, '--fault', 'too-dark'])).to.include({ code: 1 });
    expect(await project.run(['run', file])).to.include({ code: 0 });
  });

  it('has a page that saves a scene', async () => {
    const page = await newPage();
    await page.goto(pathToFileURL(project.path('page.html')).href);
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('a')]);
    await download.saveAs(project.path('page.json'));
    expect(await project.run(['run', 'page.json'])).to.include({ code: 0 });
    expect(project.read('page.json').passes[0].draws).to.have.length(1);
  });

  it('has examples that run from a checkout', async () => {
    const test = [MOCHA, '--no-config', 'examples/conform.test.js', '--grep', 'frames|basic'];
    expect(await nodeWithGl(test)).to.include('2 passing');
    await nodeWithGl(['examples/save.js', project.path('captured'), '64', 'three-phong']);
    expect(await project.run(['run', 'captured'])).to.include({ code: 0 });
    expect(project.verdicts()).to.deep.equal({ 'three-phong': 'pass' });
  });
});
