import { corners, quad } from '../../scene/builders/meshes.js';
import type { Image } from '../../scene/image.js';
import type { Draw, Rectangle } from '../../scene/scene.js';
import { picture, tile } from '../kit/drawing.js';
import { each, family, times } from '../kit/family.js';
import { glsl, highp } from '../kit/shaders.js';
import {
  asQuad,
  at,
  BLACK,
  box,
  colorOf,
  depthOf,
  flat,
  gradient,
  patches,
  scalene,
  shaded,
  throughTexture,
  WHOLE,
} from '../kit/shapes.js';

const ODD_PICTURE = { width: 45, height: 31 };
const VIEWPORTS: Record<string, Rectangle> = {
  whole: [0, 0, 45, 31],
  offset: [9, 4, 32, 16],
  'odd-sized': [2, 5, 27, 19],
  'one-column': [20, 1, 1, 29],
  'one-row': [3, 12, 39, 1],
  'off-bottom-left': [-13, -6, 36, 28],
  'off-top-right': [17, 11, 41, 34],
  'larger-than-picture': [-40, -25, 128, 90],
};

const FRAG_COORD = {
  xy: ['counts pixels from the bottom left', 'vec4(p.xy / vec2(45.0, 31.0), fract(p.xy * 0.1875))'],
  centers: ['is at halves, not integers', 'vec4(fract(p.xy), fract(p.yx * 0.5))'],
  z: ['holds window depth in z', 'vec4(p.z, 1.0 - p.z, p.z * p.z, 1.0)'],
  w: ['holds 1/w in w', 'vec4(p.w * 0.5, 0.25 / p.w, p.w - 0.5, 1.0)'],
};

const DEPTH_RANGES: Record<string, [number, number]> = {
  near: [0, 0.3],
  middle: [0.25, 0.6],
  far: [0.8, 1],
  empty: [0.4, 0.4],
  clamped: [-0.5, 1.75],
};

function showing(color: string, viewport: Rectangle): Draw {
  return {
    ...depthOf(scalene([0.5, 4, 1.5]), { viewport }),
    fragment: highp`
      void main() {
        vec4 p = gl_FragCoord;
        gl_FragColor = ${color};
      }`,
  };
}

/** The covered pixels of the worked example must be centred on (500, 250), at depth 2/3. */
function findMisplacedExample({ width, height, data }: Image): string | undefined {
  const covered: string[] = [];
  for (let pixel = 0; pixel < width * height && covered.length <= 4; pixel++) {
    const depth = data[4 * pixel + 2];
    if (depth === 0) continue;
    if (Math.abs(depth - 170) > 1) return `The depth is ${(depth / 255).toFixed(3)}, not 0.667.`;
    covered.push(`(${pixel % width}, ${height - 1 - Math.floor(pixel / width)})`);
  }
  const [found, expected] = [covered.join(' '), '(499, 250) (500, 250) (499, 249) (500, 249)'];
  return found === expected ? undefined : `It covers ${found || 'nothing'}, not ${expected}.`;
}

