import { expect } from 'chai';
import { sceneAt } from '../../cases/properties/property.js';
import { RELATION_PROPERTIES } from '../../cases/properties/relation-properties.js';
import { relationChecks } from '../../cases/properties/relations.js';
import { render } from '../../reference/index.js';
import { SceneError } from '../../scene/errors.js';

const named = (name) => RELATION_PROPERTIES.find((property) => property.name === name);

/** What the relation says of the first scenes, on a device that changes each draw. */
function problems(name, change = (draw) => draw) {
  const draw = (drawing) =>
    render({
      version: 1,
      id: name,
      ...drawing,
      passes: [{ draws: drawing.passes[0].draws.map(change) }],
    });
  return [0, 1, 2, 3].flatMap((index) => {
    const scene = sceneAt(named(name), 1, index);
    const [check] = relationChecks(scene);
    const picture = draw(scene);
    return check.verify?.(picture, 1) ?? check.compare?.(picture, draw(check.other())) ?? [];
  });
}

const inVertexShader = (statement) => (draw) => ({
  ...draw,
  vertex: draw.vertex.replace(/}\s*$/, `${statement} }`),
});
const indexed = (indices) => (draw) => ({
  ...draw,
  indices: indices([...Array(draw.attributes.position.data.length / 4).keys()]),
});

describe('relations', () => {
  for (const { name } of RELATION_PROPERTIES) {
    it(`${name} holds for the nominal picture`, () => {
      expect(problems(name)).to.be.empty;
    });
  }

  const broken = [
    [
      'scaled-clip',
      'w is kept from zero',
      inVertexShader('gl_Position.w += 0.0005;'),
      /related scene/,
    ],
    ['split-triangle', 'varyings are not linear', inVertexShader('v *= 4.0 * v;'), /related scene/],
    [
      'moved-viewport',
      'its origin is ignored',
      (draw) => ({ ...draw, state: { ...draw.state, viewport: [0, 0, 32, 32] } }),
      /related scene/,
    ],
    ['watertight-mesh', 'a triangle is lost', indexed((all) => all.slice(3)), /left it out/],
    [
      'watertight-mesh',
      'a triangle is drawn twice',
      indexed((all) => [0, 1, 2, ...all]),
      /too often/,
    ],
  ];
  for (const [name, fault, change, message] of broken) {
    it(`${name} breaks when ${fault}`, () => {
      expect(problems(name, change).join()).to.match(message);
    });
  }

  it('are refused for a scene in which they need not hold', () => {
    const scene = sceneAt(named('scaled-clip'), 1, 0);
    scene.passes[0].draws[0].attributes.position.data[0] += 0.001;
    expect(() => relationChecks(scene)).to.throw(SceneError, /^relation: holds only/);
  });
});
