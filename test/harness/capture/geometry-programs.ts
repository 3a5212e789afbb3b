/** Programs whose captures must replay exactly: buffers, uniforms and state. */
import * as k from './kit.js';

const { BLUE, GREEN, LEFT, MIDDLE, RED, RIGHT } = k;
const COLORED = `attribute vec4 position, tint; varying vec4 color;
  void main() { color = tint; gl_Position = position; }`;
const SQUARE = [-0.25, -0.25, 0.25, -0.25, -0.25, 0.25, 0.25, 0.25];

export const GEOMETRY_PROGRAMS = {
  'a buffer updated between draws, from a view that then changes'(gl) {
    k.paint(gl, RED, LEFT);
    const corner = new Float32Array([9, 0.9, -0.2, 0]).subarray(1);
    gl.bufferSubData(gl.ARRAY_BUFFER, 12, corner);
    corner.fill(0);
    k.useColor(gl, GREEN);
    gl.drawArrays(gl.TRIANGLES, 1, 3);
  },

  'interleaved floats and bytes, with indices from the middle of a buffer'(gl) {
    const { attribute } = k.useProgram(gl, k.SHOW_COLOR, COLORED);
    const bytes = k.noise(5 * 12);
    [
      [9, 9],
      [9, 9],
      [-1, -0.8],
      [0.9, -1],
      [0.1, 1],
    ].forEach((xy, i) => new Float32Array(bytes.buffer).set(xy, 3 * i + 1));
    k.fillBuffer(gl, bytes.length);
    gl.bufferSubData(gl.ARRAY_BUFFER, 0, bytes.buffer);
    k.point(gl, 0, 2, { stride: 12, offset: 4 });
    k.point(gl, attribute('tint'), 3, { type: gl.UNSIGNED_BYTE, stride: 12, offset: 1 });
    k.fillBuffer(gl, new Uint8Array([0, 1, 4, 2, 3]), gl.ELEMENT_ARRAY_BUFFER);
    gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, 2);
  },

  'vertex array objects, and a constant attribute'(gl) {
    const arrays = gl.getExtension('OES_vertex_array_object');
    const { attribute } = k.useProgram(gl, k.SHOW_COLOR, COLORED);
    const objects = [-0.5, 0.5].map((shift) => {
      const object = arrays.createVertexArrayOES();
      arrays.bindVertexArrayOES(object);
      k.fillBuffer(
        gl,
        SQUARE.map((value) => value + shift),
      );
      k.point(gl, 0, 2);
      const indices = new Uint16Array(shift < 0 ? [0, 1, 2] : [3, 1, 2]);
      k.fillBuffer(gl, indices, gl.ELEMENT_ARRAY_BUFFER);
      return object;
    });
    objects.forEach((object, index) => {
      arrays.bindVertexArrayOES(object);
      gl.vertexAttrib3f(attribute('tint'), 1, index, 0.3);
      gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 0);
    });
  },

  'instances with a matrix attribute, two divisors and 32-bit indices'(gl) {
    const instancing = gl.getExtension('angle_instanced_arrays');
    gl.getExtension('OES_element_index_uint');
    const { attribute } = k.useProgram(
      gl,
      k.SHOW_COLOR,
      `attribute vec2 position; attribute mat3 place; attribute vec4 tint; varying vec4 color;
       void main() { color = tint; gl_Position = vec4(place * vec3(position, 1), 1); }`,
    );
    k.fillBuffer(gl, SQUARE);
    k.point(gl, 0, 2);
    k.fillBuffer(
      gl,
      [-0.6, 0, 0.6].flatMap((at) => [1, 0.2, 0, 1.5, at, at / 2]),
    );
    for (const column of [0, 1, 2]) {
      k.point(gl, attribute('place') + column, 2, { stride: 24, offset: 8 * column });
      instancing.vertexAttribDivisorANGLE(attribute('place') + column, 1);
    }
    k.fillBuffer(gl, [...RED, ...GREEN]);
    k.point(gl, attribute('tint'), 4);
    instancing.vertexAttribDivisorANGLE(attribute('tint'), 2);
    k.fillBuffer(gl, new Uint32Array([0, 1, 2, 3]), gl.ELEMENT_ARRAY_BUFFER);
    instancing.drawElementsInstancedANGLE(gl.TRIANGLE_STRIP, 4, gl.UNSIGNED_INT, 0, 3);
    instancing.drawArraysInstancedANGLE(gl.LINE_LOOP, 1, 3, 2);
  },

  'uniform arrays, structs and booleans, set in parts'(gl) {
    const { uniform } = k.useProgram(
      gl,
      `struct Light { bvec2 on; vec3 color; }; uniform Light lights[2];
       uniform float weights[3], single[1]; uniform ivec2 n; uniform mat2 m[2]; varying vec2 uv;
       void main() {
         vec3 sum = lights[1].on.y ? lights[1].color * weights[2] : lights[0].color;
         gl_FragColor = vec4(sum + vec3(m[1] * uv, weights[0] + single[0]), float(n.y) / 9.0);
       }`,
    );
    gl.uniform2i(uniform('lights[1].on'), 0, 7);
    gl.uniform3f(uniform('lights[1].color'), 0.1, 0.2, 0.3);
    gl.uniform1fv(uniform('weights[0]'), [0.1, 0.2, 0.3]);
    gl.uniform1f(uniform('weights[2]'), 1.5);
    gl.uniform1f(uniform('single[0]'), 0.25);
    gl.uniform2iv(uniform('n'), [1, 7]);
    gl.uniformMatrix2fv(uniform('m[0]'), false, [0, 0, 0, 0, 0.1, 0.5, 0.4, 0.2]);
    k.rectangle(gl);
  },

  'shaders that change or go after linking, and a second link'(gl) {
    const { program } = k.useProgram(gl, 'void main() { gl_FragColor = vec4(1, 0, 0, 1); }');
    const shader = gl
      .getAttachedShaders(program)
      .find((each) => gl.getShaderParameter(each, gl.SHADER_TYPE) === gl.FRAGMENT_SHADER);
    gl.shaderSource(shader, 'void main() { gl_FragColor = vec4(0, 1, 0, 1); }');
    gl.compileShader(shader);
    k.rectangle(gl, LEFT);
    gl.shaderSource(shader, 'never compiled');
    gl.linkProgram(program);
    gl.detachShader(program, shader);
    gl.deleteShader(shader);
    k.rectangle(gl, RIGHT);
  },

  'clears between draws, through a scissor and masks'(gl) {
    gl.enable(gl.DEPTH_TEST);
    k.paint(gl, RED, LEFT, -0.5);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(2, 3, 9, 7);
    gl.colorMask(false, true, true, true);
    k.clear(gl, BLUE, gl.DEPTH_BUFFER_BIT);
    gl.disable(gl.SCISSOR_TEST);
    gl.depthMask(false);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    k.paint(gl, GREEN, MIDDLE);
  },

  'depth left over from the frame before'(gl) {
    gl.enable(gl.DEPTH_TEST);
    k.paint(gl, RED, MIDDLE, -0.5);
    k.clear(gl, BLUE);
    k.paint(gl, GREEN);
  },

  'a stencil for each face, culling and a viewport'(gl) {
    gl.enable(gl.STENCIL_TEST);
    gl.clearStencil(4);
    gl.clear(gl.STENCIL_BUFFER_BIT);
    gl.stencilOpSeparate(gl.BACK, gl.KEEP, gl.KEEP, gl.DECR);
    gl.stencilMask(6);
    k.paint(gl, RED, LEFT);
    gl.frontFace(gl.CW);
    k.paint(gl, BLUE, MIDDLE);
    gl.stencilFunc(gl.EQUAL, 2, 3);
    gl.viewport(3, 1, 7, 9);
    k.paint(gl, GREEN);
    gl.enable(gl.CULL_FACE);
    gl.disable(gl.STENCIL_TEST);
    k.paint(gl, RED);
  },

  'blending, polygon offset and a depth range'(gl) {
    const { MAX_EXT } = gl.getExtension('EXT_blend_minmax');
    gl.enable(gl.DEPTH_TEST);
    gl.depthRange(0.25, 0.75);
    k.paint(gl, RED, LEFT);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(0, -1000);
    gl.enable(gl.BLEND);
    gl.blendColor(0.3, 0.6, 0.9, 0.5);
    gl.blendFuncSeparate(gl.CONSTANT_COLOR, gl.SRC_ALPHA, gl.ONE, gl.ZERO);
    gl.blendEquationSeparate(gl.FUNC_ADD, MAX_EXT);
    k.paint(gl, GREEN, MIDDLE);
  },

  'calls that raise errors, which the program still sees'(gl) {
    k.paint(gl, RED, LEFT);
    gl.bufferSubData(gl.ARRAY_BUFFER, 44, new Float32Array(9));
    gl.depthFunc(gl.TEXTURE_2D);
    k.useColor(gl, GREEN);
    gl.drawArrays(gl.TRIANGLES, 0, -3);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    const errors = [...new Set(Array.from({ length: 5 }, () => gl.getError()))].sort().join();
    if (errors !== [0, gl.INVALID_ENUM, gl.INVALID_VALUE].join()) throw new Error(errors);
  },

  'a context with no alpha, depth or stencil': Object.assign(
    (gl) => {
      gl.enable(gl.DEPTH_TEST);
      gl.enable(gl.STENCIL_TEST);
      gl.stencilFunc(gl.NEVER, 0, 0xff);
      k.paint(gl, BLUE, LEFT, -0.5);
      gl.enable(gl.BLEND);
      gl.blendFunc(gl.DST_ALPHA, gl.SRC_ALPHA);
      k.paint(gl, GREEN, MIDDLE);
    },
    { attributes: { alpha: false, depth: false, stencil: false } },
  ),

  'many frames'(gl) {
    const { uniform } = k.useColor(gl, RED);
    k.rectangle(gl, MIDDLE);
    for (let frame = 0; frame < 150; frame++) {
      k.clear(gl, BLUE);
      gl.uniform2f(uniform('shift'), frame / 400, 0);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    }
  },
};
