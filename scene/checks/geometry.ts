/** What `vertexAttribPointer`, `drawArrays` and `drawElements` demand. */
import { drawRange, indexTypeOf, vertexCount } from '../defaults.js';
import type { AttributeType, IndexType } from '../enums.js';
import { FieldError, quote, type Path } from '../field.js';
import type { Attribute, Draw, Scene } from '../scene.js';
import { checkIntegers, needExtension, refuseTogether, type Range } from './common.js';

const TYPES: Record<AttributeType | IndexType, { bytes: number; range?: Range }> = {
  BYTE: { bytes: 1, range: [-0x80, 0x7f] },
  UNSIGNED_BYTE: { bytes: 1, range: [0, 0xff] },
  SHORT: { bytes: 2, range: [-0x8000, 0x7fff] },
  UNSIGNED_SHORT: { bytes: 2, range: [0, 0xffff] },
  UNSIGNED_INT: { bytes: 4, range: [0, 0xffffffff] },
  FLOAT: { bytes: 4 },
};

function checkValues(values: number[], type: keyof typeof TYPES, path: Path): void {
  const { range } = TYPES[type];
  if (range) checkIntegers(values, range, type, path);
}

function checkConstant(attribute: Attribute, path: Path): void {
  for (const key of ['type', 'normalized', 'stride', 'offset', 'divisor'] as const) {
    if (attribute[key] && attribute[key] !== 'FLOAT') {
      refuseTogether(attribute, 'constant', key, path);
    }
  }
  const { size, data } = attribute;
  if (data.length !== size) {
    const reason = `has ${data.length} numbers, but a constant of size ${size} takes ${size}`;
    throw new FieldError([...path, 'data'], reason);
  }
}

function checkArray(attribute: Attribute, path: Path): void {
  const { size, data, type = 'FLOAT', stride } = attribute;
  if (data.length % size !== 0) {
    const reason = `has ${data.length} numbers, which is not a multiple of the size, ${size}`;
    throw new FieldError([...path, 'data'], reason);
  }
  checkValues(data, type, [...path, 'data']);
  const { bytes } = TYPES[type];
  for (const key of ['stride', 'offset'] as const) {
    if ((attribute[key] ?? 0) % bytes !== 0) {
      throw new FieldError(
        [...path, key],
        `must be a multiple of ${bytes}, the bytes in a ${type}`,
      );
    }
  }
  if (stride && stride < size * bytes) {
    const reason = `is ${stride} bytes, but one vertex takes ${size * bytes}`;
    throw new FieldError([...path, 'stride'], reason);
  }
}

function checkAttributes(scene: Scene, draw: Draw, drawPath: Path): void {
  let first: { name: string; length: number } | undefined;
  for (const [name, attribute] of Object.entries(draw.attributes)) {
    const path = [...drawPath, 'attributes', name];
    if (attribute.constant) {
      checkConstant(attribute, path);
      continue;
    }
    checkArray(attribute, path);
    const length = attribute.data.length / attribute.size;
    if (attribute.divisor) {
      needExtension(scene, 'ANGLE_instanced_arrays', 'a divisor', [...path, 'divisor']);
      const wanted = Math.ceil((draw.instances ?? 1) / attribute.divisor);
      if (length < wanted) {
        const reason = `has ${length} values, but the instances read ${wanted}`;
        throw new FieldError([...path, 'data'], reason);
      }
    } else if (length !== (first ??= { name, length }).length) {
      const reason = `has ${length} vertices, but ${quote(first.name)} has ${first.length}`;
      throw new FieldError([...path, 'data'], reason);
    }
  }
}

function checkRange(draw: Draw, available: number, unit: string, path: Path): void {
  const { first, count } = drawRange(draw);
  if (first + count > available) {
    const reason = `the draw reads up to ${first + count} ${unit}, but there are ${available}`;
    throw new FieldError([...path, first > available ? 'first' : 'count'], reason);
  }
}

function checkIndices(scene: Scene, draw: Draw, indices: number[], path: Path): void {
  checkRange(draw, indices.length, 'indices', path);
  const vertices = vertexCount(draw) ?? Infinity;
  const stray = indices.findIndex((index) => index >= vertices);
  if (stray >= 0) {
    const reason = `index ${indices[stray]} is out of range: there are ${vertices} vertices`;
    throw new FieldError([...path, 'indices', stray], reason);
  }
  const type = indexTypeOf(draw);
  checkValues(indices, type, [...path, 'indices']);
  if (type === 'UNSIGNED_INT') {
    const at = [...path, draw.indexType ? 'indexType' : 'indices'];
    needExtension(scene, 'OES_element_index_uint', 'a 32-bit index', at);
  }
}

export function checkGeometry(scene: Scene, draw: Draw, path: Path): void {
  checkAttributes(scene, draw, path);
  const vertices = vertexCount(draw);
  if (draw.instances !== undefined) {
    needExtension(scene, 'ANGLE_instanced_arrays', 'instancing', [...path, 'instances']);
  }
  const instanced = Object.values(draw.attributes).some(({ divisor }) => divisor);
  if ((instanced || draw.instances !== undefined) && vertices === undefined) {
    const reason =
      'an instanced draw needs an attribute that is neither constant nor has a divisor';
    throw new FieldError([...path, 'attributes'], reason);
  }
  if (draw.indices) checkIndices(scene, draw, draw.indices, path);
  else if (draw.indexType) throw new FieldError([...path, 'indexType'], 'there are no "indices"');
  else checkRange(draw, vertices ?? Infinity, 'vertices', path);
}
