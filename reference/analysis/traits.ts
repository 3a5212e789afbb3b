/** How each operation passes errors on. */
import type { Op } from '../shader/ir.js';
import { QUAD_OPS } from '../shader/liveness.js';

/** These carry their operands' errors as they are. The others scale them, so relative size counts. */
const ADDITIVE = new Set<Op>([
  'add',
  'sub',
  'min',
  'max',
  'mix',
  'select',
  'pick',
  'less',
  'lessEqual',
  'equal',
]);
/** These add no error of their own. */
const EXACT = new Set<Op>([
  'neg',
  'abs',
  'min',
  'max',
  'select',
  'pick',
  'require',
  'floor',
  'ceil',
  'trunc',
  'sign',
]);
const JUMPING = new Set<Op>([
  'floor',
  'ceil',
  'trunc',
  'sign',
  'fract',
  'mod',
  'less',
  'lessEqual',
  'equal',
]);
const PERIODIC = new Set<Op>(['fract', 'mod', 'sin', 'cos']);

export interface Traits {
  op: Op;
  isAdditive: boolean;
  isExact: boolean;
  jumps: boolean;
  isPeriodic: boolean;
  readsQuad: boolean;
}

export function traitsOf(op: Op): Traits {
  return {
    op,
    isAdditive: ADDITIVE.has(op),
    isExact: EXACT.has(op),
    jumps: JUMPING.has(op),
    isPeriodic: PERIODIC.has(op),
    readsQuad: QUAD_OPS.has(op),
  };
}
