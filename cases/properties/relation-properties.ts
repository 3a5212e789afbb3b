/** Random scenes for the relations. */
import fc from 'fast-check';
import type { Vec2 } from '../../scene/builders/matrices.js';
import type { Relation } from '../../scene/enums.js';
import {
  exactDrawing,
  isSound,
  SUBPIXELS,
  type ExactTriangle,
  type ExactVertex,
} from './exact-scene.js';
import type { Property } from './property.js';
import { RELATION_CLAIMS } from './relations.js';
import { among, fields, real, several, weighted, whole } from './values.js';

const SIDE = 32;
const ws = among([0.25, 0.5, 1, 2, 4]);

/** Half of them are pixel centres, so that many edges run through other centres. */
function coordinates(min: number, max: number): fc.Arbitrary<number> {
  return weighted(
    [1, whole(min, max - 1).map((pixel) => pixel + 0.5)],
    [1, whole(min * SUBPIXELS, max * SUBPIXELS).map((steps) => steps / SUBPIXELS)],
  );
}

const looseVertices = fields<ExactVertex>({
  at: fc.tuple(coordinates(0, SIDE), coordinates(0, SIDE)),
  w: ws,
  color: several(real(0.1, 0.5), 4),
});
const looseTriangles = several(several(looseVertices, 3).filter(isSound), 1, 3);
const flatTriangles = looseTriangles.map((triangles) =>
  triangles.map((triangle) => triangle.map((vertex) => ({ ...vertex, w: triangle[0].w }))),
);

const CELLS = 4;
const jitter = fields({
  by: fc.tuple(coordinates(-2, 2), coordinates(-2, 2)),
  w: ws,
  rising: fc.boolean(),
});

/** A jittered grid over the viewport, each cell cut along either diagonal. */
const meshes = several(jitter, (CELLS + 1) ** 2).map((nodes): ExactTriangle[] => {
  const vertex = (node: number): ExactVertex => {
    const at = [node % (CELLS + 1), Math.floor(node / (CELLS + 1))].map(
      (line, axis) => (line * SIDE) / CELLS + (line % CELLS === 0 ? 0 : nodes[node].by[axis]),
    );
    return { at: at as Vec2, w: nodes[node].w, color: [0.25, 0.25, 0.25, 1] };
  };
  return Array.from({ length: CELLS ** 2 }, (_, cell) => cell + Math.floor(cell / CELLS))
    .flatMap((node) => {
      const [a, b, c, d] = [node, node + 1, node + CELLS + 2, node + CELLS + 1].map(vertex);
      return nodes[node].rising
        ? [
            [a, b, c],
            [a, c, d],
          ]
        : [
            [a, b, d],
            [b, c, d],
          ];
    })
    .filter(isSound);
});

function property(
  relation: Relation,
  spec: string,
  shapes: fc.Arbitrary<ExactTriangle[]>,
): Property {
  const drawings = shapes.map((triangles) => ({
    relation,
    ...exactDrawing({ side: SIDE, triangles }),
  }));
  return { name: relation, claim: RELATION_CLAIMS[relation], spec, drawings };
}

export const RELATION_PROPERTIES: Property[] = [
  property('scaled-clip', 'ES 2.12', looseTriangles),
  property('split-triangle', 'ES 3.5.1', flatTriangles),
  property('moved-viewport', 'ES 3.1', looseTriangles),
  property('watertight-mesh', 'ES 3.5.1', meshes),
];
