/** The vertices and indices of a draw. Only the range that it uses is kept. */
import { ATTRIBUTE_TYPES, INDEX_TYPES, MODES } from '../../scene/enums.js';
import type { Attribute, Draw } from '../../scene/scene.js';
import { byteSize, type Buffers } from './buffers.js';
import type { AttributeSlot } from './programs.js';
import { compact, enumName, Inexpressible, shortFloats, unless, type Gl } from './values.js';

const VERTEX_ATTRIB_ARRAY_DIVISOR_ANGLE = 0x88fe;
const MISSING_COMPONENTS = [0, 0, 0, 1];

export interface DrawCall {
  mode: number;
  count: number;
  /** The first vertex of `drawArrays`, or the byte offset of `drawElements`. */
  start: number;
  indexType?: number;
  instances?: number;
}

export interface VertexSource {
  gl: Gl;
  buffers: Buffers;
  /** Whether divisors exist to be asked for. */
  instancing: boolean;
}

/** The vertices and instances that a draw reaches. */
interface Reach {
  first: number;
  count: number;
  instances: number;
}

type Geometry = Omit<Draw, 'vertex' | 'fragment' | 'uniforms' | 'state'>;

export function readGeometry(
  source: VertexSource,
  slots: AttributeSlot[],
  call: DrawCall,
): Geometry {
  const { first, count, indices, indexType } = readIndices(source, call);
  const reach = { first, count, instances: call.instances ?? 1 };
  const attributes = Object.fromEntries(
    slots.map((slot) => [slot.name, readAttribute(source, slot, reach)]),
  );
  const counted = indices || Object.values(attributes).some((a) => !a.constant && !a.divisor);
  return compact({
    mode: unless(enumName(source.gl, MODES, call.mode, 'the mode'), 'TRIANGLES'),
    attributes,
    indices,
    indexType: unless(indexType, 'UNSIGNED_SHORT'),
    count: counted ? undefined : count,
    instances: call.instances,
  });
}

function readIndices(
  { gl, buffers }: VertexSource,
  { indexType, start, count }: DrawCall,
): Pick<Draw, 'indices' | 'indexType'> & Omit<Reach, 'instances'> {
  if (indexType === undefined) return { first: start, count };
  const type = enumName(gl, INDEX_TYPES, indexType, 'the index type');
  const indices = buffers.read(
    gl.getParameter(gl.ELEMENT_ARRAY_BUFFER_BINDING),
    { type, offset: start, stride: byteSize(type), size: 1, count },
    'the index list',
  );
  const least = indices.reduce((a, b) => Math.min(a, b));
  const most = indices.reduce((a, b) => Math.max(a, b));
  return {
    first: least,
    count: most - least + 1,
    indices: least === 0 ? indices : indices.map((index) => index - least),
    indexType: type,
  };
}

function readAttribute(source: VertexSource, slot: AttributeSlot, reach: Reach): Attribute {
  const what = `the attribute ${slot.name}`;
  const columns = Array.from({ length: slot.columns }, (_, column) =>
    readArray(source, slot.location + column, reach, what),
  );
  return columns.length === 1 ? columns[0] : joinColumns(columns, what);
}

function readArray(source: VertexSource, location: number, reach: Reach, what: string): Attribute {
  const { gl, buffers, instancing } = source;
  const ask = (parameter: number): number => Number(gl.getVertexAttrib(location, parameter));
  if (!ask(gl.VERTEX_ATTRIB_ARRAY_ENABLED)) {
    const data = shortFloats(gl.getVertexAttrib(location, gl.CURRENT_VERTEX_ATTRIB), what);
    return { size: 4, data, constant: true };
  }
  const type = enumName(gl, ATTRIBUTE_TYPES, ask(gl.VERTEX_ATTRIB_ARRAY_TYPE), `${what} of type`);
  const size = ask(gl.VERTEX_ATTRIB_ARRAY_SIZE);
  const packed = size * byteSize(type);
  const stride = ask(gl.VERTEX_ATTRIB_ARRAY_STRIDE) || packed;
  const divisor = instancing ? ask(VERTEX_ATTRIB_ARRAY_DIVISOR_ANGLE) : 0;
  const pointer = gl.getVertexAttribOffset(location, gl.VERTEX_ATTRIB_ARRAY_POINTER);
  const offset = pointer + (divisor ? 0 : reach.first * stride);
  const count = divisor ? Math.ceil(reach.instances / divisor) : reach.count;
  const buffer = gl.getVertexAttrib(location, gl.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING);
  const interleaved = stride > packed;
  return compact({
    size,
    data: buffers.read(buffer, { type, offset, stride, size, count }, what),
    type: unless(type, 'FLOAT'),
    normalized: (type !== 'FLOAT' && ask(gl.VERTEX_ATTRIB_ARRAY_NORMALIZED) > 0) || undefined,
    // The layout stays, because it may be what the driver gets wrong.
    stride: interleaved ? stride : undefined,
    offset: interleaved ? unless(pointer % stride, 0) : undefined,
    divisor: unless(divisor, 0),
  });
}

/** WebGL has an array for each column of a matrix; a scene has one for the whole. */
function joinColumns(columns: Attribute[], what: string): Attribute {
  const kindOf = ({ type, normalized, divisor, constant }: Attribute): Partial<Attribute> =>
    compact({ type, normalized, divisor, constant });
  const [first] = columns;
  const rows = columns.length;
  const differs = (column: Attribute): boolean =>
    JSON.stringify(kindOf(column)) !== JSON.stringify(kindOf(first)) ||
    (column.normalized === true && column.size < rows);
  if (columns.some(differs)) throw new Inexpressible(`${what}, whose columns differ in kind`);
  const data: number[] = [];
  for (let vertex = 0; vertex < first.data.length / first.size; vertex++) {
    for (const { size, data: column } of columns) {
      for (let row = 0; row < rows; row++) {
        data.push(row < size ? column[vertex * size + row] : MISSING_COMPONENTS[row]);
      }
    }
  }
  return { size: rows * rows, data, ...kindOf(first) };
}
