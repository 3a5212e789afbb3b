/** dEQP's GLSL ES 1.00 cases, as scenes. They are not part of the project, so they may be absent. */
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { render } from '../../reference/index.js';
import { ShaderError } from '../../scene/errors.js';
import { parseScene } from '../../scene/parse.js';
import { ROOT } from '../scene/samples.js';

const CORPUS = process.env.SHADER_CORPUS ?? path.join(ROOT, '../shared/corpus/shaders.jsonl');

function outcomeOf(scene) {
  try {
    return render(parseScene(scene)).data.every((byte) => byte === 255) ? 'white' : 'not white';
  } catch (error) {
    return error instanceof ShaderError ? 'reject' : error.stack;
  }
}

(fs.existsSync(CORPUS) ? describe : describe.skip)('the shader corpus', () => {
  for (const [wanted, title] of [
    ['white', 'renders every valid scene white'],
    ['reject', 'throws a ShaderError for every invalid scene'],
  ]) {
    it(title, () => {
      const scenes = fs
        .readFileSync(CORPUS, 'utf8')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line))
        .filter((entry) => entry.expect === wanted)
        .map(({ scene }) => scene);
      const wrong = scenes
        .map((scene) => [scene.id, outcomeOf(scene)])
        .filter(([, outcome]) => outcome !== wanted);
      expect(scenes).not.to.be.empty;
      expect(wrong).to.deep.equal([]);
    });
  }
});
