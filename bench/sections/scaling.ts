/** How the time of drawing and judging a scene grows with the scene. */
import { judge, render } from '../../reference/index.js';
import { torus } from '../../scene/builders/meshes.js';
import type { Draw, Scene } from '../../scene/scene.js';
import { figure, type Measurements, type Row } from '../row.js';
import { interleavedMedians, timed } from '../sampling.js';
import { WORKLOADS } from '../workloads.js';

/** Small, so that the pixels do not hide the cost of the triangles and draws. */
const SMALL_PICTURE = 128;

function meshWith(change: (draw: Draw) => Draw[]): Scene {
  const scene = WORKLOADS.mesh(SMALL_PICTURE);
  const [pass] = scene.passes;
  return { ...scene, passes: [{ ...pass, draws: change(pass.draws[0]) }] };
}

/** A coarse torus in each of as many small viewports, which overlap. */
function scattered(draw: Draw, count: number): Draw[] {
  const coarse = { ...draw, ...torus(0.4, 4, 3) };
  return Array.from({ length: count }, (_, index) => ({
    ...coarse,
    state: { ...draw.state, viewport: [(7 * index) % 113, (11 * index) % 109, 16, 16] },
  }));
}

const SERIES: { what: string; least: number; build: (count: number) => Scene }[] = [
  {
    what: 'pixels',
    least: 100_000,
    build: (count) => WORKLOADS.lighting(Math.round(Math.sqrt(count))),
  },
  {
    what: 'triangles',
    least: 10_000,
    build: (count) => meshWith((draw) => [{ ...draw, ...torus(0.4, count / 200, 100) }]),
  },
  { what: 'draws', least: 100, build: (count) => meshWith((draw) => scattered(draw, count)) },
];

export function scaling(): Measurements {
  const rows = SERIES.map(({ what, least, build }): Row => {
    const samplers = [least, 10 * least]
      .map(build)
      .map((scene) => timed(() => judge(scene, render(scene))));
    for (const warmUp of samplers) warmUp();
    const [small, large] = interleavedMedians(samplers);
    return {
      measure: `Time for ${figure(10 * least)} ${what} ÷ time for ${figure(least)}`,
      value: large / small,
      target: { atMost: 12 },
      detail: `${figure(large)} ms and ${figure(small)} ms`,
    };
  });
  return { rows };
}
