import { MAG_FILTERS, MIN_FILTERS, WRAP_MODES } from '../../scene/enums.js';
import {
  BLACK,
  BLUE,
  everywhere,
  expectAccepted,
  expectDrawn,
  expectNominal,
  fullScreen,
  GREEN,
  grey,
  highp,
  inBox,
  NONE,
  pictureOf,
  range,
  rectangle,
  RED,
  sceneOf,
  SIZE,
  solid,
  unit,
  weighted,
  WHITE,
} from './kit.js';
import { filtered, lookupScene, minified, noise, plainLevels } from './textures.js';

const NEAREST = { minFilter: 'NEAREST', magFilter: 'NEAREST' };
const CLAMPED = { wrapS: 'CLAMP_TO_EDGE', wrapT: 'CLAMP_TO_EDGE' };
const TRILINEAR = { minFilter: 'LINEAR_MIPMAP_LINEAR' };
/** With a trilinear filter, the grey tells the level of detail. */
const LADDER = plainLevels(32, (level) => grey(50 * level), TRILINEAR);

describe('texture filters and wrap modes (ES 3.7.6, 3.7.7)', () => {
  for (const filter of MAG_FILTERS) {
    WRAP_MODES.forEach((wrapS, index) => {
      const wrapT = WRAP_MODES[(index + 1) % 3];
      it(`samples ${filter} with ${wrapS} in s and ${wrapT} in t`, () => {
        const texture = noise(4, 2, { minFilter: filter, magFilter: filter, wrapS, wrapT });
        expectDrawn(lookupScene(texture, 'texture2D(image, 0.23 * p - 1.7)'), (x, y) =>
          filtered(texture, 0, filter, 0.23 * x - 1.7, 0.23 * y - 1.7),
        );
      });
    });
  }

  for (const coordinates of ['vec3(p, 23)', 'vec4(p, 5, 23)']) {
    it(`divides by the last component of ${coordinates}`, () => {
      const texture = noise(4, 4, { minFilter: 'LINEAR' });
      expectDrawn(lookupScene(texture, `texture2DProj(image, ${coordinates})`), (x, y) =>
        filtered(texture, 0, 'LINEAR', x / 23, y / 23),
      );
    });
  }
});

describe('the mip level (ES 3.7.7, 3.7.8)', () => {
  for (const minFilter of MIN_FILTERS) {
    it(`minifies with ${minFilter}, up to and past the last level`, () => {
      const texture = noise(16, 8, { minFilter, magFilter: 'NEAREST' });
      for (const lambda of [0.3, 0.7, 1.4, 2.6, 3.8, 5.2]) {
        const step = 2 ** lambda / 16;
        const lookup = `texture2D(image, vec2(${step} * p.x, 0.3))`;
        expectDrawn(lookupScene(texture, lookup), (x) => minified(texture, lambda, step * x, 0.3));
      }
    });
  }

  // In texels a pixel: du/dx, du/dy, dv/dx, dv/dy.
  const FOOTPRINTS = [
    [3, 0, 0, 3],
    [2, 0, 0, 7],
    [0, 5, 1, 0],
    [3, -4, 4, 3],
    [1, 6, 2, 8],
    [-6, 0, 0, 1],
  ];
  for (const [ux, uy, vx, vy] of FOOTPRINTS) {
    it(`takes the longer side of the footprint ${[ux, uy, vx, vy]}`, () => {
      const lambda = Math.log2(Math.max(Math.hypot(ux, vx), Math.hypot(uy, vy)));
      const lookup = `texture2D(image, mat2(${ux}, ${vx}, ${uy}, ${vy}) * p / 32.0)`;
      expectDrawn(lookupScene(LADDER, lookup), () => grey(50 * lambda));
    });
  }

  const LOD = {
    header: '#extension GL_EXT_shader_texture_lod : require',
    extensions: ['EXT_shader_texture_lod'],
  };
  const LEVELS = {
    'texture2D(image, p / 8.0, 1.5)': 3.5,
    'texture2D(image, p / 8.0, -0.75)': 1.25,
    'texture2D(image, p / 128.0, 3.0)': 1,
    'texture2DLodEXT(image, p, 2.2)': 2.2,
    'texture2DGradEXT(image, p, vec2(0.25, 0), vec2(0, 0.125))': 3,
  };
  for (const [lookup, lambda] of Object.entries(LEVELS)) {
    it(`reads level ${lambda} for ${lookup}`, () => {
      expectDrawn(lookupScene(LADDER, lookup, LOD), () => grey(50 * lambda));
    });
  }

  it('magnifies level 0 with the other filter', () => {
    const texture = noise(4, 4, { minFilter: 'NEAREST_MIPMAP_LINEAR', magFilter: 'LINEAR' });
    expectDrawn(lookupScene(texture, 'texture2D(image, 0.11 * p)'), (x, y) =>
      filtered(texture, 0, 'LINEAR', 0.11 * x, 0.11 * y),
    );
  });

  it('lets LINEAR give way to NEAREST_MIPMAP_LINEAR at level 0.5, or at 0 as drivers do', () => {
    const texture = { ...LADDER, minFilter: 'NEAREST_MIPMAP_LINEAR' };
    const scene = lookupScene(texture, `texture2D(image, vec2(p.x * ${2 ** 0.3 / 32}, 0.3))`);
    for (const level of [0, 0.3])
      expectAccepted(
        scene,
        pictureOf(() => grey(50 * level)),
      );
  });

  it('generates each level as the mean of four texels', () => {
    // Multiples of 16, so that no mean is rounded.
    const data = noise(4, 4).levels[0].map((byte) => byte & 0xf0);
    const texel = (i) => data.slice(4 * i, 4 * i + 4);
    const mean = (texels) =>
      weighted(
        texels.map(() => 1 / texels.length),
        texels.map(texel),
      );
    const texture = {
      width: 4,
      height: 4,
      data,
      generateMipmap: true,
      minFilter: 'NEAREST_MIPMAP_NEAREST',
    };
    const at = (level) => lookupScene(texture, `texture2DLodEXT(image, p / 16.0, ${level}.0)`, LOD);
    expectDrawn(at(1), (x, y) => mean([0, 1, 4, 5].map((i) => i + 2 * (x >> 3) + 8 * (y >> 3))));
    expectDrawn(at(2), () => mean(range(16)));
  });

  it('gives a vertex shader the level that it asks for (ES 2.10.5)', () => {
    const draw = fullScreen(highp('varying vec4 color; void main() { gl_FragColor = color; }'), {
      vertex: `attribute vec4 position; uniform sampler2D image; varying vec4 color;
        void main() { gl_Position = position; color = texture2DLod(image, vec2(0.3), 1.5); }`,
      uniforms: { image: 'image' },
    });
    expectDrawn(sceneOf(draw, { textures: { image: LADDER } }), () => grey(75));
  });
});

