/** Compiles a program to JavaScript over plain numbers. No text of the shader reaches the code. */
import { lookupOperands, specialised, type Environment } from '../pipeline/environment.js';
import { link, Truth, type Executable, type Machine, type Task } from '../shader/executable.js';
import { LOOKUP, type Node, type Program, type ScalarOp } from '../shader/ir.js';
import type { Reading } from '../shader/liveness.js';
import { EXPRESSIONS, runGenerated } from '../shader/operations.js';
import { LANES, schedule, type Instruction, type Value } from '../shader/schedule.js';
import { REGISTERS } from './registers.js';
import { lookupTask } from './texturing.js';

const R = REGISTERS;

/** V8 does not optimise a function that is much longer. */
const MAX_FUSED = 200;

export function nominalExecutable(program: Program, environment: Environment): Executable {
  return specialised(program, 'nominal', environment, () => {
    const scheduled = schedule(program, readingFor(environment));
    return link(scheduled, program.stage, machineFor(scheduled.uniforms));
  });
}

/** An ideal GPU neither rounds nor has undefined results, so it needs no estimate of either. */
function readingFor(environment: Environment): Reading {
  return {
    aliasOf: ({ op, args }) =>
      op === 'narrow' || op === 'require' || op === 'atLeast' ? args[0] : undefined,
    operandsOf: (node): (Node | undefined)[] => {
      if (node.op === 'lookup') return lookupOperands(node, environment).slice(0, LOOKUP.steady);
      if (node.op === 'unit') return node.args.slice(0, 2);
      return node.op === 'derivative' ? [node.args[0]] : node.args;
    },
    isGated: () => false,
  };
}

function machineFor(uniforms: Set<Value>): Machine {
  return {
    compile: (instructions) => compileRun(instructions, uniforms),
    copy(target, source, lanes) {
      R.copyWithin(target * LANES, source * LANES, source * LANES + lanes);
    },
    broadcast(register) {
      R.fill(R[register * LANES], register * LANES, (register + 1) * LANES);
    },
    truth(register, lanes) {
      for (let at = register * LANES, end = at + lanes; at < end; at++) {
        if (R[at] !== 0) return Truth.Somewhere;
      }
      return Truth.Nowhere;
    },
  };
}

/** Operations within one lane are fused into one loop over the lanes; the others stand alone. */
function compileRun(instructions: Instruction[], uniforms: Set<Value>): Task[] {
  const tasks: Task[] = [];
  let pending: Instruction[] = [];
  const fusePending = (): void => {
    if (pending.length > 0) tasks.push(fuse(pending, uniforms));
    pending = [];
  };
  for (const instruction of instructions) {
    const alone = STANDALONE[instruction.node.op];
    if (alone || pending.length === MAX_FUSED) fusePending();
    if (alone) tasks.push(alone(instruction));
    else pending.push(instruction);
  }
  fusePending();
  return tasks;
}

const startOf = (value: Value | undefined): number => (value?.register ?? 0) * LANES;

const STANDALONE: Partial<Record<Node['op'], (instruction: Instruction) => Task>> = {
  lookup: ({ node, sources }) => lookupTask(node, sources.map(startOf)),
  derivative({ node, target, sources }) {
    const [to, from, step] = [startOf(target), startOf(sources[0]), node.immediate + 1];
    return (lanes) => differentiate(to, from, step, lanes);
  },
  pick({ target, sources }) {
    const [to, index, ...options] = [target, ...sources].map(startOf);
    return (lanes) => {
      for (let lane = 0; lane < lanes; lane++) {
        // WebGL 4.5 lets an index out of range be clamped.
        const option = Math.max(0, Math.min(options.length - 1, R[index + lane])) | 0;
        R[to + lane] = R[options[option] + lane];
      }
    };
  },
};

function differentiate(to: number, from: number, step: number, lanes: number): void {
  for (let lane = 0; lane < lanes; lane++) {
    R[to + lane] = R[from + (lane | step)] - R[from + (lane & ~step)];
  }
}

function fuse(instructions: Instruction[], uniforms: Set<Value>): Task {
  const names = new Map<Value, string>();
  const before: string[] = [];
  const inLoop: string[] = [];
  const end = instructions[instructions.length - 1].target.born;

  function nameOf(value: Value | undefined): string {
    if (!value) return '0';
    if (!names.has(value)) {
      if (uniforms.has(value)) before.push(`const ${declare(value)} = r[${startOf(value)}];`);
      else inLoop.push(`const ${declare(value)} = r[${startOf(value)} + lane];`);
    }
    return names.get(value) as string;
  }

  function declare(value: Value): string {
    const name = `v${names.size}`;
    names.set(value, name);
    return name;
  }

  function expressionOf({ node: { op, immediate }, sources }: Instruction): string {
    if (op === 'const') return String(immediate);
    if (op === 'uniform') return `environment.uniforms[${immediate}]`;
    if (op === 'unwritten') return '0';
    if (op === 'channel') return `r[${immediate * LANES} + lane]`;
    return EXPRESSIONS[op as ScalarOp](nameOf(sources[0]), nameOf(sources[1]), nameOf(sources[2]));
  }

  for (const instruction of instructions) {
    const { target } = instruction;
    const expression = expressionOf(instruction);
    const name = declare(target);
    inLoop.push(`const ${name} = ${expression};`);
    if (target.lastUse > end) inLoop.push(`r[${startOf(target)} + lane] = ${name};`);
  }
  // The mask changes nothing, but lets V8 drop its checks of the index.
  const code = `return (lanes, environment) => {
    ${before.join('\n')}
    for (let i = 0; i < lanes; i++) { const lane = i & ${LANES - 1}; ${inLoop.join('\n')} }
  };`;
  return runGenerated<Task>(code, { r: R });
}
