import type { Draw, UniformValue } from '../../../scene/scene.js';
import type { ActiveUniform, Program } from './program.js';

type Setter = (location: WebGLUniformLocation | null, values: number[]) => void;

/** The components of one element of a type, and the call that sets it. */
function setterFor(gl: WebGLRenderingContext, type: GLenum): [number, Setter] {
  switch (type) {
    case gl.FLOAT:
    case gl.BOOL:
      return [1, (location, values) => gl.uniform1fv(location, values)];
    case gl.FLOAT_VEC2:
    case gl.BOOL_VEC2:
      return [2, (location, values) => gl.uniform2fv(location, values)];
    case gl.FLOAT_VEC3:
    case gl.BOOL_VEC3:
      return [3, (location, values) => gl.uniform3fv(location, values)];
    case gl.FLOAT_VEC4:
    case gl.BOOL_VEC4:
      return [4, (location, values) => gl.uniform4fv(location, values)];
    case gl.INT_VEC2:
      return [2, (location, values) => gl.uniform2iv(location, values)];
    case gl.INT_VEC3:
      return [3, (location, values) => gl.uniform3iv(location, values)];
    case gl.INT_VEC4:
      return [4, (location, values) => gl.uniform4iv(location, values)];
    case gl.FLOAT_MAT2:
      return [4, (location, values) => gl.uniformMatrix2fv(location, false, values)];
    case gl.FLOAT_MAT3:
      return [9, (location, values) => gl.uniformMatrix3fv(location, false, values)];
    case gl.FLOAT_MAT4:
      return [16, (location, values) => gl.uniformMatrix4fv(location, false, values)];
    default:
      return [1, (location, values) => gl.uniform1iv(location, values)];
  }
}

function valuesOf({ uniforms = {} }: Draw, { name }: ActiveUniform): (number | boolean | string)[] {
  const value: UniformValue = Object.hasOwn(uniforms, name) ? uniforms[name] : [];
  return Array.isArray(value) ? value : [value];
}

/**
 * Sets every active uniform, since a cached program remembers those of its last draw. Each sampler
 * gets a unit of its own, which is left empty if the draw names no texture.
 */
export function setUniforms(
  gl: WebGLRenderingContext,
  program: Program,
  draw: Draw,
  textures: ReadonlyMap<string, WebGLTexture>,
): void {
  let nextUnit = 0;
  const bindToUnit = (target: GLenum, name: unknown): number => {
    gl.activeTexture(gl.TEXTURE0 + nextUnit);
    gl.bindTexture(target, (typeof name === 'string' && textures.get(name)) || null);
    return nextUnit++;
  };
  for (const uniform of program.uniforms) {
    const given = valuesOf(draw, uniform);
    const [components, set] = setterFor(gl, uniform.type);
    const values = Array.from({ length: components * uniform.length }, (_, index) => {
      if (uniform.type === gl.SAMPLER_2D) return bindToUnit(gl.TEXTURE_2D, given[index]);
      if (uniform.type === gl.SAMPLER_CUBE) return bindToUnit(gl.TEXTURE_CUBE_MAP, given[index]);
      return Number(given[index] ?? 0);
    });
    set(uniform.location, values);
  }
}
