/** Runs the vertex shader on intervals. */
import type { Assembly, InstanceGroup } from '../pipeline/assembly.js';
import { environmentOf, type DrawPlan } from '../pipeline/plan.js';
import { fetchOf, isNormalized } from '../pipeline/vertex-fetch.js';
import { SINGLE_PRECISION_ERROR } from '../profile.js';
import { LANES } from '../shader/schedule.js';
import type { Context } from './context.js';
import { intervalExecutable } from './shader/compile.js';
import { INTERVALS, put, REGISTER_SIZE } from './shader/registers.js';

/** Each output of each vertex, as a midpoint and a radius. Both are NaN where it is unconstrained. */
export interface Vertices {
  middle: Float64Array;
  radius: Float64Array;
  blame?: Int32Array;
}

export function shadeVertices(
  { profile, images, tracer }: Context,
  plan: DrawPlan,
  { first, span }: Assembly,
  group: InstanceGroup,
): Vertices {
  const { draw, shaders } = plan;
  const environment = environmentOf(plan, 'vertex', images, tracer);
  const shader = intervalExecutable(shaders.vertex, environment, profile);
  const inputs = shader.inputs.map(({ node, register }) => ({
    register,
    fetch: fetchOf(shaders.vertex, draw, node.immediate, 'ES 2'),
    fetchByLaterRule: isNormalized(shaders.vertex, draw, node.immediate)
      ? fetchOf(shaders.vertex, draw, node.immediate, 'ES 3')
      : undefined,
  }));
  const stride = shader.outputs.length;
  const total = span * group.count;
  const [middle, radius] = [new Float64Array(total * stride), new Float64Array(total * stride)];
  const blame = tracer && new Int32Array(total * stride);
  tracer?.enter(plan, 'vertex');
  shader.prepare(environment);

  for (let start = 0; start < total; start += LANES) {
    const lanes = Math.min(LANES, total - start);
    for (const { register, fetch, fetchByLaterRule } of inputs) {
      tracer?.blame.fill(0, register * LANES, (register + 1) * LANES);
      for (let lane = 0; lane < lanes; lane++) {
        const instance = ((start + lane) / span) | 0;
        const vertex = first + start + lane - instance * span;
        const value = fetch(vertex, group.first + instance);
        const other = fetchByLaterRule?.(vertex, group.first + instance) ?? value;
        const error = fetchByLaterRule && !Number.isInteger(value) ? SINGLE_PRECISION_ERROR : 0;
        put(
          register * REGISTER_SIZE + 2 * lane,
          Math.min(value, other) - error,
          Math.max(value, other) + error,
        );
      }
    }
    shader.run(lanes, environment);
    shader.outputs.forEach((register, output) => {
      for (let lane = 0; lane < lanes; lane++) {
        const [from, to] = [register * REGISTER_SIZE + 2 * lane, (start + lane) * stride + output];
        middle[to] = (INTERVALS[from] + INTERVALS[from + 1]) / 2;
        radius[to] = (INTERVALS[from + 1] - INTERVALS[from]) / 2;
        if (blame) blame[to] = tracer.blame[register * LANES + lane];
      }
    });
  }
  return { middle, radius, blame };
}
