/** An expression, with what the rules of the language need to know of all that is under it. */
import { fail, type Located } from '../failure.js';
import { LIMITS } from '../limits.js';
import type { Expression } from '../tree.js';

/** The most changeable thing that an expression reads, in rising order. */
export const Reads = {
  /** A constant expression (GLSL 5.10). */
  constants: 0,
  /** A constant-index-expression (GLSL Appendix A.5). */
  loopIndices: 1,
  /** Uniforms and globals, which browsers allow in the initialiser of a global. */
  globals: 2,
  anything: 3,
} as const;

export type Checked = Expression & { reads: number; depth: number };

/** Completes a node that has these operands, and itself reads `reads`. */
export function checked(
  node: Expression,
  operands: readonly Checked[],
  reads: number = Reads.constants,
): Checked {
  let depth = 0;
  for (const operand of operands) {
    depth = Math.max(depth, operand.depth);
    reads = Math.max(reads, operand.reads);
  }
  if (depth >= LIMITS.nesting) {
    fail(node, `the expression is deeper than the limit of ${LIMITS.nesting} operations; split it`);
  }
  const result = node as Checked;
  result.reads = reads;
  result.depth = depth + 1;
  return result;
}

export function literal(type: Expression['type'], value: number, { line }: Located): Checked {
  return checked({ kind: 'literal', type, line, value }, []);
}

export function isConstant(expression: Checked): boolean {
  return expression.reads === Reads.constants;
}
