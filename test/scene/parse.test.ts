import { expect } from 'chai';
import fc from 'fast-check';
import { SceneError } from '../../scene/errors.js';
import { fieldName, pathOf } from '../../scene/field.js';
import { parseScene } from '../../scene/parse.js';
import { FRAGMENT, sceneWith } from './samples.js';

const DRAW = 'passes[0].draws[0]';
const position = (fields) => ({
  attributes: { position: { size: 2, data: [0, 0, 1, 0, 0, 1], ...fields } },
});
const withTexture = (fields, scene = {}) =>
  sceneWith({}, { textures: { wood: { width: 2, height: 2, ...fields } }, ...scene });
const withState = (state) => sceneWith({ state });
const drawOf = (json) => parseScene(json).passes[0].draws[0];

// prettier-ignore
const FAULTS = [
  [[], '', 'expected a scene'],
  [sceneWith({}, { version: 2, novelty: 1 }), 'version', 'needs a newer one'],
  [sceneWith({}, { version: undefined }), 'version', 'is missing'],
  [sceneWith({}, { width: undefined, widht: 4 }), 'widht', 'did you mean "width"?'],
  [sceneWith({}, { width: 0 }), 'width', 'from 1 to 4096, found 0'],
  [sceneWith({}, { width: '4' }), 'width', 'found "4"'],
  [sceneWith({}, { height: 1e9 }), 'height', 'from 1 to 4096'],
  [sceneWith({}, { passes: [] }), 'passes', 'at least one'],
  [sceneWith({}, { passes: [{ clear: { colour: [0, 0, 0, 1] } }] }), 'passes[0].clear.colour', '"color"'],
  [sceneWith({}, { passes: [{ clear: { color: [0, 0, 0] } }] }), 'passes[0].clear.color', 'alpha'],
  [sceneWith({}, { passes: [{ target: 'toString' }] }), 'passes[0].target', 'unknown texture'],
  [sceneWith({}, { extensions: ['WEBGL_draw_buffers'] }), 'extensions[0]', 'not an extension'],
  [sceneWith({ vertex: undefined }), `${DRAW}.vertex`, 'is missing'],
  [sceneWith({ vertex: undefined, vertexShader: '' }), `${DRAW}.vertexShader`, '"vertex"'],
  [sceneWith({ fragment: ['a', 1] }), `${DRAW}.fragment[1]`, 'a line of GLSL'],
  [sceneWith({ fragment: 'a.frag' }), `${DRAW}.fragment`, 'names a file'],
  [sceneWith({ mode: 'TRIANGLE' }), `${DRAW}.mode`, 'did you mean "TRIANGLES"?'],
  [sceneWith({ viewport: [0, 0, 1, 1] }), `${DRAW}.viewport`, 'belongs in the draw\'s "state"'],
  [sceneWith(position({ data: [0, 0, 1] })), `${DRAW}.attributes.position.data`, 'not a multiple'],
  [sceneWith(position({ data: [[0, 0]] })), `${DRAW}.attributes.position.data[0]`, 'must be flat'],
  [sceneWith(position({ data: [0, NaN] })), `${DRAW}.attributes.position.data[1]`, 'found NaN'],
  [sceneWith(position({ type: 'BYTE', data: [0, 128] })), `${DRAW}.attributes.position.data[1]`, '127'],
  [sceneWith(position({ stride: 4 })), `${DRAW}.attributes.position.stride`, 'takes 8'],
  [sceneWith({ attributes: { a: { size: 1, data: [0] }, b: { size: 1, data: [0, 0] } } }), `${DRAW}.attributes.b.data`, '"a" has 1'],
  [sceneWith({ indices: [0, 1, 3] }), `${DRAW}.indices[2]`, 'out of range'],
  [sceneWith({ indices: [0, -1, 2] }), `${DRAW}.indices[1]`, 'not -1'],
  [sceneWith({ indices: [0, 0.5, 2] }), `${DRAW}.indices[1]`, 'not 0.5'],
  [sceneWith({ first: 1, count: 3 }), `${DRAW}.count`, 'there are 3'],
  [sceneWith({ instances: 2 }), `${DRAW}.instances`, 'ANGLE_instanced_arrays'],
  [sceneWith({ uniforms: { light: { colour: 1 } } }), `${DRAW}.uniforms.light`, '"light.colour"'],
  [sceneWith({ uniforms: { 'a.b': 'wod' } }, { textures: { wood: { width: 1, height: 1 } } }), `${DRAW}.uniforms["a.b"]`, 'did you mean "wood"?'],
  [withState({ depthTest: true }), `${DRAW}.state.depthTest`, '"depthFunc"'],
  [withState({ viewport: [0, 0, -1, 1] }), `${DRAW}.state.viewport[2]`, 'found -1'],
  [withState({ depthRange: [1, 0] }), `${DRAW}.state.depthRange`, 'greater than far'],
  [withState({ blendFunc: ['CONSTANT_COLOR', 'CONSTANT_ALPHA'] }), `${DRAW}.state.blendFunc`, 'does not allow'],
  [withState({ blendEquation: 'MIN_EXT' }), `${DRAW}.state.blendEquation`, 'EXT_blend_minmax'],
  [withState({ stencilFuncSeparate: { FRONT: ['LESS', 1, 255] } }), `${DRAW}.state.stencilFuncSeparate`, 'both faces'],
  [withState({ stencilOpSeparate: { front: [], FRONT: [] } }), `${DRAW}.state.stencilOpSeparate.FRONT`, 'twice'],
  [withTexture({ data: [1, 2, 3] }), 'textures.wood.data', 'take 16'],
  [withTexture({ data: Array(16).fill(0.5) }), 'textures.wood.data[0]', 'from 0 to 255'],
  [withTexture({ width: 3, generateMipmap: true }), 'textures.wood.generateMipmap', 'powers of two'],
  [withTexture({ wrapS: 'clamp' }), 'textures.wood.wrapS', '"CLAMP_TO_EDGE"'],
  [withTexture({ faces: [{}] }), 'textures.wood.faces', '6 faces'],
  [withTexture({ format: 'ALPHA' }, { passes: [{ target: 'wood' }] }), 'passes[0].target', 'cannot be drawn to'],
  [sceneWith({ fragment: ' '.repeat(1_000_001) }), `${DRAW}.fragment`, 'limit is 1,000,000'],
  [sceneWith({ instances: 1e9 }, { extensions: ['ANGLE_instanced_arrays'] }), DRAW, 'limit is 16,777,216'],
  [sceneWith({}, { passes: [{ draws: Array(30_000) }, { draws: Array(30_000) }] }), 'passes[1].draws', 'limit is 50,000'],
  [sceneWith({}, { width: 4096, height: 4096, passes: Array(200).fill({}) }), 'passes[128]', 'pixels'],
  [withTexture({ width: 4096, height: 4096, faces: Array(6).fill({}) }), 'textures.wood', 'texels'],
];