describe('cube maps (ES 3.7.5)', () => {
  // Table 3.11 turned round: the direction that gives sc = a and tc = b on each face.
  const DIRECTIONS = ['1, -b, -a', '-1, -b, a', 'a, 1, b', 'a, -1, -b', 'a, -b, 1', '-a, -b, -1'];
  const texelOf = (face, i, j) => [40 * face, 60 * i, 60 * j, 255];
  const faces = range(6).map((face) => ({
    data: range(16).flatMap((index) => texelOf(face, index % 4, index >> 2)),
  }));

  DIRECTIONS.forEach((direction, face) => {
    it(`shows face ${face} upright towards (${direction})`, () => {
      const header = '#define a (p.x / 8.0 - 1.0)\n#define b (p.y / 8.0 - 1.0)';
      const texture = { width: 4, height: 4, faces, ...NEAREST, ...CLAMPED };
      const scene = lookupScene(texture, `textureCube(image, 3.0 * vec3(${direction}))`, {
        header,
      });
      expectDrawn(scene, (x, y) => texelOf(face, x >> 2, y >> 2));
    });
  });
});

describe('texture formats (ES 3.6.2, 3.8.2)', () => {
  const FORMATS = [
    ['RGBA', 'UNSIGNED_BYTE', [10, 20, 30, 40], [10, 20, 30, 40]],
    ['RGB', 'UNSIGNED_BYTE', [10, 20, 30], [10, 20, 30, 255]],
    ['LUMINANCE_ALPHA', 'UNSIGNED_BYTE', [10, 20], [10, 10, 10, 20]],
    ['LUMINANCE', 'UNSIGNED_BYTE', [10], [10, 10, 10, 255]],
    ['ALPHA', 'UNSIGNED_BYTE', [10], [0, 0, 0, 10]],
    [
      'RGB',
      'UNSIGNED_SHORT_5_6_5',
      [0b00011_101000_11001],
      [3 / 31, 40 / 63, 25 / 31, 1].map((v) => 255 * v),
    ],
    ['RGBA', 'UNSIGNED_SHORT_4_4_4_4', [0x1a5c], [0x11, 0xaa, 0x55, 0xcc]],
    [
      'RGBA',
      'UNSIGNED_SHORT_5_5_5_1',
      [0b00011_10100_11001_0],
      [3 / 31, 20 / 31, 25 / 31, 0].map((v) => 255 * v),
    ],
  ];
  for (const [format, type, data, color] of FORMATS) {
    it(`expands ${format} ${type}`, () => {
      const texture = { width: 1, height: 1, format, type, data, ...NEAREST };
      expectDrawn(lookupScene(texture, 'texture2D(image, vec2(0.5))'), () => color);
    });
  }

  it('does not clamp a float texture', () => {
    const texture = { width: 1, height: 1, type: 'FLOAT', data: [-20, 300, 0.5, 7], ...NEAREST };
    const lookup = 'texture2D(image, vec2(0.5)) / vec4(-100, 500, 1.25, 7)';
    const scene = lookupScene(texture, lookup, { extensions: ['OES_texture_float'] });
    expectDrawn(scene, () => [51, 153, 102, 255]);
  });
});

