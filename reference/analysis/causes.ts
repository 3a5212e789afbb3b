/** The words for why an interval is wide, and for what to do about it. */
import type { CauseKind } from '../judgement.js';
import { NON_UNIFORM_FLOW } from '../glsl/lower/builtins.js';
import type { Node, Op } from '../shader/ir.js';

export type Reason = [kind: CauseKind, description: string];

export const CURES: Record<CauseKind, string> = {
  'undefined-argument':
    'Keep the argument in the domain with max, abs or clamp; for a square, multiply.',
  'unwritten-output': 'Give it a value on every path through the shader.',
  precision:
    'Declare it highp, or keep the number small: take its fract or mod on the CPU, or in the vertex shader.',
  overflow: 'Declare it highp, or scale the numbers down before multiplying them.',
  'non-uniform-derivative':
    'Take the derivative, or fetch the texture, before the branch, and use the result inside it.',
  'amplified-error':
    'Read the noise from a texture, or use a hash whose every step is exact in the precision.',
  'depth-tie':
    'Set the surfaces apart with polygonOffset, move the near plane out, or declare gl_Position invariant.',
  'texel-tie':
    'Sample at texel centres by adding half a texel, or use a linear filter and mipmaps.',
  'branch-tie': 'Move the threshold away from the values that occur, or compare with a margin.',
};

const DOMAINS: Partial<Record<Op, string>> = {
  pow: 'pow is undefined for a negative base, and for 0 to a power that is not positive',
  log: 'log is undefined for an argument that is not positive',
  log2: 'log2 is undefined for an argument that is not positive',
  sqrt: 'sqrt is undefined for a negative argument',
  inversesqrt: 'inversesqrt, and so normalize, is undefined for an argument that is not positive',
  asin: 'asin is undefined outside [−1, 1]',
  acos: 'acos is undefined outside [−1, 1]',
  atan2: 'atan(0, 0) is undefined',
  div: 'division by zero is undefined',
  quotient: 'division by zero is undefined',
  mod: 'mod by zero is undefined',
};

/** Why a node is unconstrained although its operands are not. */
export function reasonForNoValue({ op, note = '', format }: Node, isOutOfDomain: boolean): Reason {
  if (op === 'unwritten') return ['unwritten-output', `${note} may not have been written`];
  if (op === 'require')
    return [note === NON_UNIFORM_FLOW ? 'non-uniform-derivative' : 'undefined-argument', note];
  const domain = DOMAINS[op];
  return domain && isOutOfDomain ? ['undefined-argument', domain] : overflowOf(format);
}

export const overflowOf = (format: string): Reason => [
  'overflow',
  `the value may overflow the range of ${format}`,
];

export const roundingOf = (format: string): Reason => [
  'precision',
  `${format} precision is too coarse for this value`,
];

export const FETCH_IN_BRANCH: Reason = [
  'non-uniform-derivative',
  'a mipmapped texture fetch needs derivatives, which are undefined in non-uniform control flow',
];
export const TEXEL_TIE: Reason = [
  'texel-tie',
  'the coordinate lies between two texels, or two mip levels, and the filter is NEAREST',
];
export const BRANCH_TIE: Reason = [
  'branch-tie',
  'the value lies so near a threshold that rounding decides its side',
];
export const DEPTH_TIE: Reason = [
  'depth-tie',
  'two surfaces are so close in depth that either may win the depth test',
];
export const amplifiedBy = (op: string): Reason => [
  'amplified-error',
  `${op} amplifies a small error, as in a hash`,
];
