/** Copies of the program's buffers, which WebGL 1 cannot read back. */
import type { AttributeType, IndexType } from '../../scene/enums.js';
import { bytesOf, cached, Inexpressible, shortFloat, type Gl } from './values.js';

const ARRAYS = {
  BYTE: Int8Array,
  UNSIGNED_BYTE: Uint8Array,
  SHORT: Int16Array,
  UNSIGNED_SHORT: Uint16Array,
  UNSIGNED_INT: Uint32Array,
  FLOAT: Float32Array,
};

export const byteSize = (type: AttributeType | IndexType): number => ARRAYS[type].BYTES_PER_ELEMENT;

/** `count` groups of `size` numbers. `offset` and `stride` are in bytes. */
export interface Run {
  type: AttributeType | IndexType;
  offset: number;
  stride: number;
  size: number;
  count: number;
}

interface Contents {
  bytes: Uint8Array<ArrayBuffer>;
  /** What has been read since the last write, so that frames share the meshes that stay the same. */
  runs: Map<string, number[]>;
}

export class Buffers {
  private readonly contents = new WeakMap<WebGLBuffer, Contents>();

  constructor(private readonly gl: Gl) {}

  fill(target: number, data: number | BufferSource): void {
    const bytes = typeof data === 'number' ? new Uint8Array(data) : bytesOf(data).slice();
    this.contents.set(this.bound(target), { bytes, runs: new Map() });
  }

  update(target: number, offset: number, data: BufferSource | null): void {
    const contents = this.contents.get(this.bound(target));
    if (!contents || !data) return;
    contents.bytes.set(bytesOf(data), offset);
    contents.runs.clear();
  }

  /** `what` names the reader, for errors. */
  read(buffer: WebGLBuffer, run: Run, what: string): number[] {
    const contents = this.contents.get(buffer);
    if (!contents) throw new Inexpressible(`${what}, whose bufferData was not captured`);
    return cached(contents.runs, JSON.stringify(run), () => decode(contents.bytes, run, what));
  }

  private bound(target: number): WebGLBuffer {
    const { gl } = this;
    return gl.getParameter(
      target === gl.ARRAY_BUFFER ? gl.ARRAY_BUFFER_BINDING : gl.ELEMENT_ARRAY_BUFFER_BINDING,
    );
  }
}

function decode(bytes: Uint8Array<ArrayBuffer>, run: Run, what: string): number[] {
  const { type, offset, stride, size, count } = run;
  const unit = byteSize(type);
  if (offset + (count - 1) * stride + size * unit > bytes.length) {
    throw new Inexpressible(`${what}, read past the end of its buffer`);
  }
  // WebGL 6.4 keeps offsets and strides to multiples of the type's size.
  const elements = new ARRAYS[type](bytes.buffer, 0, Math.floor(bytes.length / unit));
  const numbers: number[] = [];
  for (let group = 0; group < count; group++) {
    const start = (offset + group * stride) / unit;
    for (let i = 0; i < size; i++) numbers.push(shortFloat(elements[start + i], what));
  }
  return numbers;
}
