/**
 * The names and top-level declarations of a shader that is being printed. Only the interface keeps
 * its names, so no local can hide what a fault adds. All others start with `rasterproof`.
 */
import type { Precision } from '../../../scene/capabilities.js';
import type { Field, Shader, Type, Variable } from '../../../reference/glsl/tree.js';
import { precisionClass, typeName, withoutArray } from '../../../reference/glsl/types.js';

type Struct = Extract<Type, { kind: 'struct' }>;

const NAMED_OUTSIDE = ['attribute', 'uniform', 'varying', 'builtin'];

export class Declarations {
  /** Structs and constants, each after what it needs. */
  readonly lines: string[] = [];
  private readonly names = new Map<object, string>();

  constructor(shader: Shader) {
    // Both shaders must call a uniform's struct by the same name (GLSL 4.2.6).
    const nameStructs = ({ type }: Field): void => {
      const struct = withoutArray(type);
      if (struct.kind !== 'struct' || this.names.has(struct)) return;
      struct.fields.forEach(nameStructs);
      if (struct.name) this.declareStruct(struct, `rasterproofStruct${struct.name}`);
    };
    shader.uniforms.forEach(nameStructs);
  }

  /** Names a thing. The first time, `declare` gives its declaration, if that is at the top level. */
  nameOf(thing: object, declare?: (name: string) => string): string {
    let name = this.names.get(thing);
    if (name === undefined) {
      name = `rasterproof${this.names.size}`;
      this.names.set(thing, name);
      if (declare) this.lines.push(declare(name));
    }
    return name;
  }

  knows(thing: object): boolean {
    return this.names.has(thing);
  }

  variableName(variable: Variable): string {
    return NAMED_OUTSIDE.includes(variable.storage) ? variable.name : this.nameOf(variable);
  }

  typeName(type: Type): string {
    if (type.kind !== 'struct' || type.name.startsWith('gl_')) return typeName(type);
    return this.nameOf(type, (name) => this.structText(type, name));
  }

  /** Such as `highp vec2 name[3]`. */
  declarator(name: string, type: Type, precision: Precision = 'highp'): string {
    const qualifier = precisionClass(type) ? `${precision} ` : '';
    const length = type.kind === 'array' ? `[${type.length}]` : '';
    return `${qualifier}${this.typeName(withoutArray(type))} ${name}${length}`;
  }

  variable(variable: Variable): string {
    return this.declarator(this.variableName(variable), variable.type, variable.precision);
  }

  private declareStruct(struct: Struct, name: string): void {
    this.names.set(struct, name);
    this.lines.push(this.structText(struct, name));
  }

  private structText({ fields }: Struct, name: string): string {
    const members = fields.map((each) => this.declarator(each.name, each.type, each.precision));
    return `struct ${name} { ${members.join('; ')}; };`;
  }
}
