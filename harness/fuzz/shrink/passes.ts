/** Fewer passes and draws, on a smaller picture. */
import { render } from '../../../reference/index.js';
import { flipRows } from '../../../scene/image.js';
import type { Pass, Rectangle, Scene } from '../../../scene/scene.js';
import { all, at, by, dropRuns, eachItem, without, type Edits } from './edits.js';

/** Below this a picture is hard to look at, and no cheaper to judge. */
const SMALLEST_SIDE = 16;
/** A crop costs every draw a viewport, which is worth it only in a picture larger than this. */
const CROPPED_SIDE = 64;

/** Also drops the textures that nothing names any more. */
export function withoutUnusedTextures(scene: Scene): Scene {
  const named = new Set(
    scene.passes.flatMap(({ target, draws }) => [
      target,
      ...draws.flatMap((draw) => Object.values(draw.uniforms ?? {}).flat()),
    ]),
  );
  const used = Object.entries(scene.textures ?? {}).filter(([name]) => named.has(name));
  return used.length > 0
    ? { ...scene, textures: Object.fromEntries(used) }
    : without(scene, 'textures');
}

/** Shows a render target in place of the picture, for a failure that begins there. */
function showing(scene: Scene, name: string): Scene {
  const { width, height, depthFormat } = scene.textures?.[name] ?? scene;
  const passes = scene.passes
    .filter(({ target }) => target !== undefined)
    .map((pass) => (pass.target === name ? without(pass, 'target', 'face') : pass));
  return {
    ...without(scene, 'antialias', 'depthFormat'),
    width,
    height,
    ...(depthFormat && { depthFormat }),
    passes,
  };
}

/** Gives a render target its nominal contents as data, for a failure that begins after it. */
function baked(scene: Scene, name: string): Scene {
  const texture = scene.textures?.[name];
  if (!texture) return scene;
  const data = [...flipRows(render(showing(scene, name))).data];
  return {
    ...scene,
    textures: {
      ...scene.textures,
      [name]: { ...without(texture, 'format', 'type', 'levels'), data },
    },
    passes: scene.passes.filter(({ target }) => target !== name),
  };
}

const fewerTargets: Edits<Scene> = (scene) =>
  [...new Set(scene.passes.flatMap(({ target }) => target ?? []))].flatMap((name) => [
    () => showing(scene, name),
    () => baked(scene, name),
  ]);

const joinedPasses: Edits<Pass[]> = (passes) =>
  passes.slice(1).flatMap((next, index) => {
    const pass = passes[index];
    if (next.clear || next.target !== pass.target || next.face !== pass.face) return [];
    return () => passes.toSpliced(index, 2, { ...pass, draws: [...pass.draws, ...next.draws] });
  });

export const fewerDraws: Edits<Scene> = all<Scene>(
  at('passes', all(dropRuns, joinedPasses, eachItem(at('draws', dropRuns)))),
  fewerTargets,
);

/** Changes the rectangles of everything that is drawn to the picture. */
function reframed(
  scene: Scene,
  width: number,
  height: number,
  move: (rectangle: Rectangle) => Rectangle,
): Scene {
  const scissored = <T extends { scissor?: Rectangle }>(holder: T): T =>
    holder.scissor ? { ...holder, scissor: move(holder.scissor) } : holder;
  const reframedPass = (pass: Pass): Pass => ({
    ...pass,
    ...(pass.clear && { clear: scissored(pass.clear) }),
    draws: pass.draws.map((draw) => {
      const viewport = move(draw.state?.viewport ?? [0, 0, scene.width, scene.height]);
      if (!draw.state?.viewport && String(viewport) === String([0, 0, width, height]))
        return draw.state ? { ...draw, state: scissored(draw.state) } : draw;
      return { ...draw, state: scissored({ ...draw.state, viewport }) };
    }),
  });
  return {
    ...scene,
    width,
    height,
    passes: scene.passes.map((pass) => (pass.target === undefined ? reframedPass(pass) : pass)),
  };
}

function halfSized(scene: Scene): Scene {
  const half = (side: number): number =>
    side > SMALLEST_SIDE ? Math.max(SMALLEST_SIDE, side >> 1) : side;
  const size = [half(scene.width), half(scene.height)];
  const scales = [size[0] / scene.width, size[1] / scene.height];
  return reframed(
    scene,
    size[0],
    size[1],
    (rectangle) =>
      rectangle.map((pixels, index) => Math.round(pixels * scales[index % 2])) as Rectangle,
  );
}

/** Each half of the picture. The cut is at an even pixel, so that 2×2 quads stay as they were. */
const cropped: Edits<Scene> = (scene) => {
  const { width, height } = scene;
  const [x, y] = [2 * (width >> 2), 2 * (height >> 2)];
  const across: Rectangle[] = [
    [0, 0, x, height],
    [x, 0, width - x, height],
  ];
  const down: Rectangle[] = [
    [0, 0, width, y],
    [0, y, width, height - y],
  ];
  return [...(width > CROPPED_SIDE ? across : []), ...(height > CROPPED_SIDE ? down : [])].map(
    ([left, bottom, ...size]) =>
      () =>
        reframed(scene, ...size, ([x, y, w, h]) => [x - left, y - bottom, w, h]),
  );
};

export const smallerPicture: Edits<Scene> = all(by(halfSized), cropped);
