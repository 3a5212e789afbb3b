import { screenQuad } from '../../scene/builders/meshes.js';
import {
  levelColors,
  levelRamp,
  mipmapped,
  noise,
  type Pattern,
  REPEAT,
  texture,
  waves,
} from '../../scene/builders/textures.js';
import { MAG_FILTERS, MIN_FILTERS, type TextureFormat } from '../../scene/enums.js';
import type { Texture } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { picture } from '../kit/drawing.js';
import { each, eachPair, family, slug } from '../kit/family.js';
import {
  recedingFloor,
  scaleChart,
  type Slopes,
  U_ALONG_X,
  V_ALONG_Y,
} from '../kit/scale-chart.js';
import { highp } from '../kit/shaders.js';
import { showTexture, textured } from '../kit/shapes.js';

const MIP_FILTERS = MIN_FILTERS.filter((filter) => filter.includes('MIPMAP'));

const DIRECTIONS: Record<string, Slopes> = {
  'u-along-x': U_ALONG_X,
  'u-along-y': [0, -1, 0, 0],
  'v-along-x': [0, 0, -1, 0],
  'v-along-y': V_ALONG_Y,
  'u-oblique': [0.6, 1, 0, 0],
  'v-oblique': [0, 0, -1, 0.8],

  stretched: [0.125, 0, 0, 1],
};

/** Its averages differ from place to place at every level, and from any one texel. */
const grainy: Pattern = (x, y) =>
  noise(6)(x, y, 0).map((grain, i) => (grain >> 1) + (waves(23)(x, y, 0)[i] >> 1));

const levels = (width = 32, height = width): Texture => mipmapped(width, height, levelColors);

function chart(image: Texture, slopes: Slopes, first = -0.7, last = 5.8): Drawing {
  return showTexture(image, scaleChart(image, slopes, first, last));
}

function biased(bias: number, slope: number): Drawing {
  const image = levels(64, 2);
  const draw = {
    ...textured(scaleChart(image, U_ALONG_X, -1.2, 6.4)),
    fragment: highp`
      uniform highp sampler2D image;
      uniform float bias, slope;
      varying vec2 vUv;
      void main() { gl_FragColor = texture2D(image, vUv, bias + slope * floor(gl_FragCoord.x / 4.0)); }`,
    uniforms: { image: 'image', bias, slope },
  };
  return picture(draw, { textures: { image } });
}

