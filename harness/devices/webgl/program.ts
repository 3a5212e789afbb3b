import type { Stage } from '../../../scene/errors.js';
import type { Draw } from '../../../scene/scene.js';
import { Refusal } from './refusal.js';
import { plainShaderText } from './shader-text.js';

export interface ActiveAttribute {
  name: string;
  type: GLenum;
  location: number;
}

export interface ActiveUniform {
  /** As a scene names it: an array has no `[0]`. */
  name: string;
  type: GLenum;
  length: number;
  location: WebGLUniformLocation | null;
}

export interface Program {
  handle: WebGLProgram;
  attributes: ActiveAttribute[];
  uniforms: ActiveUniform[];
}

/** How ANGLE, which every device goes through, says that a shader is past a reported limit. */
const PAST_A_LIMIT =
  /too many (uniforms|attributes)|could not pack|exceeds? (GL_)?MAX_|precision is not supported/i;

function refusal(what: string, log: string | null): Refusal {
  const text = (log ?? '').replaceAll('\0', '').trim();
  return new Refusal(PAST_A_LIMIT.test(text) ? 'skip' : 'error', `${what}: ${text}`);
}

function attachShader(
  gl: WebGLRenderingContext,
  program: WebGLProgram,
  stage: Stage,
  source: string,
): WebGLShader {
  const shader = gl.createShader(stage === 'vertex' ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
  if (!shader) throw new Refusal('error', `could not create a ${stage} shader`);
  gl.shaderSource(shader, plainShaderText(source));
  gl.compileShader(shader);
  gl.attachShader(program, shader);
  return shader;
}

function activeVariables(
  count: number,
  at: (index: number) => WebGLActiveInfo | null,
): WebGLActiveInfo[] {
  return Array.from({ length: count }, (_, index) => at(index) ?? [])
    .flat()
    .filter(({ name }) => !name.startsWith('gl_'));
}

function describeProgram(gl: WebGLRenderingContext, handle: WebGLProgram): Program {
  const count = (name: GLenum): number => gl.getProgramParameter(handle, name) as number;
  return {
    handle,
    attributes: activeVariables(count(gl.ACTIVE_ATTRIBUTES), (index) =>
      gl.getActiveAttrib(handle, index),
    ).map(({ name, type }) => ({ name, type, location: gl.getAttribLocation(handle, name) })),
    uniforms: activeVariables(count(gl.ACTIVE_UNIFORMS), (index) =>
      gl.getActiveUniform(handle, index),
    ).map(({ name, type, size }) => ({
      name: name.replace(/\[0\]$/, ''),
      type,
      length: size,
      location: gl.getUniformLocation(handle, name),
    })),
  };
}

export function linkProgram(gl: WebGLRenderingContext, draw: Draw, place: string): Program {
  const handle = gl.createProgram();
  const shaders = (['vertex', 'fragment'] as const).map((stage) => ({
    stage,
    shader: attachShader(gl, handle, stage, draw[stage]),
  }));
  try {
    for (const { stage, shader } of shaders) {
      if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) {
        throw refusal(`${place}: the ${stage} shader did not compile`, gl.getShaderInfoLog(shader));
      }
    }
    gl.linkProgram(handle);
    if (!gl.getProgramParameter(handle, gl.LINK_STATUS)) {
      throw refusal(`${place}: the shaders did not link`, gl.getProgramInfoLog(handle));
    }
    return describeProgram(gl, handle);
  } catch (error) {
    gl.deleteProgram(handle);
    throw error;
  } finally {
    for (const { shader } of shaders) gl.deleteShader(shader);
  }
}
