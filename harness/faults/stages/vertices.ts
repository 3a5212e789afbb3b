/** Faults of vertex fetch (ES 2.8) and primitive assembly (ES 2.6). */
import { typeName } from '../../../reference/glsl/types.js';
import { drawRange } from '../../../scene/defaults.js';
import type { AttributeType, Mode } from '../../../scene/enums.js';
import type { Attribute, Draw } from '../../../scene/scene.js';
import { onAttributes, onDraws, type Patch, type Rewrite, stageFaults } from '../fault.js';
import { shadersOf } from '../shader/rewrite.js';

const BYTES: Record<AttributeType, number> = {
  BYTE: 1,
  UNSIGNED_BYTE: 1,
  SHORT: 2,
  UNSIGNED_SHORT: 2,
  FLOAT: 4,
};
const PACKED = { stride: undefined, offset: undefined };

export function toHalfFloat(value: number): number {
  const unit = 2 ** (Math.floor(Math.log2(Math.max(Math.abs(value), 2 ** -14))) - 10);
  return Math.round(value / unit) * unit;
}

/** What is fetched from the attribute's buffer with another stride and offset. The gaps hold 0. */
function misread(attribute: Attribute, wrong: Pick<Attribute, 'stride' | 'offset'>): number[] {
  const { size, data, type = 'FLOAT' } = attribute;
  const place = ({ stride, offset = 0 }: typeof wrong, index: number): number =>
    offset / BYTES[type] +
    Math.floor(index / size) * (stride ? stride / BYTES[type] : size) +
    (index % size);
  const buffer = new Map(data.map((value, index) => [place(attribute, index), value]));
  return data.map((_, index) => buffer.get(place(wrong, index)) ?? 0);
}

export const vertexFetchFaults = stageFaults('vertex fetch', {
  'attribute-half-floats': [
    'float attributes stored in 16 bits',
    onAttributes(({ type = 'FLOAT', data }) => type === 'FLOAT' && { data: data.map(toHalfFloat) }),
  ],
  'attribute-divided-by-256': [
    'normalised bytes divided by 256, not 255',
    onAttributes(
      ({ type, normalized, data }) =>
        type === 'UNSIGNED_BYTE' &&
        normalized && { ...PACKED, type: 'FLOAT', data: data.map((value) => value / 256) },
    ),
  ],
  'attribute-sign-lost': [
    'signed attributes read as unsigned',
    onAttributes(
      ({ type, data }) =>
        (type === 'BYTE' || type === 'SHORT') && {
          type: `UNSIGNED_${type}`,
          data: data.map((value) => (value < 0 ? value + 256 ** BYTES[type] : value)),
        },
    ),
  ],
  'attribute-always-normalized': [
    'integer attributes normalised without being asked',
    onAttributes(({ type = 'FLOAT' }) => type !== 'FLOAT' && { normalized: true }),
  ],
  'attribute-z-filled-with-one': [
    'a missing third component filled with 1, not 0',
    onAttributes(({ size, data }, name, site) => {
      const declared = shadersOf(site).vertex.attributes.find((each) => each.name === name);
      if (size > 2 || !declared || !/^vec[34]$/.test(typeName(declared.type))) return undefined;
      const fill = size === 1 ? [0, 1] : [1];
      const filled = data.flatMap((value, index) =>
        (index + 1) % size ? value : [value, ...fill],
      );
      return { ...PACKED, size: 3, data: filled };
    }),
  ],
  'attribute-stride-ignored': [
    'attributes read with no regard to their stride',
    onAttributes((each) => each.stride && { data: misread(each, { offset: each.offset }) }),
  ],
  'attribute-offset-ignored': [
    'attributes read with no regard to their offset',
    onAttributes((each) => each.offset && { data: misread(each, { stride: each.stride }) }),
  ],
  'constant-attribute-loses-w': [
    'a constant attribute whose w stays 1',
    onAttributes(({ constant, size, data }) => constant && size === 4 && { data: data.with(3, 1) }),
  ],
  'divisor-one-too-large': [
    'an instance divisor that is one too large when above 1',
    onAttributes(({ divisor = 0 }) => divisor > 1 && { divisor: divisor + 1 }),
  ],
  'first-ignored': [
    'a draw that starts at 0, not at `first`',
    onDraws((draw) => draw.first && { first: 0, count: drawRange(draw).count }),
  ],
  'indices-cut-to-8-bits': [
    'indices cut to 8 bits',
    onDraws(({ indices }) => indices && { indices: indices.map((index) => index & 0xff) }),
  ],
});

function inModes(modes: Mode[], change: (draw: Draw) => Patch<Draw>): Rewrite {
  return onDraws((draw) => modes.includes(draw.mode ?? 'TRIANGLES') && change(draw));
}

/** Drops the last `vertices`, if at least `kept` stay. */
function cutShort(draw: Draw, vertices: number, kept: number): Patch<Draw> {
  const { count } = drawRange(draw);
  return count - vertices >= kept && { count: count - vertices };
}

function asUnflippedTriangles(draw: Draw): Patch<Draw> {
  const { first, count } = drawRange(draw);
  const indices = Array.from({ length: Math.max(0, count - 2) * 3 }, (_, index) => {
    const position = first + Math.floor(index / 3) + (index % 3);
    return draw.indices?.[position] ?? position;
  });
  const fits = draw.indices !== undefined || first + count <= 0xffff;
  return fits && count > 3 && { mode: 'TRIANGLES', indices, first: 0, count: indices.length };
}

export const assemblyFaults = stageFaults('primitive assembly', {
  'missing-last-segment': [
    'a line strip or loop without its last segment',
    inModes(['LINE_STRIP', 'LINE_LOOP'], (draw) =>
      draw.mode === 'LINE_LOOP' ? { mode: 'LINE_STRIP' } : cutShort(draw, 1, 2),
    ),
  ],
  'missing-last-triangle': [
    'a mesh without its last triangle',
    inModes(['TRIANGLES', 'TRIANGLE_STRIP', 'TRIANGLE_FAN'], (draw) =>
      cutShort(draw, (draw.mode ?? 'TRIANGLES') === 'TRIANGLES' ? 3 : 1, 3),
    ),
  ],
  'missing-last-point': [
    'points without the last one',
    inModes(['POINTS'], (draw) => cutShort(draw, 1, 0)),
  ],
  'missing-last-instance': [
    'an instanced draw without its last instance',
    onDraws(({ instances }) => instances && { instances: instances - 1 }),
  ],
  'strip-winding-alternates': [
    'a strip whose odd triangles face the other way',
    inModes(['TRIANGLE_STRIP'], asUnflippedTriangles),
  ],
  'fan-as-strip': [
    'a fan drawn as a strip',
    inModes(['TRIANGLE_FAN'], () => ({ mode: 'TRIANGLE_STRIP' })),
  ],
});
