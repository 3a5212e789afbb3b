/**
 * Measures what a device really does where the spec leaves it free. All probes share one draw,
 * because compiling a program is most of what a small scene costs.
 */
import { colorAt } from '../../reports/evidence/pictures.js';
import type { Character } from '../../reports/results.js';
import type { Image } from '../../scene/image.js';
import type { Scene } from '../../scene/scene.js';
import type { Drawer } from '../devices/device.js';
import { LEVEL_TEXTURE, PROBE_WIDTH, type Patch } from './probe.js';
import { PROBES } from './probes.js';

const HEIGHT = 32;
const PAINTS: Record<Patch['paint'], number> = { white: 0, lookup: 1, sum: 2 };

const VERTEX = `attribute vec4 corner;
varying float paint, value;
void main() {
  gl_Position = vec4(corner.xy, 0.0, 1.0);
  paint = corner.z;
  value = corner.w;
}`;

// With two uniforms for 1, a compiler cannot cancel them and skip the sum.
const FRAGMENT = `#ifdef GL_FRAGMENT_PRECISION_HIGH
precision highp float;
#else
precision mediump float;
#endif
uniform mediump sampler2D levels;
uniform mediump float one, alsoOne;
varying float paint, value;
void main() {
  vec4 weights = texture2D(levels, vec2(value, 0.5));
  mediump float small = value;
  mediump float sum = one + small;
  gl_FragColor = paint < 0.5 ? vec4(1.0) : paint < 1.5 ? weights : vec4(sum > alsoOne);
}`;

/** The probes one above another. */
const BANDS = Object.entries(PROBES).map(([trait, probe], at, all) => ({
  trait,
  probe,
  bottom: all.slice(0, at).reduce((rows, [, { height }]) => rows + height, 2),
}));

export function probeScene(): Scene {
  const data = BANDS.flatMap(({ probe, bottom }) =>
    probe.patches.flatMap(({ corners, paint, value }) =>
      [0, 1, 2, 0, 2, 3].flatMap((corner) => {
        const [x, y] = corners[corner];
        const ndc = [(2 * x) / PROBE_WIDTH - 1, (2 * (y + bottom)) / HEIGHT - 1];
        return [...ndc, PAINTS[paint], value?.([x, y]) ?? 0];
      }),
    ),
  );
  const draw = {
    vertex: VERTEX,
    fragment: FRAGMENT,
    attributes: { corner: { size: 4, data } },
    uniforms: { levels: 'levels', one: 1, alsoOne: 1 },
  };
  const size = { width: PROBE_WIDTH, height: HEIGHT };
  const textures = { levels: LEVEL_TEXTURE };
  return { version: 1, id: 'character', ...size, textures, passes: [{ draws: [draw] }] };
}

export function readCharacter({ width, height, data }: Image): Character {
  const traits = BANDS.map(({ trait, probe, bottom }) => [
    trait,
    probe.read((x, y) => colorAt(data, (height - 1 - y - bottom) * width + x)),
  ]);
  return Object.fromEntries(traits.filter(([, value]) => value !== undefined)) as Character;
}

/** Nothing, if the device cannot draw the probes. That is never a verdict. */
export async function measureCharacter(drawer: Drawer): Promise<Character | undefined> {
  const outcome = await drawer.draw(probeScene());
  return outcome.kind === 'picture' ? readCharacter(outcome.picture) : undefined;
}
