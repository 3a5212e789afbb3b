import type { Draw, State } from '../../scene/scene.js';
import { picture } from '../kit/drawing.js';
import { each, family } from '../kit/family.js';
import { glsl, highp } from '../kit/shaders.js';
import { fill, gradient, PALETTE } from '../kit/shapes.js';

/** Single pixels, so that some of each 2×2 quad go and some stay. */
const SPECKLE = 'fract(dot(floor(gl_FragCoord.xy), vec2(0.375, 0.15625))) < 0.4';

function discarding(statements: string, state?: State, globals = ''): Draw {
  const fragment = highp`
    varying vec4 vColor;
    ${globals}
    void main() {
      gl_FragColor = vColor;
      ${statements}
    }`;
  return { ...gradient(state), fragment };
}

const WAYS = {
  'in-branch': [`if (${SPECKLE}) discard;`],
  'by-alpha': ['if (vColor.a < 0.7) discard;'],
  'in-function': [
    'cut();\ngl_FragColor.g = 1.0 - vColor.g;',
    `void cut() { if (${SPECKLE}) discard; }`,
  ],
  'in-loop': [
    glsl`
      for (int i = 0; i < 3; i++) {
        if (vColor[i] < 0.25) break;
        if (vColor[i] > 0.55) discard;
        gl_FragColor[i] = 1.0;
      }`,
  ],
};

const LATER: Record<string, [first: State, second: State]> = {
  depth: [{ depthFunc: 'LESS' }, { depthFunc: 'LESS' }],
  stencil: [{ stencilOp: ['KEEP', 'KEEP', 'INCR'] }, { stencilFunc: ['EQUAL', 0, 0xff] }],
};

export const discard = family('discard', 'GLSL 6.4', [
  each(WAYS, (name, [statements, globals]) => ({
    id: name,
    proves: 'A discarded fragment leaves the colour as it was, and its neighbours are drawn.',
    drawing: () => picture(discarding(statements, undefined, globals)),
  })),
  each(LATER, (buffer, [first, second]) => ({
    id: `leaves-${buffer}`,
    proves: `A discarded fragment does not write ${buffer}, so a later draw shows through the holes.`,
    drawing: () =>
      picture([discarding(WAYS['in-branch'][0], first), fill(PALETTE[4], second, 0.7)]),
  })),
]);
