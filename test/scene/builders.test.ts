import { expect } from 'chai';
import { vec3 } from 'gl-matrix';
import * as matrices from '../../scene/builders/matrices.js';
import * as meshes from '../../scene/builders/meshes.js';
import { scatter } from '../../scene/builders/scatter.js';
import * as textures from '../../scene/builders/textures.js';

const { frustum, lookAt, orthographic, perspective, product, rotation, scaling, translation } =
  matrices;

function expectClose(actual, expected) {
  expect(actual).to.have.length(expected.length);
  expected.forEach((value, i) => expect(actual[i]).to.be.closeTo(value, 1e-9));
}

describe('matrix builders', () => {
  const worked = [
    [
      'apply the last factor first',
      product(translation(1, 2, 3), scaling(2)),
      [1, 1, 1],
      [3, 4, 5, 1],
    ],
    ['turn counter-clockwise', rotation(90, [0, 0, 1]), [1, 0, 0], [0, 1, 0, 1]],
    ['turn about any line', rotation(120, [1, 1, 1], [5, 0, 0]), [6, 0, 0], [5, 1, 0, 1]],
    ['look down -z', lookAt([4, 0, 0]), [0, 1, -2], [2, 1, -4, 1]],
    ['put the far plane at z = w', perspective(90, 2, 1, 3), [6, 3, -3], [3, 3, 3, 3]],
    ['allow an infinite far plane', perspective(90, 1, 1, Infinity), [0, 0, -5], [0, 0, 3, 5]],
    ['map an off-centre window', frustum(1, 3, 0, 1, 2, 4), [1, 1, -2], [-2, 2, -2, 2]],
    ['map a box to the cube', orthographic(0, 4, 0, 2, 1, 5), [1, 2, -2], [-0.5, 1, -0.5, 1]],
  ];
  for (const [name, matrix, point, expected] of worked) {
    it(name, () => expectClose(matrices.transform(matrix, point), expected));
  }

  it('invert scales for normals', () => {
    expect(matrices.normalMatrix(scaling(2, 4, 1))).to.eql([0.5, 0, 0, 0, 0.25, 0, 0, 0, 1]);
  });
});

describe('mesh builders', () => {
  const row = ({ data }, index) => data.slice(3 * index, 3 * index + 3);
  const triangles = ({ attributes, indices }) =>
    Array.from({ length: indices.length / 3 }, (_, i) => {
      const [a, b, c] = [0, 1, 2].map((k) => row(attributes.position, indices[3 * i + k]));
      const area = vec3.cross([], vec3.sub([], b, a), vec3.sub([], c, a));
      return { a, area, normal: row(attributes.normal, indices[3 * i]) };
    });
  const volume = (mesh) => triangles(mesh).reduce((sum, t) => sum + vec3.dot(t.a, t.area) / 6, 0);

  it('enclose the volumes of their solids', () => {
    expect(volume(meshes.cube())).to.be.closeTo(8, 1e-9);
    // Four columns and two rows make an octahedron.
    expect(volume(meshes.sphere(4, 2))).to.be.closeTo(4 / 3, 1e-9);
    expect(volume(meshes.torus(0.5, 64, 64))).to.be.closeTo(Math.PI ** 2 / 2, 0.03);
  });

  for (const name of ['plane', 'cube', 'sphere', 'cylinder', 'torus']) {
    it(`wind the ${name} counter-clockwise about its normals`, () => {
      const facing = triangles(meshes[name]()).map((t) => vec3.dot(t.area, t.normal));
      expect(Math.min(...facing)).to.be.at.least(0);
      expect(Math.max(...facing)).to.be.above(0);
    });
  }

  it('close the seam exactly', () => {
    const { position } = meshes.cylinder(7).attributes;
    expect(row(position, 7)).to.eql(row(position, 0));
  });
});

describe('texture builders', () => {
  it('write rows from t = 0', () => {
    expect(textures.texture(2, 2, (x, y) => [x, y]).data).to.eql([0, 0, 1, 0, 0, 1, 1, 1]);
  });

  it('halve each side down to 1', () => {
    const { levels } = textures.mipmapped(4, 2, (_x, _y, level) => [level]);
    expect(levels).to.eql([Array(8).fill(0), [1, 1], [2]]);
  });

  it('make checks of whole cells', () => {
    expect(textures.texture(4, 1, textures.checker(2, [1], [2])).data).to.eql([1, 1, 2, 2]);
  });

  it('keep the order of cube faces', () => {
    const { faces } = textures.cubeMap((face) => textures.texture(1, 1, () => [face]));
    expect(faces.flatMap((face) => face.data)).to.eql([0, 1, 2, 3, 4, 5]);
  });

  it('scatter evenly', () => {
    const quarters = [0, 0, 0, 0];
    for (let key = 0; key < 4000; key++) quarters[Math.floor(4 * scatter(7, key))]++;
    for (const count of quarters) expect(count).to.be.within(900, 1100);
  });
});
