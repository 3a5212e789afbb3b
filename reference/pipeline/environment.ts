/** What a shader reads beside its inputs. */
import type { Observer } from '../shader/executable.js';
import { LOOKUP, type Node, type Program } from '../shader/ir.js';
import type { TextureImage } from './texture-image.js';

export interface Environment {
  /** By slot. */
  uniforms: Float64Array;
  /** By slot. Absent where no complete texture is bound. */
  textures: (TextureImage | undefined)[];
  /** Operations that one invocation may spend in loops. */
  loopBudget: number;
  observer?: Observer;
}

/** A lookup's arguments, less those that cannot matter to the texture it reads. */
export function lookupOperands(lookup: Node, { textures }: Environment): (Node | undefined)[] {
  const texture = textures[lookup.immediate];
  if (!texture) return [];
  return texture.levelMatters ? lookup.args : lookup.args.slice(0, LOOKUP.level);
}

const executables = new WeakMap<Program, Map<string, unknown>>();

/** Keeps one result for each program, back end and outcome of `lookupOperands`. */
export function specialised<T>(
  program: Program,
  backEnd: string,
  { textures }: Environment,
  build: () => T,
): T {
  const variants = executables.get(program) ?? new Map<string, unknown>();
  executables.set(program, variants);
  let key = backEnd;
  textures.forEach((texture, slot) => (key += ` ${slot}:${texture?.levelMatters}`));
  if (!variants.has(key)) variants.set(key, build());
  return variants.get(key) as T;
}
