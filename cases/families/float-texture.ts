import type { Mesh } from '../../scene/builders/meshes.js';
import { scatter } from '../../scene/builders/scatter.js';
import {
  mipmapped,
  NEAREST,
  type Pattern,
  renderTarget,
  texture,
} from '../../scene/builders/textures.js';
import type { Extension, TextureFormat } from '../../scene/enums.js';
import type { Pass, Texture } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import type { Range } from '../kit/chart.js';
import { pass, picture } from '../kit/drawing.js';
import { each, family, slug, times } from '../kit/family.js';
import { scaleChart, U_ALONG_X } from '../kit/scale-chart.js';
import { highp } from '../kit/shaders.js';
import { ADDITIVE, fill, flat, scalene, textured } from '../kit/shapes.js';

const WIDE: Range = [-3, 5];

function between([low, high]: Range, components = 4): Pattern {
  return (x, y, level) =>
    times(
      components,
      (i) => low + ((high - low) * Math.floor(256 * scatter(x, y, level, i))) / 256,
    );
}

interface Options {
  range?: Range;
  needs?: Extension[];
  before?: Pass[];
  mesh?: Mesh;
}

function shown(image: Texture, { range = WIDE, needs = [], before, mesh }: Options = {}): Drawing {
  const fragment = highp`
    uniform highp sampler2D image;
    uniform vec2 range;
    varying vec2 vUv;
    void main() { gl_FragColor = (texture2D(image, vUv) - range.x) / (range.y - range.x); }`;
  return picture(
    { ...textured(mesh), fragment, uniforms: { image: 'image', range } },
    {
      extensions: ['OES_texture_float', ...needs],
      textures: { image: { ...image, type: 'FLOAT' } },
      before,
    },
  );
}

const COMPONENTS = { RGBA: 4, RGB: 3, LUMINANCE_ALPHA: 2, LUMINANCE: 1, ALPHA: 1 };
const LINEAR: Extension[] = ['OES_texture_float_linear'];

export const floatTexture = family('float-texture', 'OES_texture_float', [
  each(COMPONENTS, (format, components) => ({
    id: slug(format),
    proves: `${format} float texels keep values below 0 and above 1.`,
    drawing: () =>
      shown({
        ...texture(8, 8, between(WIDE, components)),
        ...NEAREST,
        format: format as TextureFormat,
      }),
  })),
  each<Range>(
    { 'fine-digits': [64, 65], huge: [-(2 ** 30), 2 ** 30], tiny: [0, 2 ** -30] },
    (id, range) => ({
      id,
      proves: `Float texels from ${range.join(' to ')} keep digits or magnitudes that a half float would lose.`,
      drawing: () => shown({ ...texture(8, 8, between(range)), ...NEAREST }, { range }),
    }),
  ),
  {
    id: 'bilinear',
    proves: 'Float texels are filtered without being clamped.',
    spec: 'OES_texture_float_linear',
    drawing: () => shown(texture(4, 4, between(WIDE)), { needs: LINEAR }),
  },
  {
    id: 'trilinear',
    proves: 'Levels of a float texture are blended without being clamped.',
    spec: 'OES_texture_float_linear',
    drawing: () => {
      const image = mipmapped(8, 2, between(WIDE));
      return shown(image, { needs: LINEAR, mesh: scaleChart(image, U_ALONG_X, 0.2, 2.8) });
    },
  },
  {
    id: 'target',
    proves: 'Colours drawn into a float texture are not clamped.',
    spec: 'WEBGL_color_buffer_float',
    drawing: () =>
      shown(
        { ...renderTarget(32), ...NEAREST },
        {
          needs: ['WEBGL_color_buffer_float'],
          before: [
            pass([fill([-2, 0.5, 3, 4.5]), flat(scalene(), [4, -1, -2.5, 2])], { target: 'image' }),
          ],
        },
      ),
  },
  {
    id: 'target-fine-digits',
    proves: 'A float target keeps digits that a half float would lose.',
    spec: 'WEBGL_color_buffer_float',
    drawing: () =>
      shown(
        { ...renderTarget(32), ...NEAREST },
        {
          range: [64, 65],
          needs: ['WEBGL_color_buffer_float'],
          before: [
            pass(
              [fill([64.03, 64.41, 64.72, 64.97]), flat(scalene(), [64.9, 64.16, 64.28, 64.6])],
              { target: 'image' },
            ),
          ],
        },
      ),
  },
  {
    id: 'target-blended',
    proves: 'Blending into a float texture clamps neither the source nor the sum.',
    spec: 'EXT_float_blend',
    drawing: () =>
      shown(
        { ...renderTarget(32), ...NEAREST },
        {
          needs: ['WEBGL_color_buffer_float', 'EXT_float_blend'],
          before: [
            pass([fill([-2, 0.5, 3, 2.5]), flat(scalene(), [4, -3, -2.5, 2], ADDITIVE)], {
              target: 'image',
            }),
          ],
        },
      ),
  },
]);
