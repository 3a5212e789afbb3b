/** The part of a large picture on which hypotheses are tested. */
import type { Image } from '../../../scene/image.js';
import type { Pass, Rectangle, Scene } from '../../../scene/scene.js';
import { onShaders } from '../shader/rewrite.js';
import { isVariable, VEC2, VEC4 } from '../shader/edits.js';

const SIDE = 64;
/** Keeps pixels in their 2×2 quads, and in their place in a dither matrix. */
const ALIGNMENT = 8;

export function windowAround(x: number, y: number, { width, height }: Image): Rectangle {
  const span = (centre: number, size: number): [start: number, length: number] => {
    const wanted = Math.max(0, Math.min(centre - SIDE / 2, size - SIDE));
    const start = wanted - (wanted % ALIGNMENT);
    return [start, Math.min(size, wanted + SIDE) - start];
  };
  const [[left, columns], [bottom, rows]] = [span(x, width), span(y, height)];
  return [left, bottom, columns, rows];
}

/** Cuts a window from data that is laid out as an image is, with any number of bytes a pixel. */
export function cutImage(image: Image, [left, bottom, width, height]: Rectangle): Image {
  const bytes = image.data.length / (image.width * image.height);
  const data = new Uint8Array(width * height * bytes);
  for (let row = 0; row < height; row++) {
    const start = ((image.height - bottom - height + row) * image.width + left) * bytes;
    data.set(image.data.subarray(start, start + width * bytes), row * width * bytes);
  }
  return { width, height, data };
}

/** Gives a rewrite after which a scene's picture is that window of what it was. */
export function sceneCutter([left, bottom, width, height]: Rectangle): (scene: Scene) => Scene {
  const moved = ([x, y, ...size]: Rectangle): Rectangle => [x - left, y - bottom, ...size];
  const keepFragCoord = onShaders(
    {
      fragment: {
        expression: (node, out) =>
          isVariable(node, 'gl_FragCoord') &&
          out.helper(
            VEC4,
            'vec4(a.xy + b, a.zw)',
            { type: VEC4, text: 'gl_FragCoord' },
            out.uniform(VEC2, 'Origin', () => [left, bottom]),
          ),
      },
    },
    ({ draw, pass }) => pass.target === undefined && draw.fragment.includes('gl_FragCoord'),
  );
  return (whole) => {
    if (whole.width === width && whole.height === height) return whole;
    const scene = keepFragCoord(whole) ?? whole;
    const cut = ({ clear, draws }: Pass): Pass => ({
      clear: clear && { ...clear, scissor: clear.scissor && moved(clear.scissor) },
      draws: draws.map(({ state = {}, ...draw }) => {
        const viewport = moved(state.viewport ?? [0, 0, scene.width, scene.height]);
        const scissor = state.scissor && moved(state.scissor);
        return { ...draw, state: { ...state, viewport, scissor } };
      }),
    });
    const passes = scene.passes.map((pass) => (pass.target === undefined ? cut(pass) : pass));
    return { ...scene, width, height, passes };
  };
}
