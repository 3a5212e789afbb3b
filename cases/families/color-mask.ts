import type { ColorMask, State } from '../../scene/scene.js';
import { showDepth } from '../kit/buffers.js';
import { picture, tile } from '../kit/drawing.js';
import { each, family, times } from '../kit/family.js';
import { flat, gradient, scalene, shaded, WHITE } from '../kit/shapes.js';

const maskOf = (bits: number): ColorMask =>
  times(4, (channel) => ((bits >> channel) & 1) === 1) as ColorMask;

const STATES: Record<string, State> = {
  replacing: {},
  blending: { blendFunc: ['SRC_ALPHA', 'ONE_MINUS_DST_ALPHA'] },
};

export const colorMask = family('color-mask', 'ES 4.2.2', [
  each(STATES, (name, state) => ({
    id: `all-masks-${name}`,
    proves: `When ${name}, each of the sixteen masks writes its channels and leaves the others.`,
    drawing: () =>
      picture(
        times(16, (i) => gradient({ ...state, viewport: tile(i, 4), colorMask: maskOf(i) })),
        { clear: { color: [0.7, 0.45, 0.85, 0.3] } },
      ),
  })),
  {
    id: 'depth-only',
    proves: 'With every channel masked, depth is still written.',
    drawing: () =>
      picture([shaded(scalene(), { depthFunc: 'LESS', colorMask: maskOf(0) }), showDepth()]),
  },
  {
    id: 'depth-only-without-output',
    proves: 'A fragment shader that writes no colour still makes a depth pass.',
    spec: 'GLSL 7.2',
    drawing: () => {
      const draw = flat(scalene(), WHITE, { depthFunc: 'LESS', colorMask: maskOf(0) });
      return picture([{ ...draw, fragment: 'void main() {}', uniforms: {} }, showDepth()]);
    },
  },
]);
