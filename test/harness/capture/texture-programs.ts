/** Programs whose captures must replay exactly: textures and framebuffers. */
import * as k from './kit.js';

const { BLUE, GREEN, LEFT, MIDDLE, RED, RIGHT, SIZE } = k;

export const TEXTURE_PROGRAMS = {
  'padded rows, flipped, and a part replaced between draws'(gl) {
    k.newTexture(gl);
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 8);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    k.upload(gl, 3, k.noise(48), { format: gl.RGB });
    k.show(gl, LEFT);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 1, 1, 2, 2, gl.RGB, gl.UNSIGNED_BYTE, k.noise(16, 2));
    k.show(gl, RIGHT);
  },

  'premultiplied uploads'(gl) {
    k.newTexture(gl);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    k.upload(gl, 8, k.noise(256));
    k.show(gl, LEFT);
    k.upload(gl, 3, k.noise(24), { format: gl.LUMINANCE_ALPHA });
    k.show(gl, RIGHT);
  },

  'packed and float texels'(gl) {
    gl.getExtension('OES_texture_float');
    k.newTexture(gl);
    const packed = new Uint16Array(k.noise(24).buffer);
    k.upload(gl, 3, packed, { format: gl.RGB, type: gl.UNSIGNED_SHORT_5_6_5 });
    k.show(gl, LEFT);
    k.upload(
      gl,
      4,
      Float32Array.from(k.noise(64), (byte) => byte / 300),
      { type: gl.FLOAT },
    );
    k.show(gl, RIGHT);
  },

  'an image as the source'(gl) {
    const data = new Uint8ClampedArray(k.noise(5 * 3 * 4));
    const image = globalThis.ImageData ? new ImageData(data, 5) : { width: 5, height: 3, data };
    k.newTexture(gl);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image);
    k.show(gl, LEFT);
    k.upload(gl, 8, null);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 3, 2, gl.RGBA, gl.UNSIGNED_BYTE, image);
    k.show(gl, RIGHT);
  },

  'mipmaps that are uploaded, generated, ignored and missing'(gl) {
    const quarter = (index) => [index / 2 - 1, -1, index / 2 - 0.5, 1];
    k.newTexture(gl);
    k.upload(gl, 4, k.noise(64));
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.MIRRORED_REPEAT);
    k.show(gl, quarter(0), 7);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    k.show(gl, quarter(1), 7);
    gl.generateMipmap(gl.TEXTURE_2D);
    k.show(gl, quarter(2), 7);
    for (const level of [1, 2]) k.upload(gl, 4 >> level, k.noise(16, 5 + level), { level });
    k.show(gl, quarter(3), 7);
  },

  'an array of samplers, an empty unit and a cube map'(gl) {
    const { uniform } = k.useProgram(
      gl,
      `uniform sampler2D maps[2]; uniform samplerCube cube; varying vec2 uv;
       void main() {
         vec4 sky = textureCube(cube, vec3(uv - 0.5, 0.2));
         gl_FragColor = 0.4 * (texture2D(maps[0], uv) + texture2D(maps[1], uv) + sky);
       }`,
    );
    gl.uniform1iv(uniform('maps[0]'), [5, 2]);
    gl.uniform1i(uniform('cube'), 3);
    gl.activeTexture(gl.TEXTURE2);
    k.newTexture(gl);
    k.upload(gl, 2, k.noise(16));
    gl.activeTexture(gl.TEXTURE3);
    const cube = k.newTexture(gl, gl.TEXTURE_CUBE_MAP);
    const { TEXTURE_CUBE_MAP_POSITIVE_X: firstFace, TEXTURE_CUBE_MAP_POSITIVE_Z: front } = gl;
    for (let face = 0; face < 6; face++) {
      k.upload(gl, 4, k.noise(64, face), { target: firstFace + face });
    }
    k.rectangle(gl, LEFT);
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, front, cube, 0);
    k.clear(gl, RED);
    k.toPicture(gl);
    k.rectangle(gl, RIGHT);
  },

  'two targets that take turns, with one depth buffer'(gl) {
    const depth = k.newDepthBuffer(gl);
    const targets = [k.newTarget(gl, depth), k.newTarget(gl, depth)];
    const attach = (texture) =>
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    gl.enable(gl.DEPTH_TEST);
    gl.clearDepth(0.6);
    [RED, GREEN, BLUE].forEach((color, turn) => {
      gl.clear(gl.DEPTH_BUFFER_BIT);
      attach(targets[turn % 2]);
      gl.bindTexture(gl.TEXTURE_2D, targets[1 - (turn % 2)]);
      k.paint(gl, color, [-1, -1, 1, 1], 0.5);
      k.paint(gl, color, MIDDLE, -0.5);
      k.show(gl, undefined, 1.5);
    });
    k.toPicture(gl);
    gl.bindTexture(gl.TEXTURE_2D, targets[0]);
    k.show(gl);
  },

  'a target that is sampled two ways, and made anew'(gl) {
    k.newTarget(gl);
    const framebuffer = gl.getParameter(gl.FRAMEBUFFER_BINDING);
    k.paint(gl, RED, [-0.9, -0.4, 0.3, 0.7]);
    k.toPicture(gl);
    k.show(gl, LEFT, 0.7);
    gl.generateMipmap(gl.TEXTURE_2D);
    k.filter(gl, gl.LINEAR_MIPMAP_LINEAR);
    k.show(gl, [-1, -1, 1, -0.3], 3);
    k.upload(gl, SIZE, k.noise(4 * SIZE * SIZE));
    k.filter(gl, gl.NEAREST);
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    k.paint(gl, GREEN, MIDDLE);
    k.toPicture(gl);
    k.show(gl, RIGHT);
  },

  'something inexpressible that the picture does not depend on'(gl) {
    k.paint(gl, [NaN, 0, 0, 1]);
    k.clear(gl, BLUE);
    k.paint(gl, RED, MIDDLE);
  },
};

