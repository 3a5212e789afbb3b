/** Which vertices a draw shades, and how they make primitives (ES 2.6.1). */
import { drawRange } from '../../scene/defaults.js';
import type { Mode } from '../../scene/enums.js';
import type { Draw } from '../../scene/scene.js';
import type { Primitive } from './primitive.js';

export type PrimitiveKind = 'point' | 'line' | 'triangle';

export interface Assembly {
  kind: PrimitiveKind;
  /** The vertices to shade are `span` in a row, from `first`. */
  first: number;
  span: number;
  /** Three vertices for each primitive, counted from `first`. Points and lines repeat their last. */
  corners: Int32Array;
}

/** A run of instances whose vertices are shaded together. */
export interface InstanceGroup {
  first: number;
  count: number;
}

interface Topology {
  kind: PrimitiveKind;
  primitives: (elements: number) => number;
  element: (primitive: number, corner: number, elements: number) => number;
}

const TOPOLOGIES: Record<Mode, Topology> = {
  POINTS: { kind: 'point', primitives: (n) => n, element: (p) => p },
  LINES: { kind: 'line', primitives: (n) => n >> 1, element: (p, c) => 2 * p + Math.min(c, 1) },
  LINE_STRIP: { kind: 'line', primitives: (n) => n - 1, element: (p, c) => p + Math.min(c, 1) },
  LINE_LOOP: {
    kind: 'line',
    primitives: (n) => (n > 1 ? n : 0),
    element: (p, c, n) => (p + Math.min(c, 1)) % n,
  },
  TRIANGLES: {
    kind: 'triangle',
    primitives: (n) => Math.floor(n / 3),
    element: (p, c) => 3 * p + c,
  },
  TRIANGLE_STRIP: {
    kind: 'triangle',
    primitives: (n) => n - 2,
    // Every other triangle is turned round, so that all face the same way.
    element: (p, c) => p + (p & 1 && c < 2 ? 1 - c : c),
  },
  TRIANGLE_FAN: { kind: 'triangle', primitives: (n) => n - 2, element: (p, c) => (c ? p + c : 0) },
};

const VERTICES_IN_A_GROUP = 4096;

export function assemble(draw: Draw): Assembly {
  const { kind, primitives, element } = TOPOLOGIES[draw.mode ?? 'TRIANGLES'];
  const { first: start, count } = drawRange(draw);
  const { indices } = draw;
  const corners = new Int32Array(3 * Math.max(0, primitives(count)));
  let [first, last] = [Infinity, -1];
  for (let primitive = 0, at = 0; at < corners.length; primitive++) {
    for (let corner = 0; corner < 3; corner++) {
      const position = start + element(primitive, corner, count);
      const vertex = (corners[at++] = indices ? indices[position] : position);
      if (vertex < first) first = vertex;
      if (vertex > last) last = vertex;
    }
  }
  if (last < 0) return { kind, first: 0, span: 0, corners };
  for (let at = 0; at < corners.length; at++) corners[at] -= first;
  return { kind, first, span: last - first + 1, corners };
}

export function instanceGroups({ instances = 1 }: Draw, { span }: Assembly): InstanceGroup[] {
  const size = Math.ceil(VERTICES_IN_A_GROUP / span);
  return Array.from({ length: Math.ceil(instances / size) }, (_, group) => ({
    first: group * size,
    count: Math.min(size, instances - group * size),
  }));
}

/** Shows `visit` each primitive of a group in turn. A vertex takes `stride` numbers. */
export function forEachPrimitive(
  { corners, span }: Assembly,
  group: InstanceGroup,
  stride: number,
  primitive: Primitive,
  visit: () => void,
): void {
  for (let instance = 0; instance < group.count; instance++) {
    for (let at = 0; at < corners.length; at += 3) {
      for (let corner = 0; corner < 3; corner++) {
        primitive.corners[corner] = (instance * span + corners[at + corner]) * stride;
      }
      primitive.index++;
      visit();
    }
  }
}
