/** Refuses a scene that would take hours to draw, before any of it is drawn. */
import { drawRange } from '../../scene/defaults.js';
import { SceneError } from '../../scene/errors.js';
import {
  assemble,
  forEachPrimitive,
  instanceGroups,
  type PrimitiveKind,
} from '../pipeline/assembly.js';
import { outcode } from '../pipeline/clipping.js';
import { environmentOf, inDraw, type Box, type DrawPlan, type Plan } from '../pipeline/plan.js';
import { Primitive } from '../pipeline/primitive.js';
import { centresIn } from '../pipeline/scanner.js';
import { VERTEX_OUTPUT, type Program, type Step } from '../shader/ir.js';
import { shadeVertices } from './vertices.js';

/** Shader operations over all vertices and fragments. Loops have a budget of their own. */
const MAX_OPERATIONS = 2 ** 37;
/** What an invocation costs beside its shader. */
const OVERHEAD = 32;

const areaOf = ({ left, bottom, right, top }: Box): number => (right - left) * (top - bottom);
const verticesOf = ({ draw }: DrawPlan): number => drawRange(draw).count * (draw.instances ?? 1);

const costs = new WeakMap<Program, number>();

function costOf(program: Program): number {
  const count = (steps: Step[]): number =>
    steps.reduce((sum, step) => sum + (step.kind === 'node' ? 1 : count(step.body)), 0);
  if (!costs.has(program)) costs.set(program, OVERHEAD + count(program.body));
  return costs.get(program) as number;
}

export function checkWorkload({ passes }: Plan): void {
  const draws = passes.flatMap((pass) => pass.draws);
  const atWorst = (plan: DrawPlan): number =>
    verticesOf(plan) *
    (costOf(plan.shaders.vertex) + areaOf(plan.writable) * costOf(plan.shaders.fragment));
  if (draws.reduce((sum, plan) => sum + atWorst(plan), 0) <= MAX_OPERATIONS) return;

  let total = 0;
  const spend = ({ field }: DrawPlan, operations: number): void => {
    if ((total += operations) <= MAX_OPERATIONS) return;
    const limit = MAX_OPERATIONS.toLocaleString('en-US');
    throw new SceneError(
      field,
      `brings the scene past the limit of ${limit} shader operations, over all vertices and fragments`,
    );
  };
  for (const plan of draws) spend(plan, verticesOf(plan) * costOf(plan.shaders.vertex));
  for (const plan of draws) {
    const assembly = assemble(plan.draw);
    const primitive = new Primitive(plan.viewport);
    const environment = environmentOf(plan, 'vertex', new Map());
    for (const group of instanceGroups(plan.draw, assembly)) {
      const vertices = inDraw(plan.field, () => shadeVertices(plan, environment, assembly, group));
      let pixels = 0;
      forEachPrimitive(assembly, group, plan.shaders.vertex.outputs.length, primitive, () => {
        pixels += pixelsOf(plan, assembly.kind, primitive, vertices) || 0;
      });
      spend(plan, pixels * costOf(plan.shaders.fragment));
    }
  }
}

/** Roughly. */
function pixelsOf(
  { writable, state }: DrawPlan,
  kind: PrimitiveKind,
  primitive: Primitive,
  vertices: Float64Array,
): number {
  const { corners, homogeneous: h } = primitive;
  if (outcode(vertices, corners[0]) & outcode(vertices, corners[1]) & outcode(vertices, corners[2]))
    return 0;
  const whole = areaOf(writable);
  if (kind === 'point') return Math.min(whole, vertices[corners[0] + VERTEX_OUTPUT.pointSize] ** 2);
  if (kind === 'line') return Math.min(whole, Math.sqrt(whole) * (state.lineWidth ?? 1));
  primitive.place(vertices);
  if (!(h[2] > 0 && h[5] > 0 && h[8] > 0)) return whole;
  const [x0, x1, x2, y0, y1, y2] = [
    h[0] / h[2],
    h[3] / h[5],
    h[6] / h[8],
    h[1] / h[2],
    h[4] / h[5],
    h[7] / h[8],
  ];
  const area = Math.abs((x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)) / 2;
  const [left, bottom] = [Math.min(x0, x1, x2), Math.min(y0, y1, y2)];
  return Math.min(
    area,
    areaOf(centresIn(writable, left, bottom, Math.max(x0, x1, x2), Math.max(y0, y1, y2))),
  );
}