/** Programs that no scene can express, by the words that must be in the refusal. */
export const REFUSED_PROGRAMS = {
  'copyTexImage2D; copyTexSubImage2D'(gl) {
    k.newTexture(gl);
    gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 0, 0, 4, 4, 0);
    gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, 2, 2);
    k.show(gl);
  },

  'drawArrays, which uses Infinity in the uniform color'(gl) {
    k.paint(gl, [Infinity, 0, 0, 1]);
  },

  'texSubImage2D into a texture that has been drawn into'(gl) {
    k.newTarget(gl);
    k.paint(gl, RED);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, k.noise(4));
    k.toPicture(gl);
    k.show(gl);
  },

  'changed since its generateMipmap'(gl) {
    k.newTarget(gl);
    gl.generateMipmap(gl.TEXTURE_2D);
    k.filter(gl, gl.LINEAR_MIPMAP_LINEAR);
    k.paint(gl, RED);
    k.toPicture(gl);
    k.show(gl);
  },

  'framebufferRenderbuffer that carries depth values'(gl) {
    const depth = k.newDepthBuffer(gl);
    gl.enable(gl.DEPTH_TEST);
    for (const box of [MIDDLE, LEFT]) {
      k.newTarget(gl, depth);
      k.paint(gl, RED, box);
    }
    k.toPicture(gl);
    k.show(gl);
  },

  'whose linkProgram was not captured'(gl, unwrapped) {
    k.useColor(unwrapped, RED);
    k.rectangle(gl);
  },

  'whose bufferData was not captured'(gl, unwrapped) {
    k.useColor(gl, RED);
    k.rectangle(unwrapped);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  },

  'whose texImage2D was not captured'(gl, unwrapped) {
    k.newTexture(unwrapped);
    k.upload(unwrapped, 1, k.noise(4));
    k.show(gl);
  },

  'what was drawn before the capture began': Object.assign((gl) => k.paint(gl, RED, LEFT), {
    before: (unwrapped) => k.clear(unwrapped, BLUE),
  }),
};
