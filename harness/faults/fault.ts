/** A fault is a driver bug, played by changing the scene on its way to a correct driver. */
import { textureSettings, type TextureSettings } from '../../scene/defaults.js';
import type { Attribute, Clear, Draw, Pass, Scene, State, Texture } from '../../scene/scene.js';

/** Leaves its argument as it is. Undefined means that there is nothing to change. */
export type Rewrite = (scene: Scene) => Scene | undefined;

export interface Fault {
  name: string;
  /** Where in the pipeline the bug would be. */
  stage: string;
  /** Completes "the picture matches …". */
  description: string;
  apply: Rewrite;
}

export function stageFaults(
  stage: string,
  table: Record<string, [description: string, apply: Rewrite]>,
): Fault[] {
  return Object.entries(table).map(([name, [description, apply]]) => ({
    name,
    stage,
    description,
    apply,
  }));
}

/** The fields to replace, or anything falsy to leave the thing alone. */
export type Patch<Thing> = Partial<Thing> | false | 0 | undefined;

/** A draw with what surrounds it. `width` and `height` are those of its target. */
export interface Site {
  scene: Scene;
  pass: Pass;
  draw: Draw;
  width: number;
  height: number;
}

export function viewportOf({ draw, width, height }: Site): Required<State>['viewport'] {
  return draw.state?.viewport ?? [0, 0, width, height];
}

/** The textures that a draw names. */
export function texturesOf({ scene, draw }: Site): Texture[] {
  return Object.values(draw.uniforms ?? {}).flatMap((value) => {
    const names = Array.isArray(value) ? value : [value];
    return names.flatMap((name) => (typeof name === 'string' && scene.textures?.[name]) || []);
  });
}

function sameValue(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b) || a === b) return a === b;
  return a.length === b.length && a.every((item, index) => sameValue(item, b[index]));
}

/** Undefined if the patch changes nothing. */
function patched<Thing extends object>(thing: Thing, patch: Patch<Thing>): Thing | undefined {
  if (!patch) return undefined;
  const keys = Object.keys(patch) as (keyof Thing)[];
  return keys.every((key) => sameValue(thing[key], patch[key]))
    ? undefined
    : { ...thing, ...patch };
}

function patchedList<Thing extends object>(
  things: Thing[],
  change: (thing: Thing, index: number) => Patch<Thing>,
): Thing[] | undefined {
  const changed = things.map((thing, index) => patched(thing, change(thing, index)));
  return changed.some(Boolean) ? changed.map((thing, index) => thing ?? things[index]) : undefined;
}

function patchedRecord<Thing extends object>(
  things: Record<string, Thing>,
  change: (thing: Thing, name: string) => Patch<Thing>,
): Record<string, Thing> | undefined {
  const names = Object.keys(things);
  const changed = patchedList(Object.values(things), (thing, index) => change(thing, names[index]));
  return changed && Object.fromEntries(changed.map((thing, index) => [names[index], thing]));
}

export function onDraws(change: (draw: Draw, site: Site) => Patch<Draw>): Rewrite {
  return (scene) => {
    const passes = patchedList(scene.passes, (pass) => {
      const { width, height } =
        (pass.target !== undefined && scene.textures?.[pass.target]) || scene;
      const draws = patchedList(pass.draws, (draw) =>
        change(draw, { scene, pass, draw, width, height }),
      );
      return draws && { draws };
    });
    return passes && { ...scene, passes };
  };
}

export function onState(change: (state: State, site: Site) => Patch<State>): Rewrite {
  return onDraws(({ state: before = {} }, site) => {
    const state = patched(before, change(before, site));
    return state && { state };
  });
}

export function onAttributes(
  change: (attribute: Attribute, name: string, site: Site) => Patch<Attribute>,
): Rewrite {
  return onDraws((draw, site) => {
    const attributes = patchedRecord(draw.attributes, (each, name) => change(each, name, site));
    return attributes && { attributes };
  });
}

export function onClears(change: (clear: Clear) => Patch<Clear>): Rewrite {
  return (scene) => {
    const passes = patchedList(scene.passes, (pass) => {
      const clear = pass.clear && patched(pass.clear, change(pass.clear));
      return clear && { clear };
    });
    return passes && { ...scene, passes };
  };
}

/** `change` sees each texture with its defaults filled in. */
export function onTextures(
  change: (texture: Texture & TextureSettings, isTarget: boolean) => Patch<Texture>,
): Rewrite {
  return (scene) => {
    const textures = patchedRecord(scene.textures ?? {}, (texture, name) => {
      const full = { ...texture, ...textureSettings(texture) };
      const patch = change(
        full,
        scene.passes.some(({ target }) => target === name),
      );
      return patched<Texture>(full, patch) && patch;
    });
    return textures && { ...scene, textures };
  };
}

/** Applies where any one of the rewrites does. */
export function together(...rewrites: Rewrite[]): Rewrite {
  return (scene) => {
    const changed = rewrites.reduce((current, rewrite) => rewrite(current) ?? current, scene);
    return changed === scene ? undefined : changed;
  };
}

/** One value taken for another. */
export function mistaking<Value>(actual: Value, takenFor: Value): (value: Value) => Value {
  return (value) => (value === actual ? takenFor : value);
}

/** Whether a rewritten scene has other shaders. Both of a program's are rewritten, or neither. */
export function shadersDiffer(before: Scene, after: Scene): boolean {
  return before.passes.some(({ draws }, pass) =>
    draws.some(({ vertex }, draw) => vertex !== after.passes[pass].draws[draw].vertex),
  );
}