export const viewportMapping = family('viewport-mapping', 'ES 2.12.1', [
  each(VIEWPORTS, (name, viewport) => ({
    id: name,
    proves: `NDC from -1 to 1 spans exactly the viewport ${viewport.join(', ')}.`,
    drawing: () => picture([gradient({ viewport }), shaded(scalene(), { viewport })], ODD_PICTURE),
  })),
  {
    id: 'one-pixel',
    proves: 'A 1×1 viewport draws one pixel, with the varyings of NDC (0, 0).',
    drawing: () =>
      picture(
        times(12, (i) => shaded(scalene([1, 1 + i, 3]), { viewport: [i, (i * 5) % 12, 1, 1] })),
        { size: 12 },
      ),
  },
  {
    id: 'confines-triangles',
    proves: 'A triangle far larger than the viewport stops at its sides, with no scissor.',
    spec: 'ES 2.13',
    drawing: () =>
      picture(shaded([at(-40, -9), at(90, -20), at(10, 99)], { viewport: [5, 9, 19, 14] })),
  },
  {
    id: 'changes-between-draws',
    proves: 'Each draw takes the viewport set for it, and an empty viewport draws nothing.',
    drawing: () =>
      picture([
        ...times(4, (i) => shaded(scalene([1, 2, 1 + i]), { viewport: tile(i, 2) })),
        gradient({ viewport: [8, 8, 0, 16] }),
      ]),
  },
  each({ 'an-eighth': 1 / 8, 'a-sixty-fourth': 1 / 64 }, (name, margin) => ({
    id: `pixel-centers-by-${name}`,
    proves: `An edge ${margin} of a pixel from a centre, on any side, decides whether it is drawn.`,
    spec: 'ES 3.5.1',
    drawing: () =>
      picture(
        times(16, (i) => {
          const [x, y] = tile(i, 4);
          const [left, bottom, right, top] = times(
            4,
            (side) => ((i >> side) & 1 ? 1 : -1) * margin,
          );
          const square = box([
            x + 1.5 + left,
            y + 1.5 + bottom,
            4 + right - left,
            4 + top - bottom,
          ]);
          return asQuad(flat(square, colorOf(i)));
        }),
      ),
  })),
  each(FRAG_COORD, (name, [claim, color]) => ({
    id: `frag-coord-${name}`,
    proves: `gl_FragCoord ${claim}.`,
    spec: 'ES 3.8.2',
    drawing: () => picture(showing(color, VIEWPORTS.whole), ODD_PICTURE),
  })),
  {
    id: 'frag-coord-in-offset-viewport',
    proves: 'gl_FragCoord is relative to the window, not to the viewport.',
    spec: 'ES 3.8.2',
    drawing: () => picture(showing(FRAG_COORD.xy[1], [11, 6, 33, 24]), ODD_PICTURE),
  },
  each(DEPTH_RANGES, (name, depthRange) => ({
    id: `depth-range-${name}`,
    proves: `depthRange(${depthRange.join(', ')}) maps NDC z linearly between its clamped ends.`,
    drawing: () => picture(depthOf(scalene([1, 3, 2]), { depthRange })),
  })),
  {
    id: 'depth-range-uniform',
    proves: 'gl_DepthRange holds the near and far values and their difference, in both stages.',
    spec: 'GLSL 7.5',
    drawing: () =>
      picture(
        Object.values(DEPTH_RANGES).map((depthRange, i) => ({
          ...asQuad(depthOf(box(WHOLE), { depthRange, viewport: [6 * i, 0, 6, 32] })),
          vertex: glsl`
            attribute vec4 position;
            varying vec3 vRange;
            void main() {
              gl_Position = position;
              vRange = vec3(gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff);
            }`,
          fragment: highp`
            varying vec3 vRange;
            void main() {
              vec3 range = vec3(gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff);
              gl_FragColor = vec4(gl_FragCoord.y < 16.0 ? vRange : range, 1.0);
            }`,
        })),
      ),
  },
  {
    id: 'textbook-example',
    proves:
      'Clip (0, -1, 2/3, 2) in a 1000×1000 viewport is (499.5, 249.5, 0.667) where pixel centres are integers, and so (500, 250, 0.667) in GL.',
    drawing: () =>
      picture(
        {
          vertex: glsl`
            uniform vec4 clip;
            attribute vec2 pixels;
            varying vec2 vPixels;
            void main() {
              gl_Position = clip + vec4(pixels / 500.0 * clip.w, 0.0, 0.0);
              vPixels = pixels;
            }`,
          fragment: highp`
            varying vec2 vPixels;
            void main() { gl_FragColor = vec4(0.5 + 0.5 * vPixels, gl_FragCoord.zw); }`,
          ...quad({ pixels: corners(-0.75, -0.75, 0.75, 0.75) }),
          uniforms: { clip: [0, -1, 2 / 3, 2] },
        },
        { size: 1000, clear: { color: BLACK } },
      ),
    checks: [
      {
        kind: 'picture',
        claim: 'A small square about the vertex covers the four pixels that meet at (500, 250).',
        verify: findMisplacedExample,
      },
    ],
  },
  each({ wide: [2040, 3], tall: [3, 2040] }, (name, [width, height]) => ({
    id: `${name}-picture`,
    proves: `Edges land on the right pixel all along a viewport of ${width}×${height}.`,
    drawing: () => {
      const bands = times(16, (i): Rectangle =>
        width > height ? [2 * i, 0, 1.25, 32] : [0, 2 * i, 32, 1.25],
      );
      return picture(patches(bands), { width, height });
    },
  })),
  {
    id: 'frag-coord-in-a-texture',
    proves: 'In a texture, gl_FragCoord counts from row t = 0.',
    spec: 'ES 4.4.7',
    drawing: () => throughTexture(showing(FRAG_COORD.xy[1], WHOLE)),
  },
]);
