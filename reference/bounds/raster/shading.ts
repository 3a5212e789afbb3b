/** Runs the fragment shader until every covered lane has taken each way of its forks. */
import { FRAGMENT_OUTPUT } from '../../shader/ir.js';
import { LANES } from '../../shader/schedule.js';
import { DISCARD, FRAGMENT, MAX_FRAGMENT_SIZE, OUTCOME } from '../output/fragment.js';
import { advance, FORKS_MET, WAYS } from '../shader/forks.js';
import { isNever, isSurely } from '../shader/logic.js';
import { INTERVALS, REGISTER_SIZE } from '../shader/registers.js';
import type { FragmentStage } from './fragments.js';

const I = INTERVALS;

/** The fragment that each lane works for, or −1 if the lane only completes a quad. */
export const OWNERS = new Int32Array(LANES);

/** Leaves each covered lane's outcomes in `stage.fragments`. */
export function shadeAllWays(stage: FragmentStage, lanes: number): void {
  const { shader, environment, context, fragments } = stage;
  for (let lane = 0; lane < lanes; lane++) {
    OWNERS[lane] = stage.scanner.covered[lane] ? lane : -1;
    fragments[lane * MAX_FRAGMENT_SIZE + FRAGMENT.outcomeCount] = 0;
  }
  WAYS.fill(0);
  while (lanes > 0) {
    FORKS_MET.fill(0);
    context.tracer?.ties.fill(0);
    shader.run(lanes, environment);
    recordOutcomes(stage, lanes);
    context.tracer?.shaded?.(stage, lanes);
    lanes = keepUnfinished(stage, lanes);
  }
}

function recordOutcomes(
  { shader, fragments, context: { tracer } }: FragmentStage,
  lanes: number,
): void {
  const { outputs } = shader;
  const discarded = outputs[FRAGMENT_OUTPUT.discarded] * REGISTER_SIZE;
  for (let lane = 0; lane < lanes; lane++) {
    if (OWNERS[lane] < 0) continue;
    const at = OWNERS[lane] * MAX_FRAGMENT_SIZE;
    const outcome = at + FRAGMENT.outcomes + OUTCOME.size * fragments[at + FRAGMENT.outcomeCount]++;
    for (let c = 0; c < 4; c++) {
      const from = outputs[c] * REGISTER_SIZE + 2 * lane;
      fragments[outcome + c] = I[from];
      fragments[outcome + 4 + c] = I[from + 1];
    }
    const flag = discarded + 2 * lane;
    fragments[outcome + OUTCOME.discard] = isNever(flag)
      ? DISCARD.no
      : isSurely(flag)
        ? DISCARD.yes
        : DISCARD.perhaps;
    if (!tracer) continue;
    const widths = [0, 1, 2, 3].map((c) => {
      const width = Math.min(1, fragments[outcome + 4 + c]) - Math.max(0, fragments[outcome + c]);
      return Number.isNaN(width) ? 2 : width;
    });
    fragments[outcome + OUTCOME.blame] =
      tracer.blame[outputs[widths.indexOf(Math.max(...widths))] * LANES + lane];
    fragments[outcome + OUTCOME.tie] = tracer.ties[lane];
  }
}

/** Moves the lanes with ways left to the front, quads whole, and returns how many there are. */
function keepUnfinished({ shader, context: { tracer } }: FragmentStage, lanes: number): number {
  const unit = shader.usesQuads ? 4 : 1;
  let kept = 0;
  for (let first = 0; first < lanes; first += unit) {
    let isUnfinished = false;
    for (let lane = first; lane < first + unit; lane++) {
      if (OWNERS[lane] >= 0 && advance(lane)) isUnfinished = true;
      else OWNERS[lane] = -1;
    }
    for (let lane = first; isUnfinished && lane < first + unit; lane++, kept++) {
      OWNERS[kept] = OWNERS[lane];
      WAYS[kept] = WAYS[lane];
      for (const { register } of shader.inputs) {
        const at = register * REGISTER_SIZE;
        I[at + 2 * kept] = I[at + 2 * lane];
        I[at + 2 * kept + 1] = I[at + 2 * lane + 1];
        if (tracer) tracer.blame[register * LANES + kept] = tracer.blame[register * LANES + lane];
      }
    }
  }
  return kept;
}
