/** Raw WebGL, briefly. It runs in Node and in a page. */

export const SIZE = 16;

const PLACE = `
  attribute vec3 position; uniform vec2 shift; varying vec2 uv;
  void main() { uv = position.xy * 0.5 + 0.5; gl_Position = vec4(position + vec3(shift, 0), 1); }`;
export const SHOW_COLOR = 'varying vec4 color; void main() { gl_FragColor = color; }';

export function useProgram(gl, fragment, vertex = PLACE) {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, vertex],
    [gl.FRAGMENT_SHADER, `precision highp float; ${fragment}`],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.bindAttribLocation(program, 0, 'position');
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(`No link: ${fragment}`);
  gl.useProgram(program);
  return {
    program,
    uniform: (name) => gl.getUniformLocation(program, name),
    attribute: (name) => gl.getAttribLocation(program, name),
  };
}

export function fillBuffer(gl, data, target = gl.ARRAY_BUFFER) {
  gl.bindBuffer(target, gl.createBuffer());
  gl.bufferData(target, Array.isArray(data) ? new Float32Array(data) : data, gl.STATIC_DRAW);
}

export function point(gl, location, size, { type = gl.FLOAT, stride = 0, offset = 0 } = {}) {
  gl.enableVertexAttribArray(location);
  gl.vertexAttribPointer(location, size, type, type !== gl.FLOAT, stride, offset);
}

export function rectangle(gl, [left, bottom, right, top] = [-1, -1, 1, 1], z = 0) {
  fillBuffer(gl, [left, bottom, z, right, bottom, z, left, top, z, right, top, z]);
  point(gl, 0, 3);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
}

export const LEFT = [-1, -1, 0, 1];
export const RIGHT = [0, -1, 1, 1];
export const MIDDLE = [-0.5, -0.5, 0.5, 0.5];

export function useColor(gl, color) {
  const handles = useProgram(gl, 'uniform vec4 color; void main() { gl_FragColor = color; }');
  gl.uniform4fv(handles.uniform('color'), color);
  return handles;
}

export function paint(gl, color, box, z) {
  useColor(gl, color);
  rectangle(gl, box, z);
}

export function clear(gl, color, others = 0) {
  gl.clearColor(...color);
  gl.clear(gl.COLOR_BUFFER_BIT | others);
}

/** Draws the texture of unit 0, repeated `scale` times. */
export function show(gl, box, scale = 1) {
  const lookup = `texture2D(image, uv * float(${scale}))`;
  useProgram(
    gl,
    `uniform sampler2D image; varying vec2 uv; void main() { gl_FragColor = ${lookup}; }`,
  );
  rectangle(gl, box);
}

export const noise = (length, seed = 1) =>
  Uint8Array.from({ length }, (_, i) => (i * i * 37 + i * 91 + seed * 53) % 251);

export function filter(gl, min, target = gl.TEXTURE_2D) {
  gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, min);
  gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, min === gl.NEAREST ? min : gl.LINEAR);
  gl.texParameteri(target, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.texParameteri(target, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
}

export function newTexture(gl, target = gl.TEXTURE_2D) {
  const texture = gl.createTexture();
  gl.bindTexture(target, texture);
  filter(gl, gl.NEAREST, target);
  return texture;
}

export function upload(gl, size, pixels, options = {}) {
  const { format = gl.RGBA, type = gl.UNSIGNED_BYTE, target = gl.TEXTURE_2D, level = 0 } = options;
  gl.texImage2D(target, level, format, size, size, 0, format, type, pixels);
}

export function newDepthBuffer(gl) {
  const buffer = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT16, SIZE, SIZE);
  return buffer;
}

/** Binds a new framebuffer, and gives its texture. */
export function newTarget(gl, depth = null) {
  const texture = newTexture(gl);
  upload(gl, SIZE, null);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  if (depth)
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, depth);
  return texture;
}

export const toPicture = (gl) => gl.bindFramebuffer(gl.FRAMEBUFFER, null);

export const RED = [1, 0.2, 0.2, 1];
export const GREEN = [0.2, 1, 0.2, 0.6];
export const BLUE = [0.2, 0.2, 1, 0.4];
