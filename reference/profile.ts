/** The figures that bounds are made from. docs/bounds.md gives the reason for each. */
import type { Capabilities, Precision, PrecisionFormat } from '../scene/capabilities.js';
import type { Stage } from '../scene/errors.js';
import type { Interval } from './judgement.js';

export interface Profile {
  name: 'device' | 'minimum';
  subpixelBits: number;
  /** Of a DEPTH_STENCIL buffer. */
  depthBits: number;
  float: Record<Stage, Record<Precision, PrecisionFormat>>;
  int: Record<Stage, Record<Precision, PrecisionFormat>>;
  /** Where the device's limits may lie. */
  largestPointSize: Interval;
  largestLineWidth: Interval;
  /** Bits of a linear filter's weights. */
  filterWeightBits: number;
  /** The rounding in a filter's sums, in steps of 1/255. */
  filterSteps: number;
}

const inBothStages = (
  ...[lowp, mediump, highp]: [range: number, precision: number][]
): Profile['float'] => {
  const format = ([range, precision]: number[]): PrecisionFormat => ({
    rangeMin: range,
    rangeMax: range,
    precision,
  });
  const formats = { lowp: format(lowp), mediump: format(mediump), highp: format(highp) };
  return { vertex: formats, fragment: formats };
};

/** The least that the spec permits. */
export const MINIMUM_PROFILE: Profile = {
  name: 'minimum',
  subpixelBits: 4, // Spec: ES table 6.18.
  depthBits: 16, // Spec: WebGL 2.2.
  float: inBothStages([1, 8], [14, 10], [62, 16]), // Spec: GLSL 4.5.2.
  int: inBothStages([8, 0], [10, 0], [16, 0]),
  largestPointSize: [1, Infinity], // Spec: ES table 6.18.
  largestLineWidth: [1, Infinity],
  filterWeightBits: 5, // Convention: the coarsest that dEQP accepts.
  filterSteps: 4,
};

/** What the device reports, and what is usual where it reports nothing. */
export function deviceProfile(capabilities: Capabilities): Profile {
  const { subpixelBits, depthBits, float, int, pointSizeRange, lineWidthRange } = capabilities;
  return {
    name: 'device',
    subpixelBits,
    depthBits,
    float,
    int,
    largestPointSize: [pointSizeRange[1], pointSizeRange[1]],
    largestLineWidth: [lineWidthRange[1], lineWidthRange[1]],
    // Convention: 8-bit weights, and a step lost in each direction of a bilinear filter.
    filterWeightBits: 8,
    filterSteps: 2,
  };
}

/** Spec: fixed-function arithmetic is good to about 1 part in 10⁵ (ES 2.1.1). */
export const FIXED_FUNCTION_ERROR = 1e-5;
/** Convention: the rounding of a few single-precision operations. */
export const SINGLE_PRECISION_ERROR = 2 ** -21;
/** Convention: how far the level of detail may stray beyond the range of ES 3.7.7. */
export const LEVEL_ERROR = 2 ** -4;
/** Convention: how far a generated mip level may be from the box filter's, in steps of 1/255. */
export const MIPMAP_STEPS = 4;
