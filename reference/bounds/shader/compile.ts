/** Compiles a program to calls of interval kernels, each of which works on a batch of lanes. */
import type { Stage } from '../../../scene/errors.js';
import { lookupOperands, specialised, type Environment } from '../../pipeline/environment.js';
import type { Profile } from '../../profile.js';
import { link, Truth, type Executable, type Machine, type Task } from '../../shader/executable.js';
import { isInteger } from '../../shader/formats.js';
import type { Format, Node, Op, Program } from '../../shader/ir.js';
import type { Reading } from '../../shader/liveness.js';
import { LANES, schedule, type Instruction } from '../../shader/schedule.js';
import { lookupTask } from '../texture/lookup.js';
import * as arithmetic from './arithmetic.js';
import * as functions from './functions.js';
import * as jumps from './jumps.js';
import * as logic from './logic.js';
import * as quads from './quads.js';
import { INTERVALS, put, REGISTER_SIZE, startOf, type Kernel, type Operands } from './registers.js';
import { isWithin, roundingOf, type Rounding } from './rounding.js';

const KERNELS = { ...arithmetic, ...functions, ...jumps, ...logic, ...quads };

const FORKING = new Set<Op>([...(Object.keys(jumps) as Op[]), 'atan2', 'lookup']);
/** These come as single-precision numbers. */
const FROM_OUTSIDE = new Set<Op>(['input', 'uniform']);
/** The error of those operations that derivatives are estimated through, where it is not 1. */
const ULPS: Partial<Record<Op, number>> = {
  neg: 0,
  div: arithmetic.DIVISION_ULPS,
  sqrt: functions.ROOT_ULPS,
  inversesqrt: functions.ROOT_ULPS,
};
/** No gl_Max… constant is larger than the largest highp int that every GPU has. */
const LARGEST_LIMIT = 2 ** 16;

const profileKeys = new WeakMap<Profile, string>();

export function intervalExecutable(
  program: Program,
  environment: Environment,
  profile: Profile,
): Executable {
  const key = profileKeys.get(profile) ?? JSON.stringify(profile);
  profileKeys.set(profile, key);
  return specialised(program, key, environment, () => {
    const roundings = new Map<Format, Rounding>();
    const rounding = (format: Format): Rounding => {
      if (!roundings.has(format)) roundings.set(format, roundingOf(profile, program.stage, format));
      return roundings.get(format) as Rounding;
    };
    const scheduled = schedule(program, readingFor(program.stage, environment, rounding));
    return link(scheduled, program.stage, machineFor(profile, rounding));
  });
}

function readingFor(
  stage: Stage,
  environment: Environment,
  rounding: (format: Format) => Rounding,
): Reading {
  function changesNothing({ op, args: [value], format }: Node): boolean {
    if (op !== 'narrow' || isInteger(format) || isInteger(value.format)) return false;
    if (FROM_OUTSIDE.has(value.op)) return rounding(format).relative <= 2 ** -23;
    return isWithin(rounding(value.format), rounding(format));
  }
  return {
    aliasOf: (node) => {
      const rounded = node.op === 'roundedDifference' ? node.args[1] : node;
      return changesNothing(rounded) ? node.args[0] : undefined;
    },
    operandsOf: (node) => {
      if (node.op === 'lookup') return lookupOperands(node, environment);
      // Only in a sum does the error go by the operands.
      const isShort = node.op === 'roundedDifference' && !['add', 'sub'].includes(node.args[1].op);
      return isShort ? node.args.slice(0, 2) : node.args;
    },
    // The corners of a primitive are combined, so they cannot be kept apart.
    isGated: ({ op }) => stage === 'fragment' && FORKING.has(op),
  };
}

function machineFor(profile: Profile, rounding: (format: Format) => Rounding): Machine {
  return {
    compile(instructions) {
      const tasks = instructions.map((instruction) => taskFor(instruction, profile, rounding));
      const run: Task = (lanes, environment) => {
        for (let i = 0; i < tasks.length; i++) {
          tasks[i](lanes, environment);
          environment.observer?.executed(instructions[i], lanes, environment);
        }
      };
      return tasks.length > 0 ? [run] : [];
    },
    copy(target, source, lanes) {
      const from = source * REGISTER_SIZE;
      INTERVALS.copyWithin(target * REGISTER_SIZE, from, from + 2 * lanes);
    },
    broadcast(register) {
      const at = register * REGISTER_SIZE;
      for (let i = 2; i < 2 * LANES; i++) INTERVALS[at + i] = INTERVALS[at + i - 2];
    },
    truth(register, lanes) {
      let truth = Truth.Nowhere;
      for (let at = register * REGISTER_SIZE, end = at + 2 * lanes; at < end; at += 2) {
        if (logic.isSurely(at)) return Truth.Somewhere;
        if (!logic.isNever(at)) truth = Truth.Perhaps;
      }
      return truth;
    },
    abandon(register, lanes) {
      INTERVALS.fill(NaN, register * REGISTER_SIZE, register * REGISTER_SIZE + 2 * lanes);
    },
  };
}

function taskFor(
  instruction: Instruction,
  profile: Profile,
  rounding: (format: Format) => Rounding,
): Task {
  const { op, immediate, format, args } = instruction.node;
  const all = instruction.sources.map(startOf);
  const [a = -1, b = -1, c = -1] = all;
  const [to, gate] = [startOf(instruction.target), startOf(instruction.gate)];
  const operands: Operands = { to, a, b, c, all, gate, immediate, rounding: rounding(format) };
  const calling =
    (kernel: Kernel): Task =>
    (lanes) =>
      kernel(operands, 2 * lanes);
  switch (op) {
    // The first four are uniform, so they run in one lane.
    case 'const':
      return () => put(to, immediate, immediate);
    case 'uniform':
      return (_, { uniforms }) => put(to, uniforms[immediate], uniforms[immediate]);
    case 'unwritten':
      return () => put(to, NaN, NaN);
    case 'atLeast':
      return () => put(to, INTERVALS[a], LARGEST_LIMIT);
    case 'lookup':
      return lookupTask(instruction.node, operands, profile);
    case 'channel':
      operands.a = immediate * REGISTER_SIZE;
      return calling(arithmetic.narrow);
    case 'roundedDifference':
      operands.rounding = rounding(args[1].format);
      return calling(quads.roundedDifference(ULPS[args[1].op] ?? 1));
    case 'input':
    case 'slope':
    case 'cell':
      throw new Error(`${op} is never scheduled`);
    default:
      return calling(KERNELS[op]);
  }
}
