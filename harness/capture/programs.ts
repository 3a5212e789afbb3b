/** Programs as they were when linked, since their shaders may be changed or deleted afterwards. */
import type { UniformValue } from '../../scene/scene.js';
import { Inexpressible, shortFloats, type Gl } from './values.js';

export interface AttributeSlot {
  name: string;
  location: number;
  /** A matrix takes a location for each column. */
  columns: number;
}

interface UniformSlot {
  /** As a scene spells it: with no `[0]` at the end. */
  name: string;
  type: number;
  isArray: boolean;
  locations: WebGLUniformLocation[];
}

export interface Program {
  object: WebGLProgram;
  vertex: string;
  fragment: string;
  attributes: AttributeSlot[];
  uniforms: UniformSlot[];
}

/** A sampler uniform, or an array of them, and the texture unit that each reads. */
export interface SamplerUniform {
  name: string;
  isCube: boolean;
  isArray: boolean;
  units: number[];
}

export class Programs {
  private readonly compiled = new WeakMap<WebGLShader, string>();
  private readonly linked = new WeakMap<WebGLProgram, Program>();

  constructor(private readonly gl: Gl) {}

  compile(shader: WebGLShader): void {
    this.compiled.set(shader, this.gl.getShaderSource(shader) ?? '');
  }

  link(object: WebGLProgram): void {
    const { gl } = this;
    if (!gl.getProgramParameter(object, gl.LINK_STATUS)) return;
    const sourceOf = (type: number): string => {
      const shader = gl
        .getAttachedShaders(object)
        ?.find((each) => gl.getShaderParameter(each, gl.SHADER_TYPE) === type);
      return (shader && (this.compiled.get(shader) ?? gl.getShaderSource(shader))) ?? '';
    };
    this.linked.set(object, {
      object,
      vertex: sourceOf(gl.VERTEX_SHADER),
      fragment: sourceOf(gl.FRAGMENT_SHADER),
      attributes: attributesOf(gl, object),
      uniforms: uniformsOf(gl, object),
    });
  }

  current(): Program {
    const program = this.linked.get(this.gl.getParameter(this.gl.CURRENT_PROGRAM));
    if (!program) throw new Inexpressible('a program whose linkProgram was not captured');
    return program;
  }
}

function listActive(count: number, at: (i: number) => WebGLActiveInfo | null): WebGLActiveInfo[] {
  return Array.from({ length: count }, (_, index) => at(index) ?? [])
    .flat()
    .filter(({ name }) => !name.startsWith('gl_'));
}

function attributesOf(gl: Gl, program: WebGLProgram): AttributeSlot[] {
  const matrices: number[] = [gl.FLOAT_MAT2, gl.FLOAT_MAT3, gl.FLOAT_MAT4];
  const count = gl.getProgramParameter(program, gl.ACTIVE_ATTRIBUTES);
  return listActive(count, (index) => gl.getActiveAttrib(program, index)).map(({ name, type }) => ({
    name,
    location: gl.getAttribLocation(program, name),
    columns: matrices.indexOf(type) + 2,
  }));
}

function uniformsOf(gl: Gl, program: WebGLProgram): UniformSlot[] {
  const count = gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS);
  return listActive(count, (index) => gl.getActiveUniform(program, index)).map((active) => {
    const name = active.name.replace(/\[0\]$/, '');
    const isArray = name !== active.name;
    const locations = Array.from(
      { length: active.size },
      (_, index) => gl.getUniformLocation(program, isArray ? `${name}[${index}]` : name) ?? [],
    ).flat();
    return { name, type: active.type, isArray, locations };
  });
}

export function readUniforms(
  gl: Gl,
  program: Program,
): { values: Record<string, UniformValue>; samplers: SamplerUniform[] } {
  const values: Record<string, UniformValue> = {};
  const samplers: SamplerUniform[] = [];
  for (const { name, type, isArray, locations } of program.uniforms) {
    const numbers = locations.flatMap((location) => {
      const value = gl.getUniform(program.object, location);
      return typeof value === 'object' ? Array.from(value ?? [], Number) : Number(value);
    });
    if (numbers.length === 0) continue;
    if (type === gl.SAMPLER_2D || type === gl.SAMPLER_CUBE) {
      samplers.push({ name, isCube: type === gl.SAMPLER_CUBE, isArray, units: numbers });
    } else {
      const short = shortFloats(numbers, `the uniform ${name}`);
      values[name] = short.length === 1 && !isArray ? short[0] : short;
    }
  }
  return { values, samplers };
}
