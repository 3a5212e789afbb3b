import { expect } from 'chai';
import { allowedColors, render, validateShaders } from '../../reference/index.js';
import { SceneError, ShaderError } from '../../scene/errors.js';
import {
  attribute,
  BLUE,
  DEVICE,
  everywhere,
  expectAccepted,
  expectDrawn,
  expectNominal,
  fullScreen,
  GREEN,
  highp,
  NONE,
  pictureOf,
  range,
  rectangle,
  RED,
  sceneOf,
  SIZE,
  solid,
  toClip,
  unit,
} from './kit.js';

const INSTANCING = { extensions: ['ANGLE_instanced_arrays'] };
const SHOW_COLOR = highp('varying vec4 color; void main() { gl_FragColor = color; }');

/** Shows `expression`, which reads an attribute `value` that is the same at every vertex. */
function attributeScene(value, expression = 'value', type = 'vec4') {
  const draw = fullScreen(SHOW_COLOR, {
    vertex: `attribute vec4 position; attribute ${type} value; varying vec4 color;
      void main() { gl_Position = position; color = ${expression}; }`,
  });
  if (value) {
    const data = value.constant ? value.data : range(3).flatMap(() => value.data);
    draw.attributes.value = { ...value, size: value.data.length, data };
  }
  return sceneOf(draw);
}

function uniformScene(declaration, uniforms, expression = 'vec4(1)', fields = {}) {
  const fragment = highp(declaration, `void main() { gl_FragColor = ${expression}; }`);
  return sceneOf(fullScreen(fragment, { uniforms }), fields);
}

describe('attributes (ES 2.1.2, 2.8)', () => {
  const VALUES = [
    [
      'normalized bytes',
      { type: 'UNSIGNED_BYTE', normalized: true, data: [0, 7, 128, 255] },
      'value',
      [0, 7, 128, 255],
    ],
    [
      'normalized shorts',
      { type: 'UNSIGNED_SHORT', normalized: true, data: [0, 257, 25700, 65535] },
      'value',
      [0, 1, 100, 255],
    ],
    [
      'signed bytes as they are',
      { type: 'BYTE', data: [-128, -1, 0, 127] },
      '(value + 128.0) / 255.0',
      [0, 127, 128, 255],
    ],
    [
      'shorts as they are',
      { type: 'SHORT', data: [-3000, -100, 0, -25500] },
      'value / -25500.0',
      [30, 1, 0, 255],
    ],
    [
      'floats, whatever normalized says',
      { normalized: true, data: [0.2, 0.4, 0.6, 0.8] },
      'value',
      [51, 102, 153, 204],
    ],
    ['one component', { data: [0.2] }, 'value', [51, 0, 0, 255]],
    [
      'three normalized components',
      { type: 'UNSIGNED_BYTE', normalized: true, data: [1, 2, 3] },
      'value',
      [1, 2, 3, 255],
    ],
    [
      'a stride and an offset',
      { stride: 32, offset: 8, data: [0.2, 0.4] },
      'value',
      [51, 102, 0, 255],
    ],
    ['a constant', { constant: true, data: [0.2, 0.4, 0.6] }, 'value', [51, 102, 153, 255]],
    ['an absent attribute', undefined, 'value', [0, 0, 0, 255]],
  ];
  for (const [name, value, expression, color] of VALUES) {
    it(`reads ${name}`, () => expectDrawn(attributeScene(value, expression), () => color));
  }

  it('reads a matrix by column', () => {
    const scene = attributeScene({ data: unit(range(9)) }, 'vec4(value[2], value[0].y)', 'mat3');
    expectDrawn(scene, () => [6, 7, 8, 1]);
  });

  for (const [type, bits] of [
    ['BYTE', 8],
    ['SHORT', 16],
  ]) {
    it(`allows both the old and the new rule for a normalized ${type}`, () => {
      const data = [-2, -1, 0, 2];
      const gain = 2 ** (bits - 4);
      const scene = attributeScene({ type, normalized: true, data }, `0.5 + ${gain}.0 * value`);
      for (const rule of [(c) => (2 * c + 1) / (2 ** bits - 1), (c) => c / (2 ** (bits - 1) - 1)]) {
        expectAccepted(
          scene,
          pictureOf(() => data.map((c) => 255 * (0.5 + gain * rule(c)))),
        );
      }
    });
  }

  it('advances an instanced attribute once in `divisor` instances, and draws them in order', () => {
    const draw = {
      vertex: `attribute vec4 position, tint; attribute float shift; varying vec4 color;
        void main() { gl_Position = position + vec4(shift, 0, 0, 0); color = tint; }`,
      fragment: SHOW_COLOR,
      instances: 5,
      attributes: {
        position: attribute(rectangle(0, 0, 4, SIZE).map(toClip)),
        shift: { size: 1, data: [0, 2, 4, 6, 8].map((pixels) => pixels / 8), divisor: 1 },
        tint: { ...attribute([RED, GREEN, BLUE].map(unit)), divisor: 2 },
      },
    };
    expectDrawn(sceneOf(draw, INSTANCING), (x) => [RED, GREEN, BLUE, NONE][x >> 2]);
  });

  it('reads a vertex past 65,535 through a 32-bit index', () => {
    const data = [...Array(2 * 65536).fill(0), -1, -1, 3, -1, -1, 3];
    const fields = { attributes: { position: { size: 2, data } }, indices: [65536, 65537, 65538] };
    const scene = sceneOf(solid(everywhere(), RED, fields), {
      extensions: ['OES_element_index_uint'],
    });
    expectNominal(scene, () => RED);
  });
});

