/** The 32-bit integer expressions of `#if` and `#line` (GLSL 3.4). */
import { fail, quote } from '../failure.js';
import type { Cursor } from './cursor.js';
import { integerValue, type Token } from './scan.js';

type Operation = (left: number, right: number) => number | boolean;

/** Loosest first. */
const LEVELS: Record<string, Operation>[] = [
  { '||': (a, b) => a !== 0 || b !== 0 },
  { '&&': (a, b) => a !== 0 && b !== 0 },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b },
  { '<<': (a, b) => a << b, '>>': (a, b) => a >>> b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': Math.imul, '/': (a, b) => a / b, '%': (a, b) => a % b },
];
const BINARY = new Map(
  LEVELS.flatMap((operations, level) =>
    Object.entries(operations).map(([text, apply]) => [text, { level, apply }] as const),
  ),
);
const UNARY = new Map<string, (operand: number) => number>([
  ['+', (a) => a],
  ['-', (a) => -a | 0],
  ['~', (a) => ~a],
  ['!', (a) => Number(a === 0)],
]);

export function readInteger(line: Cursor): number {
  return readBinary(line, 0, true);
}

/** An operand that `&&` or `||` passes over is not `live`: only its syntax can be wrong. */
function readBinary(line: Cursor, loosest: number, live: boolean): number {
  let left = readOperand(line, live);
  for (;;) {
    const operation = BINARY.get(line.peek().text);
    if (!operation || operation.level < loosest) return left;
    const operator = line.take();
    const decided = operator.text === (left === 0 ? '&&' : '||');
    const right = line.nested(() => readBinary(line, operation.level + 1, live && !decided));
    if (live) checkRightOperand(operator, right);
    left = Number(operation.apply(left, right)) | 0;
  }
}

function checkRightOperand(operator: Token, right: number): void {
  const { text } = operator;
  if ((text === '/' || text === '%') && right === 0) fail(operator, 'division by zero');
  if ((text === '<<' || text === '>>') && (right < 0 || right > 31)) {
    fail(operator, `a shift by ${right} is outside 0 to 31`);
  }
}

function readOperand(line: Cursor, live: boolean): number {
  const token = line.peek();
  const unary = UNARY.get(token.text);
  if (unary) {
    line.take();
    return unary(line.nested(() => readOperand(line, live)));
  }
  if (line.accept('(')) {
    const value = line.nested(() => readBinary(line, 0, live));
    line.expect(')');
    return value;
  }
  if (token.kind === 'name' && live) {
    fail(token, `${quote(token.text)} is not a defined macro, and GLSL ES does not take it as 0`);
  }
  const value = token.kind === 'name' ? 0 : integerValue(token.text);
  if (value === undefined) line.unexpected('an integer');
  if (value > 0xffffffff) fail(token, `${quote(token.text)} does not fit in 32 bits`);
  line.take();
  return value | 0;
}
