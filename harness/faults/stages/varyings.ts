/** Faults of interpolation (ES 3.5.1). */
import { type Rewrite, stageFaults } from '../fault.js';
import { elementsOf, isGenType, isVarying, TO_HALF_FLOAT } from '../shader/edits.js';
import type { Printer } from '../shader/printer.js';
import { onShaders } from '../shader/rewrite.js';

function clipW(out: Printer): string {
  out.add(() => 'varying highp float rasterproofClipW;');
  return 'rasterproofClipW';
}

/** Interpolating v·w and w with perspective, and dividing, undoes the perspective correction. */
const affine = onShaders({
  vertex: {
    after: (out) => {
      const scaled = out.shader.varyings.flatMap(elementsOf).map(({ text }) => text);
      const statements = scaled.map((text) => `${text} *= gl_Position.w;`).join(' ');
      return statements && `${statements} ${clipW(out)} = gl_Position.w;`;
    },
  },
  fragment: {
    expression: (node, out) => isVarying(node) && `(${out.plain(node)} / ${clipW(out)})`,
  },
});

function wrongVaryings(formula: string): Rewrite {
  return onShaders({
    fragment: {
      expression: (node, out) =>
        isVarying(node) &&
        isGenType(node.type) &&
        out.helper(node.type, formula, { type: node.type, text: out.plain(node) }),
    },
  });
}

export const interpolationFaults = stageFaults('interpolation', {
  'affine-varyings': ['affine interpolation', affine],
  'varyings-off-centre': [
    'varyings evaluated a quarter of a pixel above the centre',
    wrongVaryings('a + 0.25 * dFdy(a)'),
  ],
  'varyings-half-floats': ['varyings rounded to 16-bit floats', wrongVaryings(TO_HALF_FLOAT)],
  'varyings-clamped': [
    'vec4 varyings clamped to [0, 1], as colours once were',
    onShaders({
      vertex: {
        after: (out) =>
          out.shader.varyings
            .flatMap(elementsOf)
            .filter(({ type }) => type.kind === 'vector' && type.size === 4)
            .map((each) => `${each.text} = ${out.helper(each.type, 'clamp(a, 0.0, 1.0)', each)};`)
            .join(' '),
      },
    }),
  ],
});