describe('parseScene', () => {
  for (const [json, field, cause] of FAULTS) {
    it(`refuses ${field || 'the whole'}: ${cause}`, () => {
      expect(() => parseScene(json))
        .to.throw(SceneError, cause)
        .with.property('field', field);
    });
  }

  it('gives a plain scene back as it is', () => {
    expect(parseScene(sceneWith())).to.deep.equal(sceneWith());
  });

  it("reads each spelling of WebGL's names", () => {
    for (const mode of ['line_loop', 'gl.LINE_LOOP', 'GL_LINE_LOOP', 'gl.Line_Loop']) {
      expect(drawOf(sceneWith({ mode })).mode).to.equal('LINE_LOOP');
    }
    const state = { stencilOpSeparate: { 'gl.back': ['keep', 'zero', 'GL_INCR'] }, dither: 1 };
    expect(drawOf(withState(state)).state).to.deep.equal({
      stencilOpSeparate: { BACK: ['KEEP', 'ZERO', 'INCR'] },
      dither: true,
    });
  });

  it('joins lines with or without their ends, and drops a byte-order mark', () => {
    for (const fragment of [FRAGMENT.split('\n'), FRAGMENT.split(/(?<=\n)/), `\ufeff${FRAGMENT}`]) {
      expect(drawOf(sceneWith({ fragment })).fragment).to.equal(FRAGMENT);
    }
  });

  it('takes typed arrays', () => {
    const draw = drawOf(
      sceneWith({ ...position({ data: new Float32Array(2) }), indices: Uint8Array.of(0) }),
    );
    expect([draw.attributes.position.data, draw.indices]).to.deep.equal([[0, 0], [0]]);
  });

  it('keeps a texture called __proto__', () => {
    const textures = JSON.parse('{ "__proto__": { "width": 1, "height": 1 } }');
    const scene = parseScene(sceneWith({ uniforms: { image: '__proto__' } }, { textures }));
    expect(Object.keys(scene.textures)).to.deep.equal(['__proto__']);
  });

  it('keeps control characters out of its messages', () => {
    expect(() => parseScene(sceneWith({ mode: '\x1b[2J\u202e' }))).to.throw('"\\u001b[2J\\u202e"');
  });

  it('throws nothing but SceneError, whatever a field holds', () => {
    const paths = (value, path = []) =>
      typeof value === 'object'
        ? Object.keys(value).flatMap((key) => [
            [...path, key],
            ...paths(value[key], [...path, key]),
          ])
        : [];
    const valid = sceneWith(
      {
        indices: [0],
        uniforms: { a: [1] },
        state: { stencilOpSeparate: {}, scissor: [0, 0, 1, 1] },
      },
      { textures: { a: { width: 1, height: 1, levels: [[0, 0, 0, 0]] } } },
    );
    const junk = fc.anything({ withBigInt: true, withNullPrototype: true, withTypedArray: true });
    const property = fc.property(fc.constantFrom(...paths(valid)), junk, (path, value) => {
      const json = structuredClone(valid);
      path.slice(0, -1).reduce((holder, key) => holder[key], json)[path.at(-1)] = value;
      try {
        parseScene(json);
      } catch (error) {
        expect(error).to.be.instanceOf(SceneError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("finds a field's path again from its name", () => {
    const path = ['passes', 0, 'uniforms', 'lights[1].a "b"', 3];
    expect(pathOf(fieldName(path))).to.deep.equal(path);
  });
});
