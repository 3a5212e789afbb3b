import { checker, NEAREST, renderTarget, REPEAT, texture } from '../../scene/builders/textures.js';
import type { Draw } from '../../scene/scene.js';
import type { Check, Drawing } from '../case.js';
import { findWrongCoverage, gridError, patternError } from '../kit/coverage.js';
import { pass, picture } from '../kit/drawing.js';
import { each, eachPair, family } from '../kit/family.js';
import { highp } from '../kit/shaders.js';
import {
  ADDITIVE,
  at,
  BLACK,
  fill,
  flat,
  PALETTE,
  ring,
  scalene,
  textured,
  textureWindow,
} from '../kit/shapes.js';
import { silhouette, SILHOUETTE_SIZE, SILHOUETTES, SLIVERS_AND_SOLID } from '../kit/silhouettes.js';

type Resolve = 'shader' | 'bilinear';

/** A bilinear fetch at the corner of four samples averages them, so half as many taps a side do. */
function oversampled(draw: Draw, factor: number, resolve: Resolve): Drawing {
  const taps = resolve === 'shader' ? factor : factor / 2;
  const samples = {
    ...renderTarget(SILHOUETTE_SIZE * factor),
    ...(resolve === 'shader' && NEAREST),
  };
  const fragment = highp`
    uniform highp sampler2D image;
    varying vec2 vUv;
    void main() {
      vec4 sum = vec4(0.0);
      for (int y = 0; y < ${taps}; y++) {
        for (int x = 0; x < ${taps}; x++) {
          vec2 inPixel = (vec2(x, y) + 0.5) / ${taps}.0 - 0.5;
          sum += texture2D(image, vUv + inPixel / ${SILHOUETTE_SIZE}.0);
        }
      }
      gl_FragColor = sum / ${taps * taps}.0;
    }`;
  const board = { ...texture(2, 2, checker()), ...NEAREST, ...REPEAT };
  return picture(
    { ...textured(undefined, 'samples'), fragment },
    {
      size: SILHOUETTE_SIZE,
      textures: draw.uniforms?.image ? { samples, board } : { samples },
      before: [pass(draw, { target: 'samples', clear: { color: BLACK } })],
    },
  );
}

function agreesWithShader(draw: Draw, factor: number, resolve: Resolve): Check[] {
  const other = (): Drawing => oversampled(draw, factor, 'shader');
  const claim = 'It agrees with averaging the samples one by one.';
  return resolve === 'bilinear' ? [{ kind: 'alike', claim, other }] : [];
}

function multisampled(draws: Draw[]): Drawing {
  return picture(draws, { size: SILHOUETTE_SIZE, antialias: true, clear: { color: BLACK } });
}

/** Bounds cannot pin a pixel that an edge crosses, so the slivers need a solid triangle beside them. */
const MULTISAMPLED = { ...SILHOUETTES, slivers: SLIVERS_AND_SOLID };

/** Squares of about three quarters of a pixel, which one sample a pixel turns into moiré. */
const FINE_CHECKER = textured(textureWindow(0.013, 0.029, 10.71, 11.37), 'board');

export const boxFilter = family('box-filter', 'ES 3.5.1', [
  eachPair([2, 4, 8], ['shader', 'bilinear'] as const, (factor, resolve) => {
    const how = `${factor}×${factor} samples, averaged ${resolve === 'shader' ? 'in a shader' : 'by bilinear fetches'},`;
    const id = (subject: string): string => `${subject}-${factor}x${factor}-${resolve}`;
    return [
      ...each(SILHOUETTES, (name, triangles) => ({
        id: id(name),
        proves: `${how} measure how much of each pixel a triangle covers.`,
        drawing: () => oversampled(silhouette(triangles), factor, resolve),
        checks: [
          {
            kind: 'picture',
            claim: `Each pixel is within 1/${2 * factor} of the exact area for each edge that crosses it.`,
            verify: (image) => findWrongCoverage(image, triangles, gridError(factor ** 2)),
          },
          ...agreesWithShader(silhouette(triangles), factor, resolve),
        ],
      })),
      {
        id: id('fine-checker'),
        proves: `${how} turn a checker finer than the pixels towards its mean colour.`,
        spec: 'ES 3.7.7',
        drawing: () => oversampled(FINE_CHECKER, factor, resolve),
        checks: agreesWithShader(FINE_CHECKER, factor, resolve),
      },
    ];
  }),
  each(MULTISAMPLED, (name, triangles) => ({
    id: `${name}-multisampled`,
    proves: 'A multisampled picture shows how much of each pixel a triangle covers.',
    spec: 'ES 3.5.3',
    drawing: () => multisampled([silhouette(triangles)]),
    checks: [
      {
        kind: 'picture',
        claim: 'Each pixel is as near to the exact area as the number of samples allows.',
        verify: (image, samples) => findWrongCoverage(image, triangles, patternError(samples)),
      },
    ],
  })),
  {
    id: 'shared-edges-multisampled',
    proves: 'Each sample on a shared edge belongs to one triangle, so a fan shows no seams.',
    spec: 'ES 3.5.3',
    drawing: () => {
      const rim = ring(7, [16, 16], [15]);
      const fan = flat([at(14.25, 17.5), ...rim, rim[0]], [0.45, 0.3, 0.2, 0], ADDITIVE);
      return multisampled([{ ...fan, mode: 'TRIANGLE_FAN' }]);
    },
  },
  {
    id: 'intersection-multisampled',
    proves: 'Depth is tested for each sample, so the line where triangles cross is smooth too.',
    spec: 'ES 3.2',
    drawing: () => {
      const state = { depthFunc: 'LESS' } as const;
      return multisampled([fill(PALETTE[2], state), flat(scalene(), PALETTE[0], state)]);
    },
  },
]);
