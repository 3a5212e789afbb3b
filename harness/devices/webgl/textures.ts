import { levelSize, levelsOf, textureSettings } from '../../../scene/defaults.js';
import { CUBE_FACES } from '../../../scene/enums.js';
import type { Texture } from '../../../scene/scene.js';
import { ARRAY_OF } from './arrays.js';
import { checkLimit, Refusal } from './refusal.js';

export function bindTexture(
  gl: WebGLRenderingContext,
  texture: Texture,
  handle: WebGLTexture,
): GLenum {
  const target = texture.faces ? gl.TEXTURE_CUBE_MAP : gl.TEXTURE_2D;
  gl.bindTexture(target, handle);
  return target;
}

function setAnisotropy(gl: WebGLRenderingContext, target: GLenum, wanted: number): void {
  const name = 'EXT_texture_filter_anisotropic';
  const extension = gl.getExtension(name);
  if (!extension) throw new Refusal('skip', `needs ${name}`);
  // The extension clamps to the limit, where ANGLE raises an error.
  const limit = gl.getParameter(extension.MAX_TEXTURE_MAX_ANISOTROPY_EXT) as number;
  gl.texParameterf(target, extension.TEXTURE_MAX_ANISOTROPY_EXT, Math.min(wanted, limit));
}

export function uploadTexture(
  gl: WebGLRenderingContext,
  texture: Texture,
  handle: WebGLTexture,
): void {
  const { format, type, minFilter, magFilter, wrapS, wrapT, maxAnisotropy } =
    textureSettings(texture);
  const limit = texture.faces ? gl.MAX_CUBE_MAP_TEXTURE_SIZE : gl.MAX_TEXTURE_SIZE;
  const side = Math.max(texture.width, texture.height);
  checkLimit('a texture size', side, gl.getParameter(limit) as number);

  const target = bindTexture(gl, texture, handle);
  (texture.faces ?? [texture]).forEach((texels, face) => {
    const image = texture.faces ? gl[CUBE_FACES[face]] : target;
    levelsOf(texels).forEach((data, level) => {
      const width = levelSize(texture.width, level);
      const height = levelSize(texture.height, level);
      const values = data ? new ARRAY_OF[type](data) : null;
      gl.texImage2D(image, level, gl[format], width, height, 0, gl[format], gl[type], values);
    });
  });
  if (texture.generateMipmap) gl.generateMipmap(target);
  gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, gl[minFilter]);
  gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, gl[magFilter]);
  gl.texParameteri(target, gl.TEXTURE_WRAP_S, gl[wrapS]);
  gl.texParameteri(target, gl.TEXTURE_WRAP_T, gl[wrapT]);
  if (maxAnisotropy > 1) setAnisotropy(gl, target, maxAnisotropy);
}