describe('texture completeness (ES 3.7.10, 3.8.2)', () => {
  const green = (width, height, fields) => ({
    width,
    height,
    data: Array(width * height)
      .fill(GREEN)
      .flat(),
    ...fields,
  });
  const mipmapped = plainLevels(4, () => GREEN);
  const float = { width: 1, height: 1, type: 'FLOAT', data: unit(GREEN), minFilter: 'LINEAR' };
  const TEXTURES = [
    ['every level', mipmapped, GREEN],
    ['no last level', { ...mipmapped, levels: mipmapped.levels.slice(0, 2) }, BLACK],
    ['one level and the default filter', green(4, 4), BLACK],
    ['one level and no mip filter', green(4, 4, NEAREST), GREEN],
    ['one texel and the default filter', green(1, 1), GREEN],
    ['3×4 texels, clamped', green(3, 4, { ...NEAREST, ...CLAMPED }), GREEN],
    ['3×4 texels, repeated in t', green(3, 4, { ...NEAREST, wrapS: 'CLAMP_TO_EDGE' }), BLACK],
    ['3×4 texels and a mip filter', green(3, 4, CLAMPED), BLACK],
    ['floats and a linear filter', float, BLACK, ['OES_texture_float']],
    [
      'floats and OES_texture_float_linear',
      float,
      GREEN,
      ['OES_texture_float', 'OES_texture_float_linear'],
    ],
  ];
  for (const [name, texture, color, extensions = []] of TEXTURES) {
    it(`samples a texture with ${name} as ${color}`, () => {
      expectDrawn(lookupScene(texture, 'texture2D(image, vec2(0.4))', { extensions }), () => color);
    });
  }

  it('samples opaque black where no texture is bound', () => {
    const fragment =
      'uniform sampler2D image; void main() { gl_FragColor = texture2D(image, vec2(0)); }';
    expectDrawn(sceneOf(fullScreen(fragment)), () => BLACK);
  });
});

describe('render to texture (ES 4.4)', () => {
  const target = (fields) => ({ width: SIZE, height: SIZE, ...NEAREST, ...fields });
  const after = (passes, texture, lookup = 'texture2D(image, p / 16.0)', fields = {}) => {
    const scene = lookupScene(texture, lookup, fields);
    const earlier = passes.map((pass) => ({ target: 'image', ...pass }));
    return sceneOf([], { ...scene, passes: [...earlier, ...scene.passes] });
  };

  it("puts the window's bottom row at t = 0", () => {
    const pass = { clear: { color: unit(BLUE) }, draws: [solid(rectangle(1, 2, 5, 4), RED)] };
    expectDrawn(after([pass], target()), (x, y) => (inBox(x, y, 1, 2, 5, 4) ? RED : BLUE));
  });

  it("keeps a target's colour and depth between passes", () => {
    const state = { depthFunc: 'LESS' };
    const draws = [
      solid(rectangle(0, 0, 8, SIZE, 0.2), RED, { state }),
      solid(everywhere(0.6), GREEN, { state }),
    ];
    const passes = draws.map((draw) => ({ draws: [draw] }));
    expectDrawn(after(passes, target()), (x) => (x < 8 ? RED : GREEN));
  });

  it('rounds to the bits of the target', () => {
    const pass = { draws: [solid(everywhere(), [20, 100, 180, 250])] };
    const scene = after([pass], target({ type: 'UNSIGNED_SHORT_4_4_4_4' }));
    expectDrawn(scene, () => [1, 6, 11, 15].map((step) => 17 * step));
  });

  it('resolves 2×2 samples with one bilinear fetch', () => {
    const pass = { draws: [solid(rectangle(0, 0, 2.5, 4.5), WHITE)] };
    const texture = target({ width: 2 * SIZE, height: 2 * SIZE, minFilter: 'LINEAR' });
    const share = (centre, edge) => Math.sign(edge - centre) / 2 + 0.5;
    expectDrawn(after([pass], texture), (x, y) =>
      WHITE.map((v) => v * share(x, 2.5) * share(y, 4.5)),
    );
  });

  it('generates mipmaps again after the pass', () => {
    const pass = { draws: [solid(rectangle(0, 0, 4, SIZE), [200, 120, 40, 240])] };
    const scene = after(
      [pass],
      target({ ...TRILINEAR, generateMipmap: true }),
      'texture2D(image, 4.0 * p)',
    );
    expectNominal(scene, () => [50, 30, 10, 60]);
  });

  it('leaves the picture clear when every pass has a target', () => {
    const passes = [{ target: 'image', draws: [solid(everywhere(), RED)] }];
    expectNominal(sceneOf([], { textures: { image: target() }, passes }), () => NONE);
  });
});
