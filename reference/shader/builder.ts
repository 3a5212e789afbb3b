/** Makes nodes: folds constants, shares equal nodes, and hoists the uniform ones. */
import { alwaysHolds, fitsIn, isInteger } from './formats.js';
import { isConstant, type Format, type Node, type Op, type ScalarOp, type Step } from './ir.js';
import { evaluate } from './operations.js';

/** Operations that give the same result on every GPU when that result fits the format. */
const CORRECTLY_ROUNDED = new Set<ScalarOp>([
  'add',
  'sub',
  'mul',
  'square',
  'quotient',
  'neg',
  'abs',
  'sign',
  'floor',
  'ceil',
  'trunc',
  'fract',
  'min',
  'max',
  'less',
  'lessEqual',
  'equal',
  'and',
  'or',
  'not',
]);
const BOOLEAN_RESULT = new Set<ScalarOp>(['less', 'lessEqual', 'equal']);
const PER_INVOCATION = new Set<Op>(['input', 'slope', 'cell']);

export class Builder {
  readonly prologue: Node[] = [];
  steps: Step[] = [];
  nodeCount = 0;
  /** Counts the nodes that were asked for and shared, too. */
  requests = 0;
  line = 1;
  /** True in the lanes that reach the code being built. */
  active: Node;
  readonly zero: Node;
  readonly one: Node;
  private readonly known = new Map<string, Node>();
  /** What the innermost block added to `known`: nothing after the block may share it. */
  private blockKeys: string[] = [];

  /** With `foldsAll`, inexact operations on constants are folded too, to their nominal values. */
  constructor(private readonly foldsAll = false) {
    this.zero = this.constant(0);
    this.active = this.one = this.constant(1);
  }

  constant(value: number): Node {
    return this.node('const', [], 'exact', value);
  }

  node(op: Op, args: Node[], format: Format = 'exact', immediate = 0, note?: string): Node {
    this.requests++;
    let key = `${op} ${format} ${immediate} ${note ?? ''}`;
    for (const arg of args) key += ` ${arg.id}`;
    const shared = op === 'cell' ? undefined : this.known.get(key);
    if (shared) return shared;

    const isLeaf = PER_INVOCATION.has(op);
    const uniform = !isLeaf && args.every((arg) => arg.uniform);
    const active = uniform || isLeaf ? undefined : this.active;
    const node: Node = {
      kind: 'node',
      id: this.nodeCount++,
      op,
      args,
      format,
      immediate,
      uniform,
      active,
      line: this.line,
      note,
    };
    this.known.set(key, node);
    if (uniform) this.prologue.push(node);
    else if (!isLeaf) {
      this.steps.push(node);
      this.blockKeys.push(key);
    }
    return node;
  }

  /** Builds a nested block and returns its steps. */
  block(build: () => void): Step[] {
    const { steps, blockKeys } = this;
    const inner: Step[] = (this.steps = []);
    this.blockKeys = [];
    build();
    for (const key of this.blockKeys) this.known.delete(key);
    this.steps = steps;
    this.blockKeys = blockKeys;
    return inner;
  }

  narrow(value: Node, format: Format): Node {
    if (fitsIn(value.format, format) || value.op === 'unwritten') return value;
    if (
      value.op === 'const' &&
      (this.foldsAll || isInteger(format) || alwaysHolds(format, value.immediate))
    )
      return value;
    return this.node('narrow', [value], format);
  }

  /** An operation at a precision, to which its operands are rounded first. */
  op(op: ScalarOp, format: Format, ...operands: Node[]): Node {
    const args = operands.map((operand) => this.narrow(operand, format));
    const resultFormat = BOOLEAN_RESULT.has(op) ? 'exact' : format;
    if (args.every((arg) => arg.op === 'const')) {
      const value = evaluate(
        op,
        args.map((arg) => arg.immediate),
      );
      const isExact = isInteger(format) ? Number.isFinite(value) : alwaysHolds(resultFormat, value);
      if (this.foldsAll || (isExact && CORRECTLY_ROUNDED.has(op))) return this.constant(value);
    }
    if (op === 'mul') {
      if (isConstant(args[0], 1)) return args[1];
      if (isConstant(args[1], 1)) return args[0];
      if (args[0] === args[1]) return this.node('square', [args[0]], format);
    }
    if ((op === 'add' || op === 'sub') && isConstant(args[1], 0)) return args[0];
    if (op === 'div' && isConstant(args[1], 1)) return args[0];
    return this.node(op, args, resultFormat);
  }

  and(a: Node, b: Node): Node {
    if (a.op === 'const') return a.immediate ? b : a;
    if (b.op === 'const') return b.immediate ? a : b;
    return a === b ? a : this.node('and', [a, b]);
  }

  or(a: Node, b: Node): Node {
    if (a.op === 'const') return a.immediate ? a : b;
    if (b.op === 'const') return b.immediate ? b : a;
    return a === b ? a : this.node('or', [a, b]);
  }

  not(a: Node): Node {
    return this.op('not', 'exact', a);
  }

  select(condition: Node, whenTrue: Node, whenFalse: Node): Node {
    if (condition.op === 'const') return condition.immediate ? whenTrue : whenFalse;
    if (whenTrue === whenFalse) return whenTrue;
    return this.node(
      'select',
      [condition, whenTrue, whenFalse],
      commonFormat([whenTrue, whenFalse]),
    );
  }

  pick(index: Node, options: Node[]): Node {
    if (index.op === 'const' && index.immediate in options) return options[index.immediate];
    return this.node('pick', [index, ...options], commonFormat(options));
  }

  /** `value` where `condition` holds. Elsewhere the result is undefined, for the reason in `note`. */
  require(value: Node, condition: Node, note: string): Node {
    if (isConstant(condition, 1) || this.foldsAll) return value;
    return this.node('require', [value, condition], value.format, 0, note);
  }
}

/** A format that all the values are known to fit. */
function commonFormat(values: Node[]): Format {
  const format = values.find((value) => value.op !== 'const')?.format ?? 'exact';
  const fits = (value: Node): boolean =>
    value.op === 'const' ? alwaysHolds(format, value.immediate) : fitsIn(value.format, format);
  return values.every(fits) ? format : 'exact';
}
