/** Reading pixels from the program's context, which is left as it was found. */
import { flipRows, type Image } from '../../scene/image.js';
import type { Gl } from './values.js';

function withPixelStore<T>(gl: Gl, parameter: number, value: number, calls: () => T): T {
  const earlier = gl.getParameter(parameter);
  gl.pixelStorei(parameter, value);
  try {
    return calls();
  } finally {
    gl.pixelStorei(parameter, earlier);
  }
}

export function withFramebuffer<T>(
  gl: Gl,
  framebuffer: WebGLFramebuffer | null,
  calls: () => T,
): T {
  const earlier = gl.getParameter(gl.FRAMEBUFFER_BINDING);
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  try {
    return calls();
  } finally {
    gl.bindFramebuffer(gl.FRAMEBUFFER, earlier ?? null);
  }
}

function readRgba(gl: Gl, width: number, height: number): Uint8Array {
  const pixels = new Uint8Array(width * height * 4);
  withPixelStore(gl, gl.PACK_ALIGNMENT, 1, () =>
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels),
  );
  return pixels;
}

export function readPicture(gl: Gl): Image {
  const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
  const data = withFramebuffer(gl, null, () => readRgba(gl, width, height));
  return flipRows({ width, height, data });
}

/**
 * The RGBA bytes that `upload` leaves in the bound 2D texture. Only the context knows how it decodes
 * an image and rounds a premultiplied colour, so it is made to show us on a texture of our own.
 */
export function rehearseUpload(
  gl: Gl,
  width: number,
  height: number,
  upload: () => void,
): Uint8Array {
  const earlier = gl.getParameter(gl.TEXTURE_BINDING_2D);
  const texture = gl.createTexture();
  const framebuffer = gl.createFramebuffer();
  try {
    gl.bindTexture(gl.TEXTURE_2D, texture);
    withPixelStore(gl, gl.UNPACK_ALIGNMENT, 1, upload);
    return withFramebuffer(gl, framebuffer, () => {
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
      return readRgba(gl, width, height);
    });
  } finally {
    gl.bindTexture(gl.TEXTURE_2D, earlier);
    gl.deleteFramebuffer(framebuffer);
    gl.deleteTexture(texture);
  }
}
