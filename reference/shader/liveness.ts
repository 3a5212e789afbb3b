/** Finds the nodes that a back end needs, and those whose values cross between lanes. */
import type { Loop, Node, Op, Program, Step } from './ir.js';

/** How a back end reads a program. */
export interface Reading {
  /** The operand that a node merely passes on, if it does. */
  aliasOf(node: Node): Node | undefined;
  /** The arguments in their places, with holes for those that it does not read. */
  operandsOf(node: Node): (Node | undefined)[];
  /** Whether it also reads `node.active`. */
  isGated(node: Node): boolean;
}

export interface Liveness {
  live: Set<Node>;
  /** Nodes that some other lane of the quad depends on. */
  shared: Set<Node>;
  usesQuads: boolean;
  resolve: (node: Node) => Node;
}

export const QUAD_OPS = new Set<Op>([
  'difference',
  'derivative',
  'neighbour',
  'roundedDifference',
  'steady',
]);

export function findLiveness(program: Program, reading: Reading): Liveness {
  const resolve = (node: Node): Node => {
    for (let alias = reading.aliasOf(node); alias; alias = reading.aliasOf(node)) node = alias;
    return node;
  };
  const carried = new Map<Node, Loop['carried'][number]>();
  const guardOf = new Map<Node, Node>();
  const roots = [...program.outputs];
  (function survey(steps: Step[], guard?: Node): void {
    for (const step of steps) {
      if (step.kind === 'guard') survey(step.body, step.when);
      else if (step.kind === 'loop') {
        // Even a loop whose results nobody reads must end.
        roots.push(step.proceed, ...(guard ? [guard] : []));
        for (const variable of step.carried) carried.set(variable.cell, variable);
        survey([...step.head, ...step.body], guard);
      } else if (guard) guardOf.set(step, guard);
    }
  })(program.body);

  function upstreamOf(starts: Node[], withControl: boolean): Set<Node> {
    const found = new Set(starts.map(resolve));
    for (const node of found) {
      const variable = carried.get(node);
      const sources = [...reading.operandsOf(node), variable?.initial, variable?.next];
      if (withControl) sources.push(guardOf.get(node));
      if (withControl && reading.isGated(node)) sources.push(node.active);
      for (const source of sources) if (source) found.add(resolve(source));
    }
    return found;
  }

  const live = upstreamOf(roots, true);
  const quadNodes = [...live].filter((node) => QUAD_OPS.has(node.op));
  return { live, shared: upstreamOf(quadNodes, false), usesQuads: quadNodes.length > 0, resolve };
}
