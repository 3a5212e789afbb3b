/**
 * Derivatives by differences across the quad.
 *
 * Neighbouring pixels share one snapping error, so subtracting their intervals would count it
 * twice. The difference is therefore also built up from the rasterizer's slopes, by the exact
 * rules of finite differences. Only the bounds read that estimate.
 */
import type { Builder } from './builder.js';
import type { Node } from './ir.js';

/** Longer chains fall back to subtraction, which keeps the recursion shallow. */
const MAX_DEPTH = 48;

export type Axis = 0 | 1;

export function derivative(b: Builder, value: Node, axis: Axis): Node {
  if (value.uniform) return b.zero;
  return b.node('derivative', [value, estimate(b, value, axis)], 'exact', axis);
}

/** True where derivatives are defined: the whole quad follows the same path. */
export function steadyFlow(b: Builder): Node {
  return b.active.uniform ? b.one : b.node('steady', [b.active]);
}

function estimate(b: Builder, root: Node, axis: Axis): Node {
  const changes = new Map<Node, Node>();
  const neighbour = (value: Node): Node =>
    value.uniform ? value : b.node('neighbour', [value], 'exact', axis);
  const times = (change: Node, factor: Node): Node =>
    change === b.zero ? change : b.op('mul', 'exact', change, factor);
  const plus = (left: Node, right: Node): Node =>
    left === b.zero ? right : b.op('add', 'exact', left, right);

  function unrounded(value: Node, depth: number): Node | undefined {
    const [x, y] = value.args;
    const d = (operand: Node): Node => changeOf(operand, depth + 1);
    switch (value.op) {
      case 'narrow':
        return d(x);
      case 'add':
        return plus(d(x), d(y));
      case 'sub':
        return b.op('sub', 'exact', d(x), d(y));
      case 'neg':
        return b.op('neg', 'exact', d(x));
      case 'mul':
      case 'unit':
        return plus(times(d(x), neighbour(y)), times(d(y), x));
      case 'square':
        return times(d(x), plus(x, neighbour(x)));
      case 'div':
        return b.op('div', 'exact', b.op('sub', 'exact', d(x), times(d(y), value)), neighbour(y));
      case 'sqrt':
        return b.op('div', 'exact', d(x), plus(value, neighbour(value)));
      case 'inversesqrt': {
        // With r = 1/√x: r₁ − r₀ = −(x₁ − x₀)(r₀r₁)² / (r₀ + r₁).
        const product = b.op('square', 'exact', times(value, neighbour(value)));
        return b.op(
          'neg',
          'exact',
          b.op('div', 'exact', times(d(x), product), plus(value, neighbour(value))),
        );
      }
      default:
        return undefined;
    }
  }

  function changeOf(value: Node, depth: number): Node {
    if (value.uniform) return b.zero;
    if (value.op === 'input') return b.node('slope', [], 'exact', 2 * value.immediate + axis);
    let change = changes.get(value);
    if (!change) {
      const exact = depth < MAX_DEPTH ? unrounded(value, depth) : undefined;
      change = exact
        ? b.node('roundedDifference', [exact, value, ...value.args], 'exact', axis)
        : b.node('difference', [value], 'exact', axis);
      changes.set(value, change);
    }
    return change;
  }

  return changeOf(root, 0);
}
