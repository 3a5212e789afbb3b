/**
 * Runs the examples of the manual. A code block after a line that starts with a `file.name` and
 * ends with a colon is that file. A `rasterproof` line of an `sh` block is run beside those files,
 * and must exit 0 unless it ends with a comment such as "# exits 1".
 */
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { scratchProject } from '../harness/cli.js';
import { ROOT } from '../scene/samples.js';

const PAGES = ['scene-format.md', 'portability.md'];

describe("the manual's examples", () => {
  const project = scratchProject();

  for (const name of PAGES) {
    it(`run as ${name} says`, async () => {
      const page = fs.readFileSync(path.join(ROOT, 'docs', name), 'utf8');
      for (const [, file, text] of page.matchAll(/^`([\w-]+\.\w+)`.*:\n\n```\w*\n([^]*?)^```/gm)) {
        project.write(file, text);
      }
      project.write(
        'wall.png',
        fs.readFileSync(path.join(ROOT, 'test/fixtures/version-1/every-field.png')),
      );

      const blocks = page.match(/^```sh\n[^]*?^```/gm).join('\n');
      const commands = [...blocks.matchAll(/^(?:npx )?rasterproof ([^#\n]*)(?:# exits (\d))?/gm)];
      expect(commands).to.not.be.empty;
      for (const [line, args, status = 0] of commands) {
        const { code, stdout, stderr } = await project.run(args.trim().split(' '));
        expect(code, `${line}\n${stdout}${stderr}`).to.equal(Number(status));
      }
    });
  }
});
