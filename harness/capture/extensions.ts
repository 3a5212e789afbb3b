/** The extensions that a captured scene needs. Libraries enable all there are, and use few. */
import { blendSettings } from '../../scene/defaults.js';
import { EXTENSIONS, type Extension } from '../../scene/enums.js';
import type { Scene } from '../../scene/scene.js';
import { Inexpressible } from './values.js';

/** `enabled` are those that the program asked for, in lower case. */
export function extensionsNeeded(scene: Scene, enabled: ReadonlySet<string>): Extension[] {
  const draws = scene.passes.flatMap((pass) => pass.draws);
  const textures = Object.values(scene.textures ?? {});
  const hasFloats = textures.some(({ type }) => type === 'FLOAT');
  const inShaders = namedInShaders(new Set(draws.flatMap((d) => [d.vertex, d.fragment])), enabled);
  const needs: Partial<Record<Extension, boolean>> = {
    ANGLE_instanced_arrays: draws.some(
      ({ instances, attributes }) => instances ?? Object.values(attributes).some((a) => a.divisor),
    ),
    EXT_blend_minmax: draws.some(({ state = {} }) =>
      blendSettings(state)?.equations.some((equation) => equation.endsWith('_EXT')),
    ),
    EXT_texture_filter_anisotropic: textures.some(({ maxAnisotropy }) => maxAnisotropy),
    OES_element_index_uint: draws.some(({ indexType }) => indexType === 'UNSIGNED_INT'),
    OES_texture_float: hasFloats,
    OES_texture_float_linear: hasFloats && enabled.has('oes_texture_float_linear'),
  };
  return EXTENSIONS.filter((name) => needs[name] || inShaders.has(name));
}

/** An enabled extension changes a shader that names it, if only through `#ifdef`. */
function namedInShaders(sources: Set<string>, enabled: ReadonlySet<string>): Set<string> {
  const names = new Set<string>();
  for (const source of sources) {
    for (const [, name] of source.matchAll(/\bGL_(\w+)/g)) {
      // The one extension whose name differs in GLSL.
      const webglName = name === 'EXT_draw_buffers' ? 'WEBGL_draw_buffers' : name;
      if (!enabled.has(webglName.toLowerCase())) continue;
      if (!EXTENSIONS.some((known) => known === name)) {
        throw new Inexpressible(`shaderSource with GL_${name}`);
      }
      names.add(name);
    }
  }
  return names;
}
