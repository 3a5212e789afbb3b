/** Runs the vertex shader on plain numbers. */
import type { Assembly, InstanceGroup } from '../pipeline/assembly.js';
import type { Environment } from '../pipeline/environment.js';
import type { DrawPlan } from '../pipeline/plan.js';
import { fetchOf } from '../pipeline/vertex-fetch.js';
import { LANES } from '../shader/schedule.js';
import { nominalExecutable } from './compile.js';
import { REGISTERS } from './registers.js';

/** Each vertex's outputs, one vertex after another. */
export function shadeVertices(
  { shaders, draw }: DrawPlan,
  environment: Environment,
  { first, span }: Assembly,
  group: InstanceGroup,
): Float64Array {
  const shader = nominalExecutable(shaders.vertex, environment);
  const fetches = shader.inputs.map(({ node }) =>
    fetchOf(shaders.vertex, draw, node.immediate, 'ES 2'),
  );
  const stride = shader.outputs.length;
  const total = span * group.count;
  const vertices = new Float64Array(total * stride);
  shader.prepare(environment);
  for (let start = 0; start < total; start += LANES) {
    const lanes = Math.min(LANES, total - start);
    shader.inputs.forEach(({ register }, input) => {
      for (let lane = 0; lane < lanes; lane++) {
        const instance = ((start + lane) / span) | 0;
        const vertex = first + start + lane - instance * span;
        REGISTERS[register * LANES + lane] = fetches[input](vertex, group.first + instance);
      }
    });
    shader.run(lanes, environment);
    shader.outputs.forEach((register, output) => {
      for (let lane = 0; lane < lanes; lane++) {
        vertices[(start + lane) * stride + output] = REGISTERS[register * LANES + lane];
      }
    });
  }
  return vertices;
}
