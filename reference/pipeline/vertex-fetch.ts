/** Reads attributes for the vertex shader (ES 2.8, ANGLE_instanced_arrays). */
import type { AttributeType } from '../../scene/enums.js';
import { SceneError } from '../../scene/errors.js';
import type { Attribute, Draw } from '../../scene/scene.js';
import { scalarCount } from '../glsl/lower/layout.js';
import type { Variable } from '../glsl/tree.js';
import { typeName } from '../glsl/types.js';
import type { Program } from '../shader/ir.js';
import { undeclared } from './uniforms.js';

/** One component of one attribute. */
export type Fetch = (vertex: number, instance: number) => number;

/** ES 2.1.2 cannot express zero in a signed type. Later versions of GL can, and clamp at −1. */
export type SignedRule = 'ES 2' | 'ES 3';

const LARGEST: Record<AttributeType, number> = {
  FLOAT: 1,
  BYTE: 127,
  UNSIGNED_BYTE: 255,
  SHORT: 32767,
  UNSIGNED_SHORT: 65535,
};

export function checkAttributes(draw: Draw, field: string, declared: Variable[]): string[] {
  return Object.entries(draw.attributes).flatMap(([name, { size }]) => {
    const type = declared.find((variable) => variable.name === name)?.type;
    if (!type)
      return [
        undeclared(
          `${field}.attributes`,
          name,
          declared.map((variable) => variable.name),
        ),
      ];
    if (type.kind === 'matrix' ? size !== scalarCount(type) : size > 4) {
      const reason = `is ${size}, but the shader declares ${typeName(type)}`;
      throw new SceneError(`${field}.attributes.${name}.size`, reason);
    }
    return [];
  });
}

function attributeAt(program: Program, draw: Draw, slot: number): [Attribute | undefined, number] {
  const binding = program.attributes.findLast((candidate) => candidate.slot <= slot);
  const name = binding?.variable.name ?? '';
  const component = slot - (binding?.slot ?? 0);
  if (Object.hasOwn(draw.attributes, name)) return [draw.attributes[name], component];
  const type = binding?.variable.type;
  return [undefined, type?.kind === 'matrix' ? component % type.size : component];
}

/** Whether fetching the slot divides, and so rounds. */
export function isNormalized(program: Program, draw: Draw, slot: number): boolean {
  const [attribute, component] = attributeAt(program, draw, slot);
  if (!attribute?.normalized || attribute.constant || component >= attribute.size) return false;
  return (attribute.type ?? 'FLOAT') !== 'FLOAT';
}

export function fetchOf(program: Program, draw: Draw, slot: number, rule: SignedRule): Fetch {
  const [attribute, component] = attributeAt(program, draw, slot);
  if (!attribute || component >= attribute.size) return () => (component === 3 ? 1 : 0);
  const { size, data, divisor, constant, type = 'FLOAT' } = attribute;
  if (constant) return () => Math.fround(data[component]);
  const read: Fetch = divisor
    ? (_, instance) => Math.fround(data[Math.floor(instance / divisor) * size + component])
    : (vertex) => Math.fround(data[vertex * size + component]);
  if (!isNormalized(program, draw, slot)) return read;
  const largest = LARGEST[type];
  return rule === 'ES 2' && !type.startsWith('UNSIGNED')
    ? (vertex, instance) => (2 * read(vertex, instance) + 1) / (2 * largest + 1)
    : (vertex, instance) => Math.max(-1, read(vertex, instance) / largest);
}
