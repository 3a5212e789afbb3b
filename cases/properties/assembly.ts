/** Draws that vary how vertices are fetched and joined: modes, indices, types, layout, instances. */
import fc from 'fast-check';
import { INDEX_TYPES } from '../../scene/enums.js';
import type { Attribute, Draw } from '../../scene/scene.js';
import { draws, type Draws } from './draws.js';
import { plainTriangle, scatteredVertices } from './geometry.js';
import { COLORED, FACING, INSTANCED, SCALED } from './programs.js';
import {
  among,
  colors,
  fields,
  merged,
  real,
  several,
  sometimes,
  tidy,
  weighted,
  whole,
  type Size,
} from './values.js';

const INTEGER_TYPES = [
  { type: 'BYTE', min: -32, max: 127 },
  { type: 'UNSIGNED_BYTE', min: 0, max: 255 },
  { type: 'SHORT', min: -8192, max: 32767 },
  { type: 'UNSIGNED_SHORT', min: 0, max: 65535 },
] as const;

function colorAttributes(count: number): fc.Arbitrary<Attribute> {
  const stored = whole(1, 4).chain((size) =>
    weighted<Attribute>(
      [1, several(real(0, 1), size * count).map((data) => ({ size, data }))],
      [
        3,
        among(INTEGER_TYPES).chain(({ type, min, max }) =>
          several(whole(min, max), size * count).map((data) => ({
            size,
            data,
            type,
            normalized: true,
          })),
        ),
      ],
    ),
  );
  const layouts = sometimes(2, fields({ stride: among([16, 20, 36]), offset: among([0, 4, 12]) }));
  return weighted<Attribute>(
    [6, fc.tuple(stored, layouts).map(([attribute, layout]) => ({ ...attribute, ...layout }))],
    [1, colors.map((data) => ({ size: 4, data, constant: true }))],
  );
}

function orders(count: number): fc.Arbitrary<Partial<Draw>> {
  return merged<Draw>(
    fields({ mode: among(['TRIANGLES', 'TRIANGLE_STRIP', 'TRIANGLE_FAN']) }),
    sometimes(
      2,
      fields({
        indices: fc.shuffledSubarray([...Array(count).keys()], { minLength: count }),
        indexType: among(INDEX_TYPES),
      }),
    ),
    sometimes(3, fields({ first: whole(0, count - 4) })),
  );
}

const instancing = fc.tuple(whole(1, 4), whole(1, 2), several(real(-0.6, 0.6), 8));

/** Integers reach the shader as they are, and it scales them. */
function unnormalized(draw: Draw): Draw {
  const { value } = draw.attributes;
  const stored = INTEGER_TYPES.find(({ type }) => type === value.type);
  if (!stored) return draw;
  const attributes = { ...draw.attributes, value: { ...value, normalized: false } };
  return { ...draw, ...SCALED, attributes, uniforms: { scale: tidy(1 / stored.max) } };
}

/** Puts unused vertices first, so that the indices need more than a byte. */
function farIndexed(draw: Draw): Draw {
  const UNUSED = 254;
  if (!draw.indices || draw.indexType === 'UNSIGNED_BYTE') return draw;
  const padded = Object.entries(draw.attributes).map(([name, attribute]): [string, Attribute] => {
    const padding = Array<number>(attribute.constant ? 0 : UNUSED * attribute.size).fill(0);
    return [name, { ...attribute, data: [...padding, ...attribute.data] }];
  });
  return {
    ...draw,
    attributes: Object.fromEntries(padded),
    indices: draw.indices.map((index) => index + UNUSED),
  };
}

export function assembledDraws(size: Size): Draws {
  const positions = fc
    .tuple(scatteredVertices(size, 1, 5), plainTriangle)
    .map((parts) => parts.flat(1));
  const assembled = draws([COLORED, FACING], positions).chain((draw) => {
    const count = draw.attributes.position.data.length / 4;
    return fc.tuple(orders(count), colorAttributes(count)).map(([order, value]): Draw => ({
      ...draw,
      ...order,
      attributes: { ...draw.attributes, value },
    }));
  });
  const instanced = fc
    .tuple(assembled, instancing)
    .map(([draw, [instances, divisor, data]]): Draw => ({
      ...draw,
      ...INSTANCED,
      attributes: { ...draw.attributes, shift: { size: 2, data, divisor } },
      instances,
    }));
  return weighted(
    [5, assembled],
    [2, instanced],
    [1, assembled.map(unnormalized)],
    [1, assembled.map(farIndexed)],
  );
}
