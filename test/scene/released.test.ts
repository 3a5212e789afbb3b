import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { judge } from '../../harness/index.js';
import { readPng } from '../../scene/png.js';
import { readSceneFile } from '../../scene/read.js';
import { ROOT } from './samples.js';

const FOLDER = path.join(ROOT, 'test/fixtures/version-1');

describe('scene files of earlier releases', () => {
  for (const name of fs.readdirSync(FOLDER).filter((file) => file.endsWith('.json'))) {
    it(`${name} still means the picture that llvmpipe drew of it`, () => {
      const scene = readSceneFile(path.join(FOLDER, name));
      const picture = readPng(path.join(FOLDER, name.replace(/json$/, 'png')));
      expect(judge(scene, picture)).to.include({ verdict: 'pass' });
    });
  }
});
