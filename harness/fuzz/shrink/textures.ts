/** Smaller and plainer textures. */
import { levelSize } from '../../../scene/defaults.js';
import type { Texels, Texture } from '../../../scene/scene.js';
import { all, by, dropKeys, without, type Edits } from './edits.js';

interface Level {
  values: number[];
  width: number;
  height: number;
}

/** Rebuilds each face's levels, for a texture of the same size or another. */
function withLevels(
  texture: Texture,
  change: (levels: Level[]) => number[][],
  size: Partial<Texture> = {},
): Texture {
  const { width, height } = texture;
  const changed = ({ data, levels = data && [data] }: Texels): Texels => {
    if (!levels) return {};
    const values = change(
      levels.map((values, level) => ({
        values,
        width: levelSize(width, level),
        height: levelSize(height, level),
      })),
    );
    return values.length === 1 ? { data: values[0] } : { levels: values };
  };
  const texels = texture.faces ? { faces: texture.faces.map(changed) } : changed(texture);
  return { ...without(texture, 'data', 'levels'), ...size, ...texels };
}

/** A level of another size, with each texel copied from the one that `source` names. */
function copied(
  level: Level,
  width: number,
  height: number,
  source: (x: number, y: number) => [number, number],
): number[] {
  const components = level.values.length / (level.width * level.height);
  return Array.from({ length: width * height }, (_, texel) => {
    const [x, y] = source(texel % width, Math.floor(texel / width));
    const start = components * (y * level.width + x);
    return level.values.slice(start, start + components);
  }).flat();
}

function halved(across: boolean, down: boolean): (texture: Texture) => Texture {
  return (texture) => {
    const width = levelSize(texture.width, Number(across));
    const height = levelSize(texture.height, Number(down));
    const count = 1 + Math.floor(Math.log2(Math.max(width, height)));
    const resampled = (level: Level, index: number): number[] => {
      const [w, h] = [levelSize(width, index), levelSize(height, index)];
      return copied(level, w, h, (x, y) => [
        Math.floor((x * level.width) / w),
        Math.floor((y * level.height) / h),
      ]);
    };
    return withLevels(texture, (levels) => levels.slice(0, count).map(resampled), {
      width,
      height,
    });
  };
}

const eachLevel =
  (change: (level: Level) => number[]) =>
  (texture: Texture): Texture =>
    withLevels(texture, (levels) => levels.map(change));

const flatLevels = eachLevel((level) => copied(level, level.width, level.height, () => [0, 0]));

const roundedTexels =
  (step: number) =>
  (texture: Texture): Texture => {
    const round = (value: number): number =>
      texture.type === 'FLOAT' ? Number(value.toFixed(1)) : Math.round(value / step) * step;
    return eachLevel(({ values }) => values.map(round))(texture);
  };

function oneLevel(texture: Texture): Texture {
  const base = withLevels(without(texture, 'generateMipmap'), ([{ values }]) => [values]);
  return { ...base, minFilter: texture.minFilter?.startsWith('LINEAR') ? 'LINEAR' : 'NEAREST' };
}

const nearestTexel = (texture: Texture): Texture =>
  texture.minFilter
    ? {
        ...texture,
        minFilter: texture.minFilter.replace(/^LINEAR/, 'NEAREST') as Texture['minFilter'],
      }
    : texture;

const nearestLevel = (texture: Texture): Texture => ({
  ...texture,
  minFilter: (texture.minFilter ?? 'NEAREST_MIPMAP_LINEAR').replace(
    /_LINEAR$/,
    '_NEAREST',
  ) as Texture['minFilter'],
});

export const smallerTexture: Edits<Texture> = by(
  halved(true, true),
  halved(true, false),
  halved(false, true),
  oneLevel,
);

export const plainerTexture: Edits<Texture> = all<Texture>(
  dropKeys('generateMipmap', 'maxAnisotropy', 'depthFormat', 'format', 'type'),
  // Together: one alone would lead from any failure to regressions/npot-repeat-on-other-axis.
  by((texture) => without(texture, 'wrapS', 'wrapT')),
  by(nearestTexel, nearestLevel, (texture) => ({ ...texture, magFilter: 'NEAREST' })),
  by(flatLevels, roundedTexels(255), roundedTexels(51)),
);
