import type { Extension } from '../enums.js';
import { FieldError, quote, suggestion, type Path } from '../field.js';
import { pastLimit } from '../limits.js';
import type { Scene, Texture } from '../scene.js';

export type Range = readonly [least: number, most: number];

export function needExtension(scene: Scene, extension: Extension, what: string, path: Path): void {
  if (!scene.extensions?.includes(extension)) {
    throw new FieldError(path, `${what} needs "${extension}" in the scene's "extensions"`);
  }
}

export function refuseTogether<Holder>(
  holder: Holder,
  one: keyof Holder & string,
  other: keyof Holder & string,
  path: Path,
): void {
  if (holder[one] !== undefined && holder[other] !== undefined) {
    throw new FieldError([...path, other], `cannot be given together with "${one}"`);
  }
}

/** A typed array would wrap or truncate these without a word. */
export function checkIntegers(values: number[], range: Range, type: string, path: Path): void {
  const [least, most] = range;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value >= least && value <= most && Number.isInteger(value)) continue;
    const reason = `${type} holds whole numbers from ${least} to ${most}, not ${value}`;
    throw new FieldError([...path, index], reason);
  }
}

export function findTexture({ textures = {} }: Scene, name: string, path: Path): Texture {
  if (Object.hasOwn(textures, name)) return textures[name];
  const advice = suggestion(name, Object.keys(textures));
  throw new FieldError(path, `unknown texture ${quote(name)}; ${advice}`);
}

/** A running total that blames the field which takes it past its limit. */
export type Budget = (amount: number, path: Path) => void;

export function budget(limit: number, unit: string): Budget {
  let total = 0;
  return (amount, path) => {
    total += amount;
    if (total > limit) {
      throw new FieldError(path, `brings the scene to ${pastLimit(total, unit, limit)}`);
    }
  };
}
