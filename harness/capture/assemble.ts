/** The recorded steps as a scene: only those that the picture depends on. */
import type { Draw, Pass, Scene, Texture } from '../../scene/scene.js';
import { extensionsNeeded } from './extensions.js';
import type { Recorder } from './recorder.js';
import { sceneTexture, type Sampling } from './sampling.js';
import { planesErased, stepsBehind, type Step, type Surface } from './steps.js';
import type { Contents } from './textures.js';
import { cached, compact, Inexpressible } from './values.js';

/** A scene's texture has one set of parameters, so contents that are sampled two ways make two. */
class TextureTable {
  readonly textures: Record<string, Texture> = {};
  private readonly names = new Map<Contents | undefined, Map<string, string>>();

  nameOf(sampling: Sampling, uniform: string): string {
    const { contents, faces, settings } = sampling;
    const variants = cached(this.names, contents, () => new Map<string, string>());
    return cached(variants, JSON.stringify([faces.length, settings]), () => {
      const name = this.unusedName(contents ? uniform.replace(/\W+/g, '_') : 'incomplete');
      const [surface] = contents?.surfaces.values() ?? [];
      this.textures[name] = compact({
        ...sceneTexture(sampling),
        depthFormat: surface?.depthFormat,
      });
      return name;
    });
  }

  namesOf(contents: Contents): string[] {
    return [...(this.names.get(contents)?.values() ?? [])];
  }

  private unusedName(wanted: string): string {
    let name = wanted;
    for (let copy = 2; name in this.textures; copy++) name = `${wanted}-${copy}`;
    return name;
  }
}

/** Throws `Inexpressible`. */
export function assembleScene(recorder: Recorder, id: string): Scene {
  const { picture, attributes } = recorder.targets;
  const steps = stepsBehind(recorder.steps, picture);
  const refusals = new Set([
    ...recorder.refusals,
    ...steps.flatMap(({ refusal }) => refusal ?? []),
  ]);
  if (refusals.size > 0) throw new Inexpressible([...refusals].join('; '));
  const erasesPicture = ({ surface, clear }: Step): boolean =>
    surface === picture && planesErased(clear ?? {}).includes('color');
  if (attributes.alpha === false && !steps.some(erasesPicture)) {
    steps.unshift({ surface: picture, clear: { color: [0, 0, 0, 1] } });
  }

  const table = new TextureTable();
  const passes = groupIntoPasses(steps, table).flatMap(({ surface: { contents, face }, pass }) =>
    contents ? table.namesOf(contents).map((target) => compact({ target, face, ...pass })) : pass,
  );
  const scene: Scene = {
    version: 1,
    id,
    width: picture.width,
    height: picture.height,
    antialias: attributes.antialias || undefined,
    depthFormat: picture.depthFormat,
    extensions: undefined,
    textures: Object.keys(table.textures).length > 0 ? table.textures : undefined,
    passes: passes.length > 0 ? passes : [{ draws: [] }],
  };
  const extensions = extensionsNeeded(scene, recorder.extensions);
  if (extensions.length > 0) scene.extensions = extensions;
  // The recording goes on, and must not change if the caller edits this scene.
  return structuredClone(compact(scene));
}

function groupIntoPasses(steps: Step[], table: TextureTable): { surface: Surface; pass: Pass }[] {
  const groups: { surface: Surface; pass: Pass }[] = [];
  for (const step of steps) {
    const { surface, clear, draw } = step;
    if (clear || groups.at(-1)?.surface !== surface) {
      groups.push({ surface, pass: compact({ clear, draws: [] }) });
    }
    if (draw) groups[groups.length - 1].pass.draws.push(withTextures(draw, step, table));
  }
  return groups;
}

function withTextures(draw: Draw, { samplers = [] }: Step, table: TextureTable): Draw {
  const uniforms = { ...draw.uniforms };
  for (const { name, isArray, samplings } of samplers) {
    const names = samplings.map((sampling) => table.nameOf(sampling, name));
    uniforms[name] = isArray ? names : names[0];
  }
  return { ...draw, uniforms };
}
