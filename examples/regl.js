// Three small regl programs. Each draws one picture into the WebGL 1 context that it is given.
import createRegl from 'regl';

const paintVertexColors = `
  precision mediump float;
  varying vec3 color;
  void main() { gl_FragColor = vec4(color, 1.0); }`;

/** A triangle whose positions and colours are interleaved in one buffer. */
function triangleCommand(regl) {
  const buffer = regl.buffer([
    [-0.9, -0.8, 1.0, 0.2, 0.2],
    [0.9, -0.7, 0.2, 1.0, 0.2],
    [0.1, 0.9, 0.2, 0.2, 1.0],
  ]);
  return regl({
    vert: `
      attribute vec2 position;
      attribute vec3 tint;
      uniform float angle;
      varying vec3 color;
      void main() {
        color = tint;
        gl_Position = vec4(mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * position, 0, 1);
      }`,
    frag: paintVertexColors,
    attributes: { position: { buffer, stride: 20 }, tint: { buffer, stride: 20, offset: 8 } },
    uniforms: { angle: regl.prop('angle') },
    count: 3,
  });
}

export function frames(gl) {
  const regl = createRegl({ gl });
  const triangle = triangleCommand(regl);
  for (const angle of [0.1, 0.2, 0.3]) {
    regl.clear({ color: [0.1, 0.1, 0.2, 1], depth: 1 });
    triangle({ angle });
  }
}

export function instances(gl) {
  const regl = createRegl({
    gl,
    extensions: ['ANGLE_instanced_arrays', 'OES_vertex_array_object'],
  });
  const cells = Array.from({ length: 16 }, (_, index) => [index % 4, index >> 2]);
  regl.clear({ color: [0.1, 0.1, 0.2, 1], depth: 1 });
  regl({
    vert: `
      attribute vec2 corner, cell;
      varying vec3 color;
      void main() {
        color = vec3(0.25 + cell / 4.0, 0.6 + 0.3 * corner.x);
        gl_Position = vec4((cell - 1.5) * 0.48 + corner * 0.22, 0, 1);
      }`,
    frag: paintVertexColors,
    vao: regl.vao([
      { buffer: regl.buffer([-1, -0.8, 0.8, -1, -0.8, 1, 1, 0.8]), size: 2 },
      { buffer: regl.buffer(cells), size: 2, divisor: 1 },
    ]),
    attributes: { corner: 0, cell: 1 },
    primitive: 'triangle strip',
    count: 4,
    instances: cells.length,
  })();
}

export function framebuffer(gl) {
  const regl = createRegl({ gl });
  const target = regl.framebuffer({ color: regl.texture({ radius: 32, mag: 'linear' }) });
  target.use(() => {
    regl.clear({ color: [0.9, 0.8, 0.6, 1], depth: 1 });
    triangleCommand(regl)({ angle: 0 });
  });
  regl({
    vert: `
      attribute vec2 position;
      varying vec2 place;
      void main() { place = position; gl_Position = vec4(position, 0, 1); }`,
    frag: `
      precision highp float;
      uniform sampler2D image;
      varying vec2 place;
      void main() {
        float vignette = 1.0 - 0.3 * dot(place, place);
        gl_FragColor = vec4(texture2D(image, 0.5 + 0.5 * place).rgb * vignette, 1.0);
      }`,
    attributes: { position: [-1, -1, 3, -1, -1, 3] },
    uniforms: { image: target },
    count: 3,
  })();
}
