/** Fills a fragment shader's input registers. */
import type { Executable } from '../../shader/executable.js';
import { FRAGMENT_INPUT, VERTEX_OUTPUT } from '../../shader/ir.js';
import { LANES } from '../../shader/schedule.js';
import { INTERVALS, REGISTER_SIZE } from '../shader/registers.js';
import { putBuiltin, putBuiltinSlope } from './builtin-inputs.js';
import type { FragmentStage } from './fragments.js';
import { Varying } from './interpolation.js';

export interface Input {
  slot: number;
  /** For a slope, its axis; −1 for a value. */
  axis: number;
  register: number;
}

/** Convention: units in the last place that evaluating a varying may be off in each pixel. */
const EVALUATION_ULPS = 2;

const varying = new Varying();

/** By slot, so that a varying's value and its slopes follow each other. */
export function inputsOf({ inputs }: Executable): Input[] {
  return inputs
    .map(({ node: { op, immediate }, register }) =>
      op === 'slope'
        ? { slot: immediate >> 1, axis: immediate & 1, register }
        : { slot: immediate, axis: -1, register },
    )
    .sort((a, b) => a.slot - b.slot);
}

export function putInputs(stage: FragmentStage, inputs: Input[], start: number, end: number): void {
  const { latitude, vertices, primitive } = stage;
  const { profile, tracer } = stage.context;
  let evaluated = -1;
  for (const { slot, axis, register } of inputs) {
    const to = register * REGISTER_SIZE;
    const output = VERTEX_OUTPUT.varyings + slot - FRAGMENT_INPUT.varyings;
    if (slot < FRAGMENT_INPUT.varyings) {
      if (axis < 0) putBuiltin(stage, slot, to, start, end);
      else putBuiltinSlope(stage, slot, axis, to, start, end);
    } else {
      if (slot !== evaluated) varying.evaluate(stage, output, start, end);
      evaluated = slot;
      if (axis < 0) varying.putValues(to, start, end);
      else
        varying.putSlopes(
          to,
          axis,
          EVALUATION_ULPS * 2 ** -profile.float.fragment.highp.precision,
          start,
          end,
        );
    }
    if (latitude.isLost) INTERVALS.fill(NaN, to + 2 * start, to + 2 * end);
    for (let lane = start; tracer && lane < end; lane++) {
      const corner = slot === evaluated ? varying.widestCorner(stage, output, lane) : -1;
      const inherited = corner < 0 ? 0 : vertices.blame?.[primitive.corners[corner] + output];
      tracer.blame[register * LANES + lane] = inherited || latitude.blame;
    }
  }
}
