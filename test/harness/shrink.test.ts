import { expect } from 'chai';
import { PROPERTIES } from '../../cases/properties/properties.js';
import { sceneAt } from '../../cases/properties/property.js';
import { fewerVertices, plainerVertices } from '../../harness/fuzz/shrink/geometry.js';
import { fewerDraws } from '../../harness/fuzz/shrink/passes.js';
import { shrink } from '../../harness/fuzz/shrink/shrink.js';
import { preprocessed, pruned } from '../../harness/fuzz/shrink/statements.js';
import { render } from '../../reference/index.js';
import { vertexCount } from '../../scene/defaults.js';
import { parseScene } from '../../scene/parse.js';

const random = (name, index) =>
  sceneAt(
    PROPERTIES.find((property) => property.name === name),
    1,
    index,
  );
const drawsOf = (scene) => scene.passes.flatMap((pass) => pass.draws);
const shrunk = async (scene, holds) =>
  (await shrink(scene, { accepts: async (each) => holds(each) })).scene;
const samePicture = (one, other) => Buffer.from(render(one).data).equals(render(other).data);

const VERTEX =
  'attribute vec2 p; varying vec2 v; void main() { v = p; gl_Position = vec4(p, 0.0, 1.0); }';
const sceneWith = (draw, extra = {}) =>
  parseScene({
    version: 1,
    width: 16,
    height: 16,
    passes: [
      {
        draws: [
          {
            vertex: VERTEX,
            fragment: 'void main() { gl_FragColor = vec4(1.0); }',
            attributes: { p: { size: 2, data: [-1, -1, 3, -1, -1, 3] } },
            ...draw,
          },
        ],
      },
    ],
    ...extra,
  });

describe('shrinking', () => {
  it('leaves the one draw, and the one piece of state, that matter', async () => {
    const scene = random('stencil', 0);
    const hasStencilOp = (each) => drawsOf(each).some(({ state }) => state?.stencilOp);
    const small = await shrunk(scene, hasStencilOp);
    expect(drawsOf(scene).length).to.be.above(3);
    expect(drawsOf(small).map(({ state }) => Object.keys(state))).to.deep.equal([['stencilOp']]);
    expect(small.passes[0]).not.to.have.property('clear');
  });

  it('finds one triangle among 5,000 in few attempts', async () => {
    const data = Array.from({ length: 30_000 }, (_, index) => (index === 12_345 ? 77 : 0.5));
    let attempts = 0;
    const small = await shrunk(sceneWith({ attributes: { p: { size: 2, data } } }), (scene) => {
      attempts++;
      return drawsOf(scene).some(({ attributes }) => attributes.p?.data.includes(77));
    });
    expect(drawsOf(small)[0].attributes.p.data).to.deep.equal([0, 0, 0, 77, 0, 0]);
    expect(attempts).to.be.below(100);
  });

  it('reduces statements and expressions, through macros', async () => {
    const fragment = `precision highp float; // a comment with { and "
#define WAVE(x) sin(x * 3.217)
varying vec2 v;
uniform float unused;
struct Light { vec3 colour; float power; };
float other(float x) { return x * x; }
void main() {
  Light light = Light(vec3(0.3), other(v.y));
  vec4 sum = vec4(0.0);
  for (int i = 0; i < 3; i++) {
#ifdef GL_ES
    if (v.x > 9.0) sum.x += 1.0; else { sum += vec4(light.colour, 0.25 + WAVE(v.x)); }
#endif
  }
  gl_FragColor = sum;
}`;
    const small = await shrunk(sceneWith({ fragment, uniforms: { unused: 2 } }), (scene) =>
      drawsOf(scene).some((draw) => draw.fragment.includes('sin(')),
    );
    const [draw] = drawsOf(small);
    expect(draw.fragment).to.include('sin(0.0)');
    expect(draw.fragment).not.to.match(/#|Light|other|unused|for|if|\/\//);
    expect(draw).not.to.have.property('uniforms');
  });

  it('makes textures smaller, and drops those that nothing names', async () => {
    const scene = random('mip-level', 1);
    const small = await shrunk(
      { ...scene, textures: { ...scene.textures, spare: { width: 2, height: 2 } } },
      (each) => each.textures?.image?.levels?.length > 1,
    );
    expect(Object.keys(small.textures)).to.deep.equal(['image']);
    expect(small.textures.image.levels.map((level) => level.length)).to.deep.equal([8, 4]);
  });

  it('crops a large picture when scaling it loses the failure', async () => {
    const scene = sceneWith({ state: { scissor: [201, 150, 1, 1] } }, { width: 256, height: 256 });
    const small = await shrunk(scene, (each) => {
      const { state } = drawsOf(each)[0] ?? {};
      const [x, y] = state?.scissor ?? [-1, -1];
      return (
        (state?.viewport?.[2] ?? each.width) === 256 &&
        (state?.viewport?.[3] ?? each.height) === 256 &&
        x >= 0 &&
        y >= 0 &&
        x < each.width &&
        y < each.height
      );
    });
    expect([small.width, small.height]).to.deep.equal([64, 64]);
  });

  it('stops when asked, with the best scene so far', async () => {
    let attempts = 0;
    const result = await shrink(random('mixed', 0), {
      accepts: async () => ++attempts > 0,
      shouldStop: () => attempts >= 2,
    });
    expect(result).to.include({ steps: 2, complete: false });
  });

  it('keeps the picture when it rewrites strips, fans and indices as a list', () => {
    for (let index = 0; index < 12; index++) {
      const scene = random('assembly', index);
      const withDraw = (draw) => ({ ...scene, passes: [{ draws: [draw] }] });
      const draw = drawsOf(scene)[1];
      const listed = plainerVertices(fewerVertices(draw).at(-1)())[0]();
      expect(listed).to.include({ mode: 'TRIANGLES' }).and.not.have.property('indices');
      expect(vertexCount(listed)).to.be.at.least(3);
      expect(samePicture(withDraw(listed), withDraw(draw)), scene.id).to.be.true;
    }
  });

  it('keeps the picture when it replaces a render target by its contents', () => {
    const scene = random('box-filter', 0);
    const baked = fewerDraws(scene).at(-1)();
    expect(baked.passes).to.have.length(1);
    expect(samePicture(baked, scene)).to.be.true;
  });

  it('keeps the meaning of a shader when it expands macros and prunes it', () => {
    const fragment = `#extension GL_OES_standard_derivatives : enable
#define NEG -
#define TYPE(t) t
precision highp float;
varying vec2 v;
float spare() { return 1.0; }
float twice(float x);
const float K = 0.25, L = 0.5;
void main() { TYPE(float)x = L -NEG v.x; gl_FragColor = vec4(twice(x), dFdx(v.x), 0.0, 1.0); }
float twice(float x) { return 2.0 * x; }`;
    const extensions = ['OES_standard_derivatives'];
    const plain = pruned(preprocessed(fragment, extensions));
    expect(plain).not.to.match(/define|spare/);
    expect(
      samePicture(
        sceneWith({ fragment: plain }, { extensions }),
        sceneWith({ fragment }, { extensions }),
      ),
    ).to.be.true;
  });
});