describe('uniforms (ES 2.10.4)', () => {
  const LIGHTS = 'struct Light { float power; vec2 at; }; uniform Light lights[2];';
  const VALUES = [
    [
      'a matrix by column',
      'uniform mat2 m;',
      { m: [1, 2, 3, 4] },
      'vec4(m[0], m[1])',
      [1, 2, 3, 4],
    ],
    [
      'an array end to end',
      'uniform vec2 a[3];',
      { a: [1, 2, 3, 4] },
      'vec4(a[1], a[2])',
      [3, 4, 0, 0],
    ],
    [
      'any number but 0 as true',
      'uniform bvec4 b;',
      { b: [0, -2.5, true, false] },
      'vec4(b)',
      [0, 1, 1, 0],
    ],
    ['an absent one as zero', 'uniform ivec2 i, j;', { i: [7, 9] }, 'vec4(i, j)', [7, 9, 0, 0]],
    [
      'the members of structs',
      LIGHTS,
      { 'lights[0].power': 5, 'lights[1].at': [6, 7] },
      'vec4(lights[0].power, lights[1].power, lights[1].at)',
      [5, 0, 6, 7],
    ],
  ];
  for (const [name, declaration, uniforms, expression, color] of VALUES) {
    it(`takes ${name}`, () => {
      expectDrawn(uniformScene(declaration, uniforms, `${expression} / 255.0`), () => color);
    });
  }

  it('picks from an array by an index that only the vertex shader knows', () => {
    const draw = fullScreen(SHOW_COLOR, {
      vertex: `attribute vec4 position; uniform vec4 colors[3]; varying vec4 color;
        void main() { gl_Position = position; color = colors[int(position.w + 0.5)]; }`,
      uniforms: { colors: [RED, GREEN, BLUE].flatMap(unit) },
    });
    expectDrawn(sceneOf(draw), () => GREEN);
  });

  it('fills gl_DepthRange from the clamped range', () => {
    const fragment = highp(
      'void main() { gl_FragColor = vec4(gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff, 1); }',
    );
    expectDrawn(sceneOf(fullScreen(fragment, { state: { depthRange: [0.2, 3] } })), () => [
      51, 255, 204, 255,
    ]);
  });

  const flat = { width: 1, height: 1 };
  const textures = { flat, cube: { ...flat, faces: Array(6).fill({}) } };
  const MISFITS = [
    ['uniform vec3 u;', { u: [1, 2] }, /has 2 values.*vec3.*takes 3/],
    ['uniform float u;', { u: [1, 2] }, /has 2 values.*float.*takes 1/],
    ['uniform vec2 u[2];', { u: [1, 2, 3] }, /has 3 values.*up to 2 times 2/],
    ['uniform vec2 u[2];', { u: range(6) }, /has 6 values/],
    ['uniform int u;', { u: 1.5 }, /1.5 is no whole number/],
    ['uniform float u;', { u: 'flat' }, /names a texture.*float/],
    ['uniform sampler2D u;', { u: 0 }, /takes a texture's name/],
    ['uniform sampler2D u;', { u: 'cube' }, /"cube" is a cube map.*sampler2D/],
    ['uniform samplerCube u;', { u: 'flat' }, /"flat" is no cube map.*samplerCube/],
    ['uniform float u[2];', { 'u[1]': 1 }, /the whole array.*"u"/],
    [LIGHTS, { lights: range(6) }, /each member.*"lights\[0\].power"/],
  ];
  for (const [declaration, uniforms, reason] of MISFITS) {
    it(`refuses ${JSON.stringify(uniforms)} for ${declaration}`, () => {
      const scene = uniformScene(declaration, uniforms, 'vec4(1)', { textures });
      expect(() => validateShaders(scene))
        .to.throw(SceneError, reason)
        .with.property('field', `passes[0].draws[0].uniforms.${Object.keys(uniforms)[0]}`);
    });
  }
});

describe('a scene that does not fit its shaders', () => {
  it('warns of names that no shader declares, and suggests the nearest', () => {
    const draw = solid(everywhere(), RED, { uniforms: { colour: unit(RED) } });
    draw.attributes.positon = draw.attributes.position;
    expect(validateShaders(sceneOf(draw))).to.eql([
      'passes[0].draws[0].uniforms: no shader declares "colour"; did you mean "color"?',
      'passes[0].draws[0].attributes: no shader declares "positon"; did you mean "position"?',
    ]);
  });

  it('does not warn of a uniform that is declared and never read', () => {
    expect(validateShaders(uniformScene('uniform float idle;', { idle: 1 }))).to.eql([]);
  });

  it('takes no value from Object.prototype', () => {
    const scene = uniformScene(
      'uniform float toString, constructor;',
      {},
      'vec4(toString, constructor, 0, 1)',
    );
    expectDrawn(scene, () => [0, 0, 0, 255]);
  });

  for (const [type, size] of [
    ['vec4', 9],
    ['mat3', 4],
    ['mat4', 9],
  ]) {
    it(`refuses an attribute of size ${size} for a ${type}`, () => {
      expect(() => render(attributeScene({ data: range(size) }, 'vec4(1)', type)))
        .to.throw(SceneError, `is ${size}, but the shader declares ${type}`)
        .with.property('field', 'passes[0].draws[0].attributes.value.size');
    });
  }

  it('refuses to sample the texture that it draws to', () => {
    const scene = uniformScene(
      'uniform sampler2D image;',
      { image: 'image' },
      'texture2D(image, vec2(0))',
      {
        textures: { image: { width: 1, height: 1 } },
      },
    );
    scene.passes[0].target = 'image';
    expect(() => render(scene)).to.throw(SceneError, /samples "image" while drawing to it/);
  });

  it('names the draw, the stage and the line of a bad shader', () => {
    const scene = sceneOf([
      solid(everywhere(), RED),
      fullScreen('void main() {\n  gl_FragColor = 1;\n}'),
    ]);
    expect(() => render(scene))
      .to.throw(ShaderError)
      .that.includes({ field: 'passes[0].draws[1]', stage: 'fragment', line: 2 });
  });
});

describe('limits on work', () => {
  const LARGE = { width: 2048, height: 2048, ...INSTANCING };
  const BACK_ENDS = { render, allowedColors: (scene) => allowedColors(scene, DEVICE) };

  for (const [name, draw] of Object.entries(BACK_ENDS)) {
    it(`${name} refuses overdraw that would take hours`, () => {
      const scene = sceneOf(solid(everywhere(), RED, { instances: 100_000 }), LARGE);
      expect(() => draw(scene))
        .to.throw(SceneError, /past the limit of [\d,]+ shader operations/)
        .with.property('field', 'passes[0].draws[0]');
    });

    it(`${name} stops a loop that never ends, and names its line`, () => {
      const fragment = highp(
        'void main() { float sum = 0.0;',
        '  for (int i = 0; i < 1; i += 0) sum += gl_FragCoord.x;',
        '  gl_FragColor = vec4(sum); }',
      );
      expect(() => draw(sceneOf(fullScreen(fragment))))
        .to.throw(ShaderError)
        .that.includes({ field: 'passes[0].draws[0]', stage: 'fragment', line: 3 });
    });
  }

  it('counts the pixels of large points', () => {
    const vertex = 'void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 2048.0; }';
    const draw = solid(everywhere(), RED, {
      vertex,
      mode: 'POINTS',
      attributes: {},
      count: 10_000,
    });
    expect(() => render(sceneOf(draw, LARGE))).to.throw(SceneError, /shader operations/);
  });

  it('counts the pixels that triangles cover, and not those that they might', () => {
    const position = attribute([
      [0, 0],
      [1 / 512, 0],
      [0, 1 / 512],
    ]);
    const draw = solid(everywhere(), RED, { attributes: { position }, instances: 2000 });
    expect(render(sceneOf(draw, LARGE)).data.includes(255)).to.be.true;
  });

  it('refuses a viewport that GPUs clamp in their own ways', () => {
    const scene = sceneOf(solid(everywhere(), RED, { state: { viewport: [0, 0, 100_000, 16] } }));
    expect(() => render(scene))
      .to.throw(SceneError, /not modelled/)
      .with.property('field', 'passes[0].draws[0].state.viewport');
  });
});
