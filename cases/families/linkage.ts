import type { Draw } from '../../scene/scene.js';
import type { Drawing } from '../case.js';
import { picture } from '../kit/drawing.js';
import { family } from '../kit/family.js';
import { glsl, highp } from '../kit/shaders.js';
import { scalene, shaded } from '../kit/shapes.js';

/** A triangle whose vertex shader has these declarations and statements. */
function linked(globals: string, writes: string, fragment: string, rest?: Partial<Draw>): Drawing {
  const vertex = glsl`
    attribute vec4 position, color;
    ${globals}
    void main() {
      gl_Position = position;
      ${writes}
    }`;
  return picture({ ...shaded(scalene([1, 2, 1.5])), vertex, fragment, ...rest });
}

export const linkage = family('linkage', 'GLSL 4.3.5', [
  {
    id: 'by-name',
    proves: 'Varyings are matched by name, not by order or precision, and spare ones do no harm.',
    drawing: () =>
      linked(
        'varying vec2 p, spare, q;',
        'p = color.rg; spare = color.gb; q = color.ba;',
        highp`
          varying mediump vec2 q;
          varying vec2 unused, p;
          void main() { gl_FragColor = vec4(p, q); }`,
      ),
  },
  {
    id: 'packed-varyings',
    proves: 'Varyings of mixed sizes that fill all eight rows keep their components apart.',
    spec: 'GLSL Appendix A',
    drawing: () => {
      const varyings = 'varying mat3 m;\nvarying vec2 v[5], w[5];\nvarying float f[3];';
      const writes = glsl`
        m = mat3(color.rgb, color.gba, color.bar);
        for (int i = 0; i < 5; i++) { v[i] = color.rg * float(i); w[i] = color.ba * float(4 - i); }
        for (int i = 0; i < 3; i++) f[i] = color[3 - i];`;
      return linked(
        varyings,
        writes,
        highp`
          ${varyings}
          void main() {
            vec4 sum = vec4(m * vec3(3.0, 2.0, 1.0), 6.0 * f[0] + 4.0 * f[1] + 2.0 * f[2]);
            for (int i = 0; i < 5; i++) sum += vec4(v[i], w[i].y, 0.1 * w[i].x) * float(i + 1) * 0.2;
            gl_FragColor = sum / 14.0;
          }`,
      );
    },
  },
  {
    id: 'shared-uniform',
    proves: 'A uniform that both shaders declare is one variable.',
    spec: 'GLSL 4.2.4',
    drawing: () =>
      linked(
        'uniform vec4 tint;\nvarying vec4 vColor;',
        'vColor = color * tint;',
        highp`
          uniform vec4 tint;
          varying vec4 vColor;
          void main() { gl_FragColor = vColor + 0.3 * tint.wzyx; }`,
        { uniforms: { tint: [0.7, 0.5, 0.6, 0.9] } },
      ),
  },
  {
    id: 'invariant',
    proves: 'Outputs that are declared invariant link and keep their values.',
    spec: 'GLSL 4.6.1',
    drawing: () =>
      linked(
        'invariant gl_Position;\ninvariant varying vec4 vColor;',
        'vColor = color.gbra;',
        highp`
          invariant varying vec4 vColor;
          void main() { gl_FragColor = vColor; }`,
      ),
  },
  {
    id: 'outputs-read-back',
    proves:
      'Outputs may be read back and rewritten; the last value written before a return counts.',
    spec: 'GLSL 7.1',
    drawing: () =>
      linked(
        'varying vec4 vColor;',
        glsl`
          gl_Position.xy = gl_Position.yx;
          vColor = color;
          if (color.g > 0.5) return;
          vColor.rb = vColor.br;`,
        highp`
          varying vec4 vColor;
          void main() {
            gl_FragColor = vColor;
            if (gl_FragCoord.x < 13.0) return;
            gl_FragColor.gb = 1.0 - gl_FragColor.bg;
          }`,
      ),
  },
  {
    id: 'frag-data',
    proves: 'gl_FragData[0] is the fragment colour.',
    spec: 'GLSL 7.2',
    drawing: () =>
      linked(
        'varying vec4 vColor;',
        'vColor = color;',
        highp`
          varying vec4 vColor;
          void main() { gl_FragData[0] = vColor.brga; }`,
      ),
  },
]);
