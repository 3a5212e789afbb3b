import { expect } from 'chai';
import { sceneOf } from '../../cases/case.js';
import { catalogue } from '../../cases/catalogue.js';
import { byRows, chart, STAGES } from '../../cases/kit/chart.js';
import { slug } from '../../cases/kit/family.js';
import { allSizes } from '../../cases/kit/formulas.js';
import { glsl, literal } from '../../cases/kit/shaders.js';
import { render } from '../../reference/index.js';
import * as enums from '../../scene/enums.js';

describe('the catalogue', () => {
  const cases = catalogue();
  let texts;
  before(() => (texts = cases.map(({ drawing }) => JSON.stringify(drawing()))));

  it('has at least 1,000 cases, each with an id of its own', () => {
    expect(cases.length).to.be.at.least(1000);
    expect(new Set(cases.map(({ id }) => id)).size).to.equal(cases.length);
  });

  it('gives each case a plain id, a sentence and a spec section', () => {
    for (const { id, proves, spec } of cases) {
      expect(id).to.match(/^[a-z-]+\/[a-z0-9.-]+$/);
      expect(proves, id).to.match(/^\S.{20,}\.$/);
      expect(spec, id).to.match(/^((ES|GLSL|WebGL) (\d|A)|[A-Z]+_[a-z_]+$)/);
    }
  });

  it('has no two cases that draw the same scene', () => {
    const seen = new Map();
    texts.forEach((text, index) => {
      expect(seen.get(text), `a copy of ${cases[index].id}`).to.equal(undefined);
      seen.set(text, cases[index].id);
    });
  });

  it('uses every WebGL name that changes a picture', () => {
    const used = new Set(texts.flatMap((text) => text.match(/(?<=")[A-Z]\w+(?=")/g) ?? []));
    const names = Object.entries(enums).flatMap(([list, all]) => (list === 'RELATIONS' ? [] : all));
    expect(names.filter((name) => !used.has(name))).to.eql(['OES_vertex_array_object']);
  });

  it('checks the textbook example against its four pixels and its depth', () => {
    const example = cases.find(({ id }) => id === 'viewport-mapping/textbook-example');
    const [{ verify }] = example.checks;
    const picture = render(sceneOf(example));
    expect(verify(picture)).to.equal(undefined);
    const shifted = { ...picture, data: picture.data.slice().copyWithin(0, 4) };
    expect(verify(shifted)).to.match(/^It covers \(498, 250\)/);
    picture.data[4 * (749 * 1000 + 499) + 2] = 85;
    expect(verify(picture)).to.equal('The depth is 0.333, not 0.667.');
  });
});

describe('a chart', () => {
  const pixel = ({ width, data }, x, y) => {
    const start = 4 * ((15 - y) * width + x);
    return [...data.subarray(start, start + 4)];
  };
  const plotted = (plot, stage) => render({ version: 1, id: 'chart', ...chart(plot, stage) });

  for (const stage of STAGES) {
    it(`sweeps its domain and magnifies the result in the ${stage} stage`, () => {
      // At (3, 2), a.x is 50/256 of the way from -1 to 3.
      const domain = { a: [-1, 3], to: [-2, 6] };
      const picture = plotted({ body: 'return vec4(2.0 * a.x);', domain, gains: [8] }, stage);
      expect(pixel(picture, 3, 2)[0]).to.equal(Math.round((255 * 50) / 256));
      expect(pixel(picture, 16 + 3, 2)[0]).to.equal(Math.round(255 * ((400 / 256 + 0.3) % 1)));
    });
  }

  it('shares its rows between alternatives', () => {
    const body = byRows(['vec4(0.0)', 'a = vec4(0.2); return a;', 'vec4(1.0)']);
    const picture = plotted({ body }, 'fragment');
    const reds = [0, 4, 5, 10, 11, 15].map((y) => pixel(picture, 0, y)[0]);
    expect(reds).to.eql([0, 0, 51, 51, 255, 255]);
  });
});

describe('the text of a case', () => {
  it('turns parameters into an id', () => {
    expect(slug('ONE_MINUS_SRC_ALPHA', 'lessThan', -2)).to.equal(
      'one-minus-src-alpha-less-than-minus-2',
    );
  });

  it('writes numbers as GLSL floats', () => {
    expect([3, -0.1 - 0.2, 1e-9].map(literal)).to.eql(['3.0', '-0.3', '1e-9']);
  });

  it('indents inserted lines as the line that holds them', () => {
    const text = glsl`
      {
        ${'x;\ny;'}
      }`;
    expect(text).to.equal('{\n  x;\n  y;\n}');
  });

  it('tries an expression at each size, and leaves its scalars alone', () => {
    expect(allSizes('abs(a) * c.x')[1]).to.equal('vec4(abs(a.x) * c.x, abs(a.yzw) * c.x)');
  });
});
