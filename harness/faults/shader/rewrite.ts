/** Edits of shaders, as rewrites of scenes. */
import { linkShaders } from '../../../reference/glsl/link.js';
import type { LinkedShaders } from '../../../reference/glsl/tree.js';
import type { Extension } from '../../../scene/enums.js';
import type { Stage } from '../../../scene/errors.js';
import { Recent } from '../../devices/webgl/recent.js';
import { onDraws, type Rewrite, type Site } from '../fault.js';
import { type Edit, Printer } from './printer.js';

const CACHED_PROGRAMS = 64;
const linked = new Recent<LinkedShaders>(CACHED_PROGRAMS, () => undefined);

const EXTENSION_CALLS: [Extension, RegExp][] = [
  ['OES_standard_derivatives', /\b(?:dFdx|dFdy|fwidth)\(/],
  ['EXT_shader_texture_lod', /\btexture\w+EXT\(/],
];

interface EditedProgram extends Record<Stage, string> {
  uniforms: Printer['uniforms'];
  extensions: Extension[];
}

export function shadersOf({ scene: { extensions = [] }, draw }: Site): LinkedShaders {
  return linked.get([extensions, draw.vertex, draw.fragment].join('\0'), () =>
    linkShaders(draw.vertex, draw.fragment, extensions),
  );
}

function editProgram(
  shaders: LinkedShaders,
  edits: Partial<Record<Stage, Edit>>,
): EditedProgram | undefined {
  const printers = [shaders.vertex, shaders.fragment].map(
    (shader) => new Printer(shader, edits[shader.stage] ?? {}),
  );
  const [vertex, fragment] = printers.map((printer) => printer.print());
  if (!printers.some(({ edited }) => edited)) return undefined;
  const extensions = EXTENSION_CALLS.filter(([, call]) => call.test(fragment)).map(
    ([name]) => name,
  );
  const directives = extensions.map((name) => `#extension GL_${name} : enable\n`).join('');
  const uniforms = new Map(printers.flatMap((printer) => [...printer.uniforms]));
  return { vertex, fragment: directives + fragment, uniforms, extensions };
}

/** Rewrites the program of each draw that `where` accepts, if the edits find a place in it. */
export function onShaders(
  edits: Partial<Record<Stage, Edit>>,
  where: (site: Site) => unknown = () => true,
): Rewrite {
  const programs = new WeakMap<LinkedShaders, EditedProgram | undefined>();
  return (scene) => {
    const needed = new Set(scene.extensions);
    const rewritten = onDraws((draw, site) => {
      if (!where(site)) return undefined;
      const shaders = shadersOf(site);
      if (!programs.has(shaders)) programs.set(shaders, editProgram(shaders, edits));
      const program = programs.get(shaders);
      if (!program) return undefined;
      for (const extension of program.extensions) needed.add(extension);
      const added = [...program.uniforms].map(([name, valueAt]) => [name, valueAt(site)] as const);
      const uniforms = { ...draw.uniforms, ...Object.fromEntries(added) };
      return { vertex: program.vertex, fragment: program.fragment, uniforms };
    })(scene);
    return rewritten && needed.size > 0 ? { ...rewritten, extensions: [...needed] } : rewritten;
  };
}
