/** What `texImage2D`, `generateMipmap` and `texParameter` demand (ES 3.7). */
import { levelSize, textureSettings } from '../defaults.js';
import type { TextureFormat, TextureType } from '../enums.js';
import { FieldError, type Path } from '../field.js';
import type { Size } from '../image.js';
import type { Scene, Texels, Texture } from '../scene.js';
import { checkIntegers, needExtension, refuseTogether } from './common.js';

/** The one format that each packed type goes with. */
const PACKED_FORMAT: Partial<Record<TextureType, TextureFormat>> = {
  UNSIGNED_SHORT_5_6_5: 'RGB',
  UNSIGNED_SHORT_4_4_4_4: 'RGBA',
  UNSIGNED_SHORT_5_5_5_1: 'RGBA',
};
const COMPONENTS: Record<TextureFormat, number> = {
  RGBA: 4,
  RGB: 3,
  LUMINANCE_ALPHA: 2,
  LUMINANCE: 1,
  ALPHA: 1,
};

const show = ({ width, height }: Size): string => `${width}×${height}`;
const sizeAt = (base: Size, level: number): Size => ({
  width: levelSize(base.width, level),
  height: levelSize(base.height, level),
});

export function checkLevelSize(base: Size, level: number, found: Size, of: string, at: Path): void {
  const wanted = show(sizeAt(base, level));
  if (show(found) !== wanted) {
    throw new FieldError(at, `${of} is ${show(found)}, but level ${level} is ${wanted}`);
  }
}

function needPowerOfTwo(size: Size, path: Path): void {
  if (size.width & (size.width - 1) || size.height & (size.height - 1)) {
    throw new FieldError(path, `mipmaps need sides that are powers of two, not ${show(size)}`);
  }
}

function checkLevel(texture: Texture, values: number[], level: number, path: Path): void {
  const { format, type } = textureSettings(texture);
  const packed = PACKED_FORMAT[type] !== undefined;
  const size = sizeAt(texture, level);
  const wanted = size.width * size.height * (packed ? 1 : COMPONENTS[format]);
  if (values.length !== wanted) {
    const texels = `${show(size)} ${packed ? type : format} texels`;
    throw new FieldError(path, `has ${values.length} numbers, but ${texels} take ${wanted}`);
  }
  if (type !== 'FLOAT') checkIntegers(values, [0, packed ? 0xffff : 0xff], type, path);
}

function checkTexels(texture: Texture, texels: Texels, path: Path): void {
  refuseTogether(texels, 'data', 'levels', path);
  const { data, levels } = texels;
  if (data) checkLevel(texture, data, 0, [...path, 'data']);
  if (!levels) return;
  const at = [...path, 'levels'];
  if (levels.length > 1) needPowerOfTwo(texture, at);
  const most = Math.floor(Math.log2(Math.max(texture.width, texture.height))) + 1;
  if (levels.length === 0 || levels.length > most) {
    const reason = `has ${levels.length} levels, but ${show(texture)} takes from 1 to ${most}`;
    throw new FieldError(at, reason);
  }
  levels.forEach((values, level) => checkLevel(texture, values, level, [...at, level]));
}

function checkCube(texture: Texture, faces: Texels[], path: Path): void {
  refuseTogether(texture, 'faces', 'data', path);
  refuseTogether(texture, 'faces', 'levels', path);
  const at = [...path, 'faces'];
  if (faces.length !== 6) throw new FieldError(at, `a cube map has 6 faces, not ${faces.length}`);
  if (texture.width !== texture.height) {
    throw new FieldError(at, `a cube map's faces are square, not ${show(texture)}`);
  }
  faces.forEach((face, index) => checkTexels(texture, face, [...at, index]));
}

export function checkTexture(scene: Scene, texture: Texture, path: Path): void {
  const { format, type } = textureSettings(texture);
  const onlyFormat = PACKED_FORMAT[type] ?? format;
  if (format !== onlyFormat) {
    throw new FieldError([...path, 'format'], `${type} goes with ${onlyFormat}, not ${format}`);
  }
  if (type === 'FLOAT') needExtension(scene, 'OES_texture_float', 'FLOAT', [...path, 'type']);
  if (texture.maxAnisotropy !== undefined) {
    const at = [...path, 'maxAnisotropy'];
    needExtension(scene, 'EXT_texture_filter_anisotropic', 'anisotropic filtering', at);
  }
  if (texture.generateMipmap) {
    const at = [...path, 'generateMipmap'];
    needPowerOfTwo(texture, at);
    if (type === 'FLOAT') needExtension(scene, 'OES_texture_float_linear', 'filtering FLOAT', at);
  }
  if (texture.faces) checkCube(texture, texture.faces, path);
  else checkTexels(texture, texture, path);
}
