/** Compiles a draw's shaders, and remembers the latest ones. */
import { linkShaders } from '../glsl/link.js';
import { lowerShaders, type LoweredShaders } from '../glsl/lower/program.js';
import type { Variable } from '../glsl/tree.js';
import { membersOf, type Member } from './uniforms.js';

export interface CompiledShaders extends LoweredShaders {
  /** What either shader declares, by the name that a scene uses. */
  declaredUniforms: Map<string, Member>;
  declaredAttributes: Variable[];
}

const CAPACITY = 64;
const recent = new Map<string, CompiledShaders>();

export function compileShaders(
  vertex: string,
  fragment: string,
  extensions: readonly string[],
): CompiledShaders {
  const key = `${extensions.join()} ${vertex.length} ${vertex}${fragment}`;
  let shaders = recent.get(key);
  if (!shaders) {
    const linked = linkShaders(vertex, fragment, extensions);
    const members = [...linked.vertex.uniforms, ...linked.fragment.uniforms].flatMap(membersOf);
    shaders = {
      ...lowerShaders(linked),
      declaredUniforms: new Map(members.map((member) => [member.name, member])),
      declaredAttributes: linked.vertex.attributes,
    };
  }
  recent.delete(key);
  recent.set(key, shaders);
  if (recent.size > CAPACITY) recent.delete(recent.keys().next().value as string);
  return shaders;
}
