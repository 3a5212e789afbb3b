/** Faults of the shader compiler (GLSL 4 to 6) and of uniform upload (ES 2.10.4). */
import type { BinaryOperator, Expression } from '../../../reference/glsl/tree.js';
import { BOOL, contentsOf, INT, scalarOf, typeName } from '../../../reference/glsl/types.js';
import { onDraws, type Rewrite, stageFaults } from '../fault.js';
import { inBothStages, isGenType, TO_HALF_FLOAT } from '../shader/edits.js';
import type { Edit, Printer } from '../shader/printer.js';
import { onShaders, shadersOf } from '../shader/rewrite.js';

type Binary = Expression & { kind: 'binary' };

/** Desktop drivers ignore precision qualifiers, so each highp result is rounded by arithmetic. */
const halfPrecision: Edit = {
  expression: (node, out) =>
    (node.kind === 'binary' || node.kind === 'builtin') &&
    node.precision === 'highp' &&
    isGenType(node.type) &&
    out.helper(node.type, TO_HALF_FLOAT, { type: node.type, text: out.plain(node) }),
};

function wrongOperator(
  operators: BinaryOperator[],
  formulaFor: (node: Binary) => string | false,
): Rewrite {
  return inBothStages({
    expression: (node, out) => {
      const formula =
        node.kind === 'binary' && operators.includes(node.operator) && formulaFor(node);
      return (
        formula && out.helper(node.type, formula, out.operand(node.left), out.operand(node.right))
      );
    },
  });
}

function mayHaveEffect(node: Expression): boolean {
  if (node.kind === 'binary') return mayHaveEffect(node.left) || mayHaveEffect(node.right);
  return ['assign', 'increment', 'call', 'sequence'].includes(node.kind);
}

function intRoundsDown(node: Expression, out: Printer): string | false {
  if (node.kind !== 'construct' || scalarOf(node.type) !== 'int') return false;
  if (!node.args.some(({ type }) => isGenType(type))) return false;
  const args = node.args.map((arg) =>
    isGenType(arg.type) ? out.helper(arg.type, 'floor(a)', out.operand(arg)) : out.text(arg),
  );
  return `${typeName(node.type)}(${args.join(', ')})`;
}

/** Zeroes the last element of each uniform array of numbers. */
const lastElementLost = onDraws((draw, site) => {
  const { vertex, fragment } = shadersOf(site);
  const cut = [...vertex.uniforms, ...fragment.uniforms].flatMap(({ name, type }) => {
    const value = draw.uniforms?.[name];
    if (type.kind !== 'array' || !scalarOf(type.element) || !Array.isArray(value)) return [];
    const kept = (type.length - 1) * contentsOf(type.element).components;
    return [[name, value.map((each, index) => (index < kept ? Number(each) : 0))] as const];
  });
  return cut.length > 0 && { uniforms: { ...draw.uniforms, ...Object.fromEntries(cut) } };
});

export const compilerFaults = stageFaults('shader compiler', {
  'mediump-for-highp': [
    'mediump in place of highp in the fragment shader',
    onShaders({ fragment: halfPrecision }),
  ],
  'mediump-for-highp-vertex': [
    'mediump in place of highp in the vertex shader',
    onShaders({ vertex: halfPrecision }),
  ],
  'lost-inout-write': [
    'an inout parameter that is not copied back',
    inBothStages({ direction: ({ storage }) => (storage === 'inout' ? 'in' : storage) }),
  ],
  'division-unrefined': [
    'division by a reciprocal that is 1% too small',
    wrongOperator(['/'], ({ type }) => scalarOf(type) === 'float' && 'a / b * 0.99'),
  ],
  'integer-division-rounds': [
    'integer division that rounds to the nearest',
    wrongOperator(['/'], ({ type }) => type === INT && 'int(floor(float(a) / float(b) + 0.5))'),
  ],
  'int-rounds-down': [
    'conversion to int that rounds down, not towards zero',
    inBothStages({ expression: intRoundsDown }),
  ],
  'comparisons-strict': [
    '<= and >= that are false for equal operands',
    wrongOperator(['<=', '>='], ({ operator }) => `a ${operator[0]} b`),
  ],
  'equality-of-first-component': [
    'vectors compared by their first components alone',
    wrongOperator(
      ['==', '!='],
      ({ left, operator }) => left.type.kind === 'vector' && `a.x ${operator} b.x`,
    ),
  ],
  'xor-as-or': ['^^ compiled as ||', wrongOperator(['^^'], () => 'a || b')],
  'no-short-circuit': [
    '&& and || that always evaluate both sides',
    wrongOperator(['&&', '||'], ({ right, operator }) => mayHaveEffect(right) && `a ${operator} b`),
  ],
  'vector-times-matrix-swapped': [
    'vector × matrix compiled as matrix × vector',
    wrongOperator(
      ['*'],
      ({ left, right }) => left.type.kind === 'vector' && right.type.kind === 'matrix' && 'b * a',
    ),
  ],
  'matrix-product-swapped': [
    'a product of matrices in the wrong order',
    wrongOperator(
      ['*'],
      ({ left, right }) => left.type.kind === 'matrix' && right.type.kind === 'matrix' && 'b * a',
    ),
  ],
  'postfix-as-prefix': [
    'x++ and x-- that give the new value',
    inBothStages({
      expression: (node, out) =>
        node.kind === 'increment' && !node.prefix && out.plain({ ...node, prefix: true }),
    }),
  ],
  'loop-skips-first-pass': [
    'a loop that skips its first pass',
    inBothStages({
      statement: (node, out) => {
        if (node.kind !== 'for') return undefined;
        const index: Expression = { ...node.index, kind: 'variable', variable: node.index };
        const [left, right] = [index, node.initial];
        const condition: Binary = {
          ...node,
          kind: 'binary',
          type: BOOL,
          operator: '!=',
          left,
          right,
        };
        return out.plainStatement({
          ...node,
          body: { kind: 'if', line: node.line, condition, whenTrue: node.body },
        });
      },
    }),
  ],
  'continue-as-break': [
    'continue compiled as break',
    inBothStages({ statement: ({ kind }) => kind === 'continue' && 'break;' }),
  ],
  'discard-ignored': [
    'an ignored discard',
    onShaders({ fragment: { statement: ({ kind }) => kind === 'discard' && '{}' } }),
  ],
  'uniform-array-one-short': ['a uniform array without its last element', lastElementLost],
});