export const mipLevel = family('mip-level', 'ES 3.7.7', [
  each(DIRECTIONS, (name, slopes) => ({
    id: `scales-${name}`,
    proves: `The level follows log2 of the scale when du/dx, du/dy, dv/dx, dv/dy are as ${slopes.join(', ')}.`,
    drawing: () => chart(levels(), slopes),
  })),
  [0, 15, 45, 110].map((degrees) => ({
    id: `rotated-${degrees}`,
    proves: `Turned by ${degrees}°, the scale factor stays between max(mu, mv) and mu + mv.`,
    drawing: () => {
      const [sin, cos] = [Math.sin, Math.cos].map((f) => f((degrees * Math.PI) / 180));
      return chart(mipmapped(32, 32, levelRamp), [cos, -sin, sin, cos]);
    },
  })),
  MIN_FILTERS.map((minFilter) => ({
    id: slug('filter', minFilter),
    proves: `${minFilter} takes the right texels from the right levels.`,
    drawing: () => chart({ ...mipmapped(32, 8, noise(4)), minFilter }, U_ALONG_X, 0.6, 4.4),
  })),
  MIP_FILTERS.map((minFilter) => ({
    id: slug('floor', minFilter),
    proves: `On a receding floor, ${minFilter} chooses its levels anew for each pixel.`,
    drawing: () => recedingFloor({ ...levels(2, 32), minFilter }, 0),
  })),
  {
    id: 'floor-both-axes',
    proves: 'On a receding floor, the faster coordinate sets the level.',
    drawing: () => recedingFloor(levels(), 0.5),
  },
  {
    id: 'nearest-level-thresholds',
    proves: 'The nearest level changes when the level of detail passes a half, not an integer.',
    drawing: () => chart({ ...levels(2, 16), minFilter: 'LINEAR_MIPMAP_NEAREST' }, V_ALONG_Y, 0, 3),
  },
  {
    id: 'blend-weights',
    proves: 'Between two levels, the weight is the fraction of the level of detail all the way.',
    drawing: () => chart(levels(16, 2), U_ALONG_X, 1, 2),
  },
  [-1.5, -0.3, 0.4, 2.25].map((bias) => ({
    id: slug('bias', bias),
    proves: `A bias of ${bias} is added to the level of detail before it is clamped.`,
    spec: 'GLSL 8.7',
    drawing: () => biased(bias, 0),
  })),
  {
    id: 'bias-varying',
    proves: 'The bias may differ across a draw.',
    spec: 'GLSL 8.7',
    drawing: () => biased(-1, 0.37),
  },
  eachPair(MAG_FILTERS, MIN_FILTERS, (magFilter, minFilter) =>
    minFilter.startsWith(magFilter)
      ? []
      : {
          id: slug('switch', magFilter, 'to', minFilter),
          proves: `${magFilter} magnification gives way to ${minFilter} at the switch-over point.`,
          spec: 'ES 3.7.8',
          drawing: () =>
            chart({ ...mipmapped(8, 4, noise(5)), magFilter, minFilter }, U_ALONG_X, -1.1, 1.3),
        },
  ),
  each({ wide: [64, 4], tall: [4, 64], row: [512, 1], column: [1, 512] }, (name, [width, height]) =>
    each({ u: U_ALONG_X, v: V_ALONG_Y }, (axis, slopes) => ({
      id: `non-square-${name}-${axis}`,
      proves: `In a ${width}×${height} texture, ${axis} is scaled by its own side, down to the last level.`,
      drawing: () =>
        chart(levels(width, height), slopes, -0.4, Math.log2(Math.max(width, height)) + 0.9),
    })),
  ),
  each({ square: [16, 16], wide: [32, 4], tall: [2, 16] }, (name, [width, height]) => ({
    id: `generated-${name}`,
    proves: `generateMipmap fills every level of a ${width}×${height} texture with averages of the base.`,
    spec: 'ES 3.7.11',
    drawing: () =>
      chart(
        {
          ...texture(width, height, grainy),
          ...REPEAT,
          generateMipmap: true,
          minFilter: 'LINEAR_MIPMAP_NEAREST',
        },
        width < height ? V_ALONG_Y : U_ALONG_X,
        0.1,
        4.9,
      ),
  })),
  {
    id: 'generated-over-old-levels',
    proves: 'generateMipmap replaces levels that were uploaded, and leaves the base alone.',
    spec: 'ES 3.7.11',
    drawing: () =>
      chart({ ...mipmapped(8, 8, noise(7)), generateMipmap: true }, U_ALONG_X, -1, 3.5),
  },
  {
    id: 'computed-coordinate',
    proves: 'The level comes from the coordinate that the shader computes, not from the varying.',
    spec: 'ES 3.8.2',
    drawing: () =>
      picture(
        {
          ...textured(screenQuad()),
          fragment: highp`
            uniform highp sampler2D image;
            varying vec2 vUv;
            void main() { gl_FragColor = texture2D(image, vec2(0.4 * exp2(3.0 * vUv.y), 0.5)); }`,
        },
        { size: 64, textures: { image: levels(128, 1) } },
      ),
  },
  each({ RGB: 3, LUMINANCE_ALPHA: 2 }, (format, components) => ({
    id: slug('generated', format),
    proves: `generateMipmap averages each component of a ${format} texture by itself.`,
    spec: 'ES 3.7.11',
    drawing: () => {
      const base = texture(16, 2, (x, y) => grainy(x, y, 0).slice(0, components));
      const mipmaps = { generateMipmap: true, minFilter: 'NEAREST_MIPMAP_NEAREST' } as const;
      return chart(
        { ...base, ...REPEAT, ...mipmaps, format: format as TextureFormat },
        U_ALONG_X,
        0.1,
        3.9,
      );
    },
  })),
  each({ vec3: 'vec3(vUv * q, q)', vec4: 'vec4(vUv * q, 7.0, q)' }, (type, coordinate) => ({
    id: `projected-${type}`,
    proves: 'texture2DProj takes the level from the coordinates after it has divided them.',
    spec: 'GLSL 8.7',
    drawing: () => {
      const image = levels(32, 2);
      const fragment = highp`
        uniform highp sampler2D image;
        uniform float q;
        varying vec2 vUv;
        void main() { gl_FragColor = texture2DProj(image, ${coordinate}); }`;
      const draw = textured(scaleChart(image, U_ALONG_X, -0.7, 5.8));
      return picture(
        { ...draw, fragment, uniforms: { image: 'image', q: 3 } },
        { textures: { image } },
      );
    },
  })),
]);
