/** Runs a schedule's control flow. A machine supplies the arithmetic: numbers or intervals. */
import { ShaderError, type Stage } from '../../scene/errors.js';
import type { Block, Instruction, LoopBlock, Move, Schedule } from './schedule.js';
import type { Environment } from '../pipeline/environment.js';

export type Task = (lanes: number, environment: Environment) => void;

/** Whether a boolean is true in some lane. */
export enum Truth {
  Nowhere,
  Perhaps,
  Somewhere,
}

export interface Machine {
  /** Straight-line code. */
  compile(instructions: Instruction[]): Task[];
  copy(target: number, source: number, lanes: number): void;
  /** Copies the first lane to the others. */
  broadcast(register: number): void;
  truth(register: number, lanes: number): Truth;
  /** Makes a value unconstrained. A machine without doubts has no need to. */
  abandon?: (register: number, lanes: number) => void;
}

/** Follows values through a program, to explain them. */
export interface Observer {
  executed(instruction: Instruction, lanes: number, environment: Environment): void;
  copied(target: number, source: number): void;
  broadcast(register: number): void;
}

export interface Executable extends Pick<Schedule, 'inputs' | 'outputs' | 'usesQuads'> {
  /** Computes what is the same for a whole draw. Another program's run undoes it. */
  prepare(environment: Environment): void;
  run: Task;
}

/** Where rounding may keep a loop from ever ending, its results are given up after so many turns. */
const MAX_DOUBTFUL_TURNS = 2048;

export function link(schedule: Schedule, stage: Stage, machine: Machine): Executable {
  let spent = 0;

  function sequence(blocks: Block[]): Task {
    const tasks: Task[] = [];
    let straight: Instruction[] = [];
    for (const block of blocks) {
      if (block.kind === 'instruction') {
        straight.push(block);
        continue;
      }
      tasks.push(...machine.compile(straight));
      tasks.push(block.kind === 'loop' ? loop(block) : guard(block.when.register, block.body));
      straight = [];
    }
    tasks.push(...machine.compile(straight));
    if (tasks.length === 1) return tasks[0];
    return (lanes, environment) => {
      for (let i = 0; i < tasks.length; i++) tasks[i](lanes, environment);
    };
  }

  function guard(when: number, blocks: Block[]): Task {
    const body = sequence(blocks);
    return (lanes, environment) => {
      if (machine.truth(when, lanes) !== Truth.Nowhere) body(lanes, environment);
    };
  }

  function move(moves: Move[], lanes: number, { observer }: Environment): void {
    for (const [to, from] of moves) {
      machine.copy(to.register, from.register, lanes);
      observer?.copied(to.register, from.register);
    }
  }

  function loop(block: LoopBlock): Task {
    const [head, body] = [sequence(block.head), sequence(block.body)];
    const [cost, sureCost] = [costOfTurn(block), sureCostOf(block)];
    return (lanes, environment) => {
      move(block.enter, lanes, environment);
      for (let turn = 0, doubtfulTurns = 0; ; turn++) {
        head(lanes, environment);
        const truth = machine.truth(block.proceed.register, lanes);
        if (truth === Truth.Nowhere) return;
        const isOverBudget = Math.max((spent += cost), sureCost) > environment.loopBudget;
        // Only rounding takes a loop past the count of its header.
        const isInDoubt = truth === Truth.Perhaps || turn > block.turns;
        if (
          machine.abandon &&
          isInDoubt &&
          (++doubtfulTurns > MAX_DOUBTFUL_TURNS || isOverBudget)
        ) {
          for (const [cell] of block.enter) machine.abandon(cell.register, lanes);
          return;
        }
        if (isOverBudget) {
          const budget = environment.loopBudget.toLocaleString('en-US');
          const reason = `the loop runs past its budget of ${budget} operations an invocation`;
          throw new ShaderError(stage, block.line, reason);
        }
        body(lanes, environment);
        move(block.repeat, lanes, environment);
      }
    };
  }

  const prologue = sequence(schedule.prologue);
  const body = sequence(schedule.body);
  return {
    inputs: schedule.inputs,
    outputs: schedule.outputs,
    usesQuads: schedule.usesQuads,
    prepare(environment) {
      prologue(1, environment);
      for (const { register } of schedule.uniforms) {
        machine.broadcast(register);
        environment.observer?.broadcast(register);
      }
    },
    run(lanes, environment) {
      spent = 0;
      body(lanes, environment);
    },
  };
}

function costOfTurn({ head, body, repeat }: LoopBlock): number {
  return sizeOf(head) + sizeOf(body) + repeat.length + 1;
}

/** What a loop is bound to cost, with the inner ones that every turn reaches. */
function sureCostOf(loop: LoopBlock): number {
  if (loop.hasExit || !(loop.turns > 0)) return 0;
  let cost = costOfTurn(loop);
  for (const inner of loop.body) {
    if (inner.kind === 'loop' && inner.active === loop.active) cost += sureCostOf(inner);
  }
  return loop.turns * cost;
}

/** An inner loop counts its own turns. */
function sizeOf(blocks: Block[]): number {
  return blocks.reduce((sum, block) => sum + (block.kind === 'guard' ? sizeOf(block.body) : 1), 0);
}
