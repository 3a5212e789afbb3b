/** Fewer primitives, and plainer ways to give them. */
import { drawRange, vertexCount } from '../../../scene/defaults.js';
import type { Mode } from '../../../scene/enums.js';
import type { Attribute, Draw } from '../../../scene/scene.js';
import {
  all,
  at,
  by,
  dropAnyKeys,
  dropKeys,
  eachValue,
  mapValues,
  runsOf,
  without,
  type Edits,
} from './edits.js';
import { roundAll, roundColumns, roundEach } from './numbers.js';

const LIST_CORNERS: Partial<Record<Mode, number>> = { TRIANGLES: 3, LINES: 2 };

/** The vertices that a draw consumes, in order. */
function elementsOf(draw: Draw): number[] {
  const { first, count } = drawRange(draw);
  return (
    draw.indices?.slice(first, first + count) ?? Array.from({ length: count }, (_, n) => first + n)
  );
}

function withRows(attribute: Attribute, rows: number[]): Attribute {
  const { size, data } = attribute;
  return { ...attribute, data: rows.flatMap((row) => data.slice(row * size, (row + 1) * size)) };
}

/** Draws just these vertices, and keeps no others. An indexed draw stays indexed. */
function withElements(draw: Draw, elements: number[]): Draw {
  const kept = draw.indices ? [...new Set(elements)].sort((a, b) => a - b) : elements;
  const places = new Map(kept.map((vertex, place) => [vertex, place]));
  return {
    ...without(draw, 'first', 'count'),
    attributes: mapValues(draw.attributes, (attribute) =>
      attribute.constant || attribute.divisor ? attribute : withRows(attribute, kept),
    ),
    ...(draw.indices && { indices: elements.map((vertex) => places.get(vertex) ?? 0) }),
    ...(vertexCount(draw) === undefined && { count: elements.length }),
  };
}

/** A strip, fan or loop as separate primitives with the same winding (ES 2.6.1). */
function asList(draw: Draw): Draw {
  const v = elementsOf(draw);
  const listed = (mode: Mode, primitives: number[][]): Draw => ({
    ...withElements(draw, primitives.flat()),
    mode,
  });
  switch (draw.mode) {
    case 'TRIANGLE_STRIP':
      return listed(
        'TRIANGLES',
        v.slice(2).map((last, n) => [v[n + (n % 2)], v[n + 1 - (n % 2)], last]),
      );
    case 'TRIANGLE_FAN':
      return listed(
        'TRIANGLES',
        v.slice(2).map((last, n) => [v[0], v[n + 1], last]),
      );
    case 'LINE_STRIP':
      return listed(
        'LINES',
        v.slice(1).map((last, n) => [v[n], last]),
      );
    case 'LINE_LOOP':
      return listed(
        'LINES',
        v.map((start, n) => [start, v[(n + 1) % v.length]]),
      );
    default:
      return withElements(draw, v);
  }
}

const fewerPrimitives: Edits<Draw> = (draw) => {
  const corners = LIST_CORNERS[draw.mode ?? 'TRIANGLES'] ?? 1;
  return runsOf(Math.ceil(drawRange(draw).count / corners))
    .slice(1)
    .map(
      ([start, end]) =>
        () =>
          withElements(draw, elementsOf(draw).toSpliced(start * corners, (end - start) * corners)),
    );
};

function withInstances(draw: Draw, kept: number[]): Draw {
  const attributes = mapValues(draw.attributes, (attribute) => {
    const { divisor } = attribute;
    if (!divisor) return attribute;
    return {
      ...withRows(
        attribute,
        kept.map((instance) => Math.floor(instance / divisor)),
      ),
      divisor: 1,
    };
  });
  return { ...draw, attributes, instances: kept.length };
}

/** The first instance alone, with its values repeated for each vertex. */
function uninstanced(draw: Draw): Draw {
  const rows = new Array<number>(vertexCount(draw) ?? 0).fill(0);
  const attributes = mapValues(draw.attributes, (attribute) =>
    attribute.divisor ? withRows(without(attribute, 'divisor'), rows) : attribute,
  );
  return { ...without(draw, 'instances'), attributes };
}

const fewerInstances: Edits<Draw> = (draw) => {
  const { instances } = draw;
  if (instances === undefined) return [];
  return [
    () => uninstanced(draw),
    ...runsOf(instances)
      .slice(1)
      .map(
        ([start, end]) =>
          () =>
            withInstances(draw, [...Array(instances).keys()].toSpliced(start, end - start)),
      ),
  ];
};

export const fewerVertices: Edits<Draw> = all(fewerInstances, fewerPrimitives, by(asList));

const LARGEST = { BYTE: 127, UNSIGNED_BYTE: 255, SHORT: 32767, UNSIGNED_SHORT: 65535, FLOAT: 1 };

function asFloats(attribute: Attribute): Attribute {
  const scale = attribute.normalized ? LARGEST[attribute.type ?? 'FLOAT'] : 1;
  return {
    ...without(attribute, 'type', 'normalized'),
    data: attribute.data.map((value) => value / scale),
  };
}

/** Clip coordinates with w = 1 keep their place in the picture, and lose only the perspective. */
function dividedByW(attribute: Attribute): Attribute {
  const { size, data } = attribute;
  if (size !== 4) return attribute;
  return { ...attribute, data: data.map((value, index) => value / data[index | 3]) };
}

export const plainerVertices: Edits<Draw> = all<Draw>(
  by((draw) => withElements(without(draw, 'indices', 'indexType'), elementsOf(draw))),
  dropKeys('indexType', 'mode'),
  at(
    'attributes',
    all(dropAnyKeys, eachValue(all(dropKeys('stride', 'offset'), by(asFloats, dividedByW)))),
  ),
);

/** A fourth component may be w, and a vertex at infinity is harder to understand, not easier. */
const roundedData: Edits<Attribute> = (attribute) => {
  const { size, data } = attribute;
  const keepingW = (value: number, index: number): number =>
    value === 0 && size === 4 && index % 4 === 3 ? data[index] : value;
  return all(
    roundAll,
    roundColumns(size),
    roundEach,
  )(data).map((edit) => () => ({ ...attribute, data: edit().map(keepingW) }));
};

export const rounderVertices: Edits<Draw> = at('attributes', eachValue(roundedData));
