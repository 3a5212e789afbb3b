/** What blending (ES 4.1.6) and conversion to the buffer's format (ES 4.1.7) may make of a colour. */
import type { ColorMask, Rgba } from '../../../scene/scene.js';
import { OPERAND, OPERANDS, type Blend, type ChannelBlend } from '../../pipeline/blend-terms.js';
import { SINGLE_PRECISION_ERROR } from '../../profile.js';
import type { ColorBuffer } from './candidates.js';
import { FLOAT_LIMIT } from './fragment.js';

/** A colour this near to a step, in steps, is that step: k/255 must come back as k (ES 2.1.2). */
const STEP_SLACK = 2 ** -7;

// An unconstrained value, NaN, goes to 0 and to all the steps.
const stepBelow = (value: number, steps: number): number =>
  value > 0 ? (value < 1 ? (value * steps + STEP_SLACK) | 0 : steps) : 0;
const stepAbove = (value: number, steps: number): number =>
  value < 1 ? (value > 0 ? (value * steps + (1 - STEP_SLACK)) | 0 : 0) : steps;
const roundDown = (value: number, steps: number): number => stepBelow(value, steps) / steps;
const roundUp = (value: number, steps: number): number => stepAbove(value, steps) / steps;

const [LOW, HIGH] = [new Float64Array(OPERANDS), new Float64Array(OPERANDS)];
const RESULT = new Float64Array(8);
const TERM = new Float64Array(2);

export class ColorWriter {
  /** Whether a write leaves nothing of the colour that was there. */
  readonly replaces: boolean;
  private readonly isFloat: boolean;
  /** The steps of each channel that is written; 0 for the others. */
  private readonly written: Float64Array;

  constructor(
    private readonly steps: Rgba,
    mask: ColorMask,
    private readonly blend?: Blend,
  ) {
    this.isFloat = steps[0] === Infinity;
    this.written = Float64Array.from(steps, (count, c) => (mask[c] ? count : 0));
    this.replaces = !blend && !mask.includes(false);
  }

  /** Both colours are four least values, then four greatest. */
  write(buffer: ColorBuffer, to: number, source: Float64Array, from: number): void {
    if (this.blend) {
      this.blendInto(this.blend, buffer, to, source, from);
      [source, from] = [RESULT, 0];
    }
    const { written, isFloat } = this;
    const isBytes = buffer instanceof Uint8Array;
    for (let c = 0; c < 4; c++) {
      const steps = written[c];
      if (steps === 0) continue;
      const low = source[from + c];
      const high = source[from + 4 + c];
      if (isBytes) {
        buffer[to + c] = stepBelow(low, 255);
        buffer[to + 4 + c] = stepAbove(high, 255);
      } else if (isFloat) {
        buffer[to + c] = low > -FLOAT_LIMIT ? low : -FLOAT_LIMIT;
        buffer[to + 4 + c] = high < FLOAT_LIMIT ? high : FLOAT_LIMIT;
      } else {
        buffer[to + c] = roundDown(low, steps);
        buffer[to + 4 + c] = roundUp(high, steps);
      }
    }
  }

  private blendInto(
    blend: Blend,
    buffer: ColorBuffer,
    to: number,
    source: Float64Array,
    from: number,
  ): void {
    const unit = buffer instanceof Uint8Array ? 255 : 1;
    for (let c = 0; c < 4; c++) {
      this.setOperand(OPERAND.source, c, source[from + c], source[from + 4 + c]);
      this.setOperand(OPERAND.constant, c, blend.constant[c], blend.constant[c]);
      const isLost = buffer[to + 4 + c] > FLOAT_LIMIT / 2;
      LOW[OPERAND.destination + c] = isLost ? NaN : buffer[to + c] / unit;
      HIGH[OPERAND.destination + c] = isLost ? NaN : buffer[to + 4 + c] / unit;
    }
    LOW[OPERAND.saturation] = Math.min(LOW[OPERAND.source + 3], 1 - HIGH[OPERAND.destination + 3]);
    HIGH[OPERAND.saturation] = Math.min(HIGH[OPERAND.source + 3], 1 - LOW[OPERAND.destination + 3]);
    for (let c = 0; c < 4; c++) this.blendChannel(blend.channels[c], c);
  }

  /** Convention: the blender may take its operands in the buffer's format, or in 8 bits. */
  private setOperand(color: number, c: number, low: number, high: number): void {
    const steps = this.steps[c] || 255;
    LOW[color + c] = this.isFloat ? low : Math.min(roundDown(low, steps), roundDown(low, 255));
    HIGH[color + c] = this.isFloat ? high : Math.max(roundUp(high, steps), roundUp(high, 255));
  }

  private blendChannel({ source, destination, equation }: ChannelBlend, c: number): void {
    const [s, d] = [OPERAND.source + c, OPERAND.destination + c];
    if (equation === 'MIN_EXT' || equation === 'MAX_EXT') {
      const extreme = equation === 'MIN_EXT' ? Math.min : Math.max;
      RESULT[c] = extreme(LOW[s], LOW[d]);
      RESULT[4 + c] = extreme(HIGH[s], HIGH[d]);
      return;
    }
    // Where both factors come from one operand, it has the same value in both.
    const isShared = source.operand === destination.operand;
    let [low, high] = [Infinity, -Infinity];
    for (let end = 0; end < (isShared ? 2 : 1); end++) {
      const least = isShared && end ? HIGH : LOW;
      const most = isShared && !end ? LOW : HIGH;
      this.multiply(s, c, least[source.operand], most[source.operand], source.isComplement);
      const [s0, s1] = [TERM[0], TERM[1]];
      this.multiply(
        d,
        c,
        least[destination.operand],
        most[destination.operand],
        destination.isComplement,
      );
      const [d0, d1] = [TERM[0], TERM[1]];
      low = Math.min(
        low,
        equation === 'FUNC_ADD' ? s0 + d0 : equation === 'FUNC_SUBTRACT' ? s0 - d1 : d0 - s1,
      );
      high = Math.max(
        high,
        equation === 'FUNC_ADD' ? s1 + d1 : equation === 'FUNC_SUBTRACT' ? s1 - d0 : d1 - s0,
      );
    }
    RESULT[c] = low;
    RESULT[4 + c] = high;
  }

  /** Convention: a product may be rounded to the buffer's format before the sum. */
  private multiply(
    color: number,
    c: number,
    least: number,
    most: number,
    isComplement: boolean,
  ): void {
    const f0 = isComplement ? 1 - most : least;
    const f1 = isComplement ? 1 - least : most;
    const [p, q, r, s] = [LOW[color] * f0, LOW[color] * f1, HIGH[color] * f0, HIGH[color] * f1];
    const [low, high] = [Math.min(p, q, r, s), Math.max(p, q, r, s)];
    const isExact = high === 0 || (f0 === 1 && f1 === 1);
    const error = this.isFloat
      ? SINGLE_PRECISION_ERROR * Math.max(-low, high, Math.abs(HIGH[color]))
      : isExact
        ? 0
        : 0.5 / (this.steps[c] || 255);
    TERM[0] = low - error;
    TERM[1] = high + error;
  }
}
