/** Lowers a linked pair of shaders, and lays out what enters and leaves each. */
import { Builder } from '../../shader/builder.js';
import { FRAGMENT_INPUT, type Binding, type Node, type Program } from '../../shader/ir.js';
import type { LinkedShaders, Shader, Type, Variable } from '../tree.js';
import type { Vector } from './arithmetic.js';
import { Context, DISCARDED } from './context.js';
import { lowerExpression } from './expressions.js';
import { formatsOf, lowest, scalarCount } from './layout.js';
import { lowerFunctionBody, lowerStatements } from './statements.js';

export interface LoweredShaders {
  vertex: Program;
  fragment: Program;
  /** The fragment shader's varyings. Slots count from the first varying. */
  varyings: Binding[];
  invariantPosition: boolean;
}

const BUILTIN_INPUTS = new Map<string, number>([
  ['gl_FragCoord', FRAGMENT_INPUT.fragCoord],
  ['gl_FrontFacing', FRAGMENT_INPUT.frontFacing],
  ['gl_PointCoord', FRAGMENT_INPUT.pointCoord],
]);

function layOut(variables: Variable[]): Binding[] {
  let next = 0;
  return variables.map((variable) => ({
    variable,
    slot: (next += scalarCount(variable.type)) - scalarCount(variable.type),
  }));
}

function samplerFlags(type: Type): boolean[] {
  if (type.kind === 'struct') return type.fields.flatMap((field) => samplerFlags(field.type));
  if (type.kind === 'array')
    return Array<boolean[]>(type.length).fill(samplerFlags(type.element)).flat();
  return Array<boolean>(scalarCount(type)).fill(type.kind === 'sampler');
}

export function lowerShaders({ vertex, fragment }: LinkedShaders): LoweredShaders {
  const varyings = layOut(fragment.varyings);
  const partner = ({ name }: Variable): Variable | undefined =>
    vertex.varyings.find((other) => other.name === name);
  const attributes = layOut(vertex.attributes);
  // The two stages may give a varying different precisions, and either may be the one in force.
  const fragmentInputs = varyings.map(({ variable, slot }) => ({
    variable,
    slot: FRAGMENT_INPUT.varyings + slot,
    precision: lowest([variable.precision, partner(variable)?.precision]),
  }));
  const varyingOutputs = fragment.varyings.map((variable): Output => [
    variable.name,
    scalarCount(variable.type),
  ]);
  return {
    vertex: {
      ...lowerShader(vertex, attributes, [
        ['gl_Position', 4],
        ['gl_PointSize', 1],
        ...varyingOutputs,
      ]),
      attributes,
    },
    fragment: lowerShader(fragment, fragmentInputs, [
      ['gl_FragColor', 4],
      [DISCARDED.name, 1],
    ]),
    varyings,
    invariantPosition: vertex.invariantPosition,
  };
}

type Input = Binding & Pick<Variable, 'precision'>;
type Output = [name: string, size: number];

function lowerShader(shader: Shader, inputs: Input[], outputs: Output[]): Program {
  const b = new Builder();
  const uniforms: Binding[] = [];
  let uniformSlots = 0;
  const drawConstants = new Map<Variable, Vector>();
  const context = new Context(b, shader.stage, external);
  const unwritten = (name: string, size: number): Vector =>
    Array<Node>(size).fill(b.node('unwritten', [], 'exact', 0, name));

  function bindUniform(variable: Variable): Vector {
    const slot = uniformSlots;
    uniforms.push({ variable, slot });
    uniformSlots += scalarCount(variable.type);
    const formats = formatsOf(variable.type, variable.precision);
    return samplerFlags(variable.type).map((isSampler, i) =>
      isSampler
        ? b.constant(slot + i)
        : b.narrow(b.node('uniform', [], 'exact', slot + i), formats[i]),
    );
  }

  function drawConstant(variable: Variable): Vector {
    if (!variable.value) return bindUniform(variable);
    if (variable.storage !== 'builtin') return lowerExpression(context, variable.value);
    // One draw buffer is all that WebGL 1 has; the other limits belong to the device.
    const [least] = lowerExpression(context, variable.value);
    return [
      variable.name === 'gl_MaxDrawBuffers' ? least : b.node('atLeast', [least], 'mediump int'),
    ];
  }

  function external(variable: Variable): Vector {
    if (variable.value || variable.storage === 'uniform' || variable.name === 'gl_DepthRange') {
      const value = drawConstants.get(variable) ?? drawConstant(variable);
      drawConstants.set(variable, value);
      return value;
    }
    const input = inputs.find((candidate) => candidate.variable === variable);
    const slot = input?.slot ?? BUILTIN_INPUTS.get(variable.name);
    if (slot === undefined) return unwritten(variable.name, scalarCount(variable.type));
    return formatsOf(variable.type, input?.precision ?? variable.precision).map((format, i) =>
      b.narrow(b.node('input', [], 'exact', slot + i), format),
    );
  }

  context.write(DISCARDED, [b.zero]);
  b.line = shader.main.line;
  lowerStatements(context, shader.globals);
  lowerFunctionBody(context, shader.main);

  const written = new Map<string, Vector>();
  for (const [variable, value] of context.values) {
    if (variable.storage !== 'builtin' && variable.storage !== 'varying' && variable !== DISCARDED)
      continue;
    written.set(variable.name === 'gl_FragData' ? 'gl_FragColor' : variable.name, value);
  }
  return {
    stage: shader.stage,
    outputs: outputs.flatMap(([name, size]) => written.get(name) ?? unwritten(name, size)),
    prologue: b.prologue,
    body: b.steps,
    uniforms,
    uniformSlots,
    attributes: [],
  };
}
