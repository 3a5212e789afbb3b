import { expect } from 'chai';
import { sceneOf } from '../../cases/case.js';
import { catalogue } from '../../cases/catalogue.js';
import { judge, render, validateShaders } from '../../reference/index.js';
import { parseScene } from '../../scene/parse.js';
import { formatScene } from '../../scene/write.js';

describe('each case, saved and read back, on an ideal GPU under the minimum profile', () => {
  const familyOf = ({ id }) => id.split('/')[0];
  const cases = catalogue();

  for (const family of new Set(cases.map(familyOf))) {
    it(`passes without a warning in ${family}`, () => {
      for (const entry of cases.filter((other) => familyOf(other) === family)) {
        const scene = parseScene(JSON.parse(formatScene(sceneOf(entry))));
        expect(validateShaders(scene), entry.id).to.eql([]);
        const { verdict, message } = judge(scene, render(sceneOf(entry)));
        expect(verdict, `${entry.id}: ${message}`).to.equal('pass');
      }
    });
  }
});
