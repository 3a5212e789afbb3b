import { drawRange, indexTypeOf } from '../../../scene/defaults.js';
import type { Attribute, Draw } from '../../../scene/scene.js';
import { ARRAY_OF } from './arrays.js';
import type { ActiveAttribute, Program } from './program.js';
import { Refusal } from './refusal.js';

/** The attribute's data with the gaps that its offset and stride ask for. */
function layOut({ size, data, type = 'FLOAT', stride, offset = 0 }: Attribute): ArrayBufferView {
  const Values = ARRAY_OF[type];
  if (!stride && !offset) return new Values(data);
  const start = offset / Values.BYTES_PER_ELEMENT;
  const step = stride ? stride / Values.BYTES_PER_ELEMENT : size;
  const values = new Values(start + Math.ceil(data.length / size) * Math.max(step, size));
  for (let index = 0; index < data.length; index++) {
    values[start + Math.floor(index / size) * step + (index % size)] = data[index];
  }
  return values;
}

/** Feeds one draw its vertices and issues it. */
export class VertexStream {
  private readonly buffers: WebGLBuffer[] = [];
  private readonly arrays: number[] = [];

  constructor(
    private readonly gl: WebGLRenderingContext,
    private readonly instancing: ANGLE_instanced_arrays | undefined,
  ) {}

  draw(program: Program, draw: Draw): void {
    try {
      for (const active of program.attributes) {
        const given = Object.hasOwn(draw.attributes, active.name);
        this.setAttribute(active, given ? draw.attributes[active.name] : undefined);
      }
      this.issue(draw);
    } finally {
      for (const location of this.arrays.splice(0)) {
        this.gl.disableVertexAttribArray(location);
        this.instancing?.vertexAttribDivisorANGLE(location, 0);
      }
      for (const buffer of this.buffers.splice(0)) this.gl.deleteBuffer(buffer);
    }
  }

  private upload(target: GLenum, data: ArrayBufferView): void {
    const buffer = this.gl.createBuffer();
    this.buffers.push(buffer);
    this.gl.bindBuffer(target, buffer);
    this.gl.bufferData(target, data, this.gl.STATIC_DRAW);
  }

  private instanced(): ANGLE_instanced_arrays {
    if (this.instancing) return this.instancing;
    throw new Refusal('error', 'the scene uses ANGLE_instanced_arrays without listing it');
  }

  /** A matrix takes one location for each column (ES 2.10.4). */
  private setAttribute({ type, location }: ActiveAttribute, attribute?: Attribute): void {
    const { gl } = this;
    const matrices: GLenum[] = [gl.FLOAT_MAT2, gl.FLOAT_MAT3, gl.FLOAT_MAT4];
    const columns = matrices.indexOf(type) + 2;
    const rows = (attribute?.size ?? 0) / columns;
    if (!attribute || attribute.constant) {
      for (let column = 0; column < columns; column++) {
        const [x = 0, y = 0, z = 0, w = 1] =
          attribute?.data.slice(column * rows, (column + 1) * rows) ?? [];
        gl.vertexAttrib4f(location + column, x, y, z, w);
      }
      return;
    }
    const { size, type: dataType = 'FLOAT', normalized = false, offset = 0, divisor } = attribute;
    const bytes = ARRAY_OF[dataType].BYTES_PER_ELEMENT;
    const stride = attribute.stride || (columns > 1 ? size * bytes : 0);
    this.upload(gl.ARRAY_BUFFER, layOut(attribute));
    for (let column = 0; column < columns; column++) {
      const start = offset + column * rows * bytes;
      this.arrays.push(location + column);
      gl.enableVertexAttribArray(location + column);
      gl.vertexAttribPointer(location + column, rows, gl[dataType], normalized, stride, start);
      if (divisor) this.instanced().vertexAttribDivisorANGLE(location + column, divisor);
    }
  }

  private issue(draw: Draw): void {
    const { gl } = this;
    const { indices, instances } = draw;
    const mode = gl[draw.mode ?? 'TRIANGLES'];
    const { first, count } = drawRange(draw);
    if (!indices) {
      if (instances === undefined) gl.drawArrays(mode, first, count);
      else this.instanced().drawArraysInstancedANGLE(mode, first, count, instances);
      return;
    }
    const type = indexTypeOf(draw);
    const offset = first * ARRAY_OF[type].BYTES_PER_ELEMENT;
    this.upload(gl.ELEMENT_ARRAY_BUFFER, new ARRAY_OF[type](indices));
    if (instances === undefined) gl.drawElements(mode, count, gl[type], offset);
    else this.instanced().drawElementsInstancedANGLE(mode, count, gl[type], offset, instances);
  }
}
