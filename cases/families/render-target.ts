import {
  NEAREST,
  noise,
  renderTarget as target,
  texture,
  waves,
} from '../../scene/builders/textures.js';
import { DEPTH_FORMATS } from '../../scene/enums.js';
import type { Draw, Pass, Texture } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { showDepth, showStencil, stencilColumns } from '../kit/buffers.js';
import { pass, picture, withState } from '../kit/drawing.js';
import { each, family, slug, times } from '../kit/family.js';
import { scaleChart, U_ALONG_X } from '../kit/scale-chart.js';
import { highp } from '../kit/shaders.js';
import { fill, gradient, PALETTE, scalene, shaded, textured } from '../kit/shapes.js';

const sharp = (width = 32, height = width): Texture => ({ ...target(width, height), ...NEAREST });
const into = (draws: Draw | Draw[], name = 'image'): Pass => pass(draws, { target: name });

/** The texture `image`, after some passes, pixel for pixel. */
function shown(before: Pass[], image = sharp(), others = {}): Drawing {
  return picture(textured(), {
    width: image.width,
    height: image.height,
    textures: { image, ...others },
    before,
  });
}

const SMEAR = highp`
  uniform highp sampler2D image;
  varying vec2 vUv;
  void main() {
    gl_FragColor = mix(texture2D(image, vUv.yx), texture2D(image, vUv + vec2(0.125, 0.0)).gbra, 0.25);
  }`;

const LESS = { depthFunc: 'LESS' } as const;

export const renderTarget = family('render-target', 'ES 4.4.3', [
  each({ square: [32, 32], 'odd-sized': [37, 19], 'one-row': [48, 1] }, (id, [width, height]) => ({
    id,
    proves: `What is drawn into a ${width}×${height} texture is there to sample, the same way up.`,
    drawing: () => shown([into([gradient(), shaded(scalene([1, 2, 3]))])], sharp(width, height)),
  })),
  DEPTH_FORMATS.map((depthFormat) => ({
    id: slug('keeps', depthFormat),
    proves: `A texture's ${depthFormat} buffer keeps its depths while the picture is drawn to.`,
    drawing: () =>
      shown(
        [
          into(shaded(scalene(), LESS)),
          pass(fill(PALETTE[0], LESS, 0.05)),
          into(fill(PALETTE[4], LESS)),
        ],
        { ...sharp(), depthFormat },
      ),
  })),
  {
    id: 'stencil',
    proves: 'A texture has a stencil buffer of its own.',
    drawing: () =>
      shown([into(stencilColumns()), pass([], { clear: { stencil: 0x0f } }), into(showStencil())]),
  },
  {
    id: 'over-uploaded-texels',
    proves: 'Drawing into a texture blends with its uploaded texels, and leaves the rest of them.',
    drawing: () =>
      shown([into(shaded(scalene(), { blendFunc: ['SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA'] }))], {
        ...texture(16, 16, noise(13)),
        ...NEAREST,
      }),
  },
  {
    id: 'viewport-and-scissor',
    proves: 'In a texture, the viewport and the scissor box count from row t = 0.',
    drawing: () =>
      shown([
        into([fill(PALETTE[3]), gradient({ viewport: [3, 2, 24, 17], scissor: [7, 5, 25, 9] })]),
      ]),
  },
  {
    id: 'ping-pong',
    proves: 'Two textures can take turns as source and target, each pass seeing the last.',
    drawing: () => {
      const names = ['image', 'other'];
      const turns = times(4, (i) =>
        into({ ...textured(undefined, names[i % 2]), fragment: SMEAR }, names[1 - (i % 2)]),
      );
      return shown(turns, { ...texture(16, 16, waves(16)), ...NEAREST }, { other: sharp(16) });
    },
  },
  {
    id: 'redrawn-after-use',
    proves: 'A draw sees the texture as it was then, though a later pass overwrites it.',
    drawing: () => {
      const half = (x: number): Pass => pass(withState(textured(), { scissor: [x, 0, 16, 32] }));
      return {
        width: 32,
        height: 32,
        textures: { image: sharp() },
        passes: [into(gradient()), half(0), into(shaded(scalene())), half(16)],
      };
    },
  },
  {
    id: 'mipmapped',
    proves: 'Mipmaps generated from a drawn texture hold what was drawn.',
    spec: 'ES 3.7.11',
    drawing: () => {
      const image: Texture = {
        ...target(16),
        generateMipmap: true,
        minFilter: 'LINEAR_MIPMAP_NEAREST',
      };
      return picture(textured(scaleChart(image, U_ALONG_X, 0.1, 3.9)), {
        textures: { image },
        before: [into(gradient())],
      });
    },
  },
  {
    id: 'without-alpha',
    proves: 'An RGB target has an alpha of 1, for blending and for sampling.',
    spec: 'ES 4.1.6',
    drawing: () =>
      shown(
        [
          into([
            gradient(),
            shaded(scalene(), { blendFunc: ['DST_ALPHA', 'ONE_MINUS_DST_ALPHA'] }),
          ]),
        ],
        { ...sharp(), format: 'RGB' },
      ),
  },
  {
    id: 'depth-state-and-mask',
    proves: 'The depth range, polygon offset and colour mask apply in a texture too.',
    drawing: () =>
      shown([
        into([
          shaded(scalene(), { ...LESS, depthRange: [0.2, 0.7], polygonOffset: [6, 0] }),
          withState(showDepth(), { colorMask: [true, false, true, true] }),
        ]),
      ]),
  },
]);
