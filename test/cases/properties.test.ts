import { expect } from 'chai';
import { catalogue } from '../../cases/catalogue.js';
import { FAMILY_PROPERTIES } from '../../cases/properties/families.js';
import { triangles } from '../../cases/properties/geometry.js';
import { PROPERTIES } from '../../cases/properties/properties.js';
import { sceneAt } from '../../cases/properties/property.js';
import { linkShaders } from '../../reference/glsl/link.js';
import { parseScene } from '../../scene/parse.js';
import { formatScene } from '../../scene/write.js';
import fc from 'fast-check';

const first = (property, count, seed = 1) =>
  Array.from({ length: count }, (_, index) => sceneAt(property, seed, index));

describe('random scenes', () => {
  for (const property of PROPERTIES) {
    it(`of ${property.name} link, differ, and survive a file`, () => {
      const scenes = first(property, property.name === 'shaders' ? 30 : 6);
      for (const scene of scenes) {
        expect(parseScene(JSON.parse(formatScene(scene)))).to.deep.equal(scene);
        for (const draw of scene.passes.flatMap((pass) => pass.draws)) {
          linkShaders(draw.vertex, draw.fragment, scene.extensions ?? []);
        }
      }
      expect(new Set(scenes.map(({ passes }) => JSON.stringify(passes))).size).to.equal(
        scenes.length,
      );
    });
  }

  it('depend on the seed and the index alone', () => {
    for (const property of PROPERTIES) {
      const alone = sceneAt(property, 7, 2);
      expect(first(property, 3, 7)[2]).to.deep.equal(alone);
      expect(sceneAt(property, 8, 2).passes).not.to.deep.equal(alone.passes);
      expect(sceneAt(property, 7 + 2 ** 32, 2).passes).not.to.deep.equal(alone.passes);
    }
  });

  it('have a property named after each core family', () => {
    const families = new Set(catalogue().map(({ id }) => id.split('/')[0]));
    expect(FAMILY_PROPERTIES).to.have.length(6);
    for (const { name } of FAMILY_PROPERTIES) expect(families).to.include(name);
  });

  it('seek trouble', () => {
    const vertices = fc
      .sample(triangles([32, 32]), { seed: 1, numRuns: 200, unbiased: true })
      .flat();
    const onCentre = (ndc) => (16 * (ndc + 1)) % 1 === 0.5;
    const troubles = {
      'negative w': ([, , , w]) => w < 0,
      'extreme w': ([, , , w]) => w > 100,
      'far off screen': ([x, , , w]) => w > 0.1 && Math.abs(x / w) > 50,
      'on a pixel centre': ([x, y, , w]) => onCentre(x / w) && onCentre(y / w),
    };
    for (const [name, holds] of Object.entries(troubles)) {
      expect(vertices.some(holds), name).to.be.true;
    }
  });
});
