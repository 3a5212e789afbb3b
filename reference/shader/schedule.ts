/** Puts a program's live nodes in order, and gives each a register for as long as it is needed. */
import { ShaderError } from '../../scene/errors.js';
import type { Loop, Node, Program, Step } from './ir.js';
import { findLiveness, type Reading } from './liveness.js';

/** Invocations that run together. Four in a row make a quad: (0, 0), (1, 0), (0, 1), (1, 1). */
export const LANES = 128;
export const MAX_REGISTERS = 2 ** 15;
/** A lookup leaves its four channels in the first registers. */
export const TEXEL_REGISTERS = 4;

/** A register, and the span of the schedule over which it holds one node. */
export interface Value {
  register: number;
  born: number;
  lastUse: number;
}

export interface Instruction {
  kind: 'instruction';
  node: Node;
  target: Value;
  sources: (Value | undefined)[];
  /** True where control flow reaches the instruction. Absent if it may not differ within a quad. */
  gate?: Value;
}

export type Move = [target: Value, source: Value];

export interface LoopBlock extends Pick<Loop, 'kind' | 'active' | 'turns' | 'hasExit' | 'line'> {
  enter: Move[];
  head: Block[];
  proceed: Value;
  body: Block[];
  repeat: Move[];
}

export type Block = Instruction | LoopBlock | { kind: 'guard'; when: Value; body: Block[] };

export interface Schedule {
  prologue: Instruction[];
  /** The results of the prologue that every lane reads. */
  uniforms: Set<Value>;
  inputs: { node: Node; register: number }[];
  body: Block[];
  outputs: number[];
  usesQuads: boolean;
}

export function schedule(program: Program, reading: Reading): Schedule {
  const { live, shared, usesQuads, resolve } = findLiveness(program, reading);
  const values = new Map<Node, Value>();
  const spans: Value[] = [];
  const uniforms = new Set<Value>();
  const loops: { start: number; outerValues: Set<Value> }[] = [];
  let clock = 0;
  let inPrologue = true;

  function define(node?: Node): Value {
    const value = { register: -1, born: clock, lastUse: clock };
    spans.push(value);
    if (node) values.set(node, value);
    return value;
  }

  function use(operand: Node): Value {
    const node = resolve(operand);
    const value = values.get(node) as Value;
    if (node.uniform && !inPrologue) uniforms.add(value);
    value.lastUse = Math.max(value.lastUse, clock);
    loops.find(({ start }) => value.born < start)?.outerValues.add(value);
    return value;
  }

  function instruction(node: Node): Instruction {
    clock++;
    const sources = reading.operandsOf(node).map((operand) => operand && use(operand));
    const isGated = node.active && reading.isGated(node) && !shared.has(node);
    const gate = isGated && node.active ? use(node.active) : undefined;
    return { kind: 'instruction', node, sources, gate, target: define(node) };
  }

  function loopBlock(loop: Loop): LoopBlock {
    const carried = loop.carried.filter(({ cell }) => live.has(cell));
    clock++;
    const enter = carried.map(({ cell, initial }): Move => [define(cell), use(initial)]);
    loops.push({ start: ++clock, outerValues: new Set() });
    const head = blocks(loop.head);
    clock++;
    const proceed = use(loop.proceed);
    const body = blocks(loop.body);
    clock++;
    // The cells change all at once, so one that another cell takes is set aside first.
    const asides: Move[] = [];
    const moves = carried.map(({ cell, next }): Move => {
      if (resolve(next).op !== 'cell') return [use(cell), use(next)];
      const aside = define();
      asides.push([aside, use(next)]);
      return [use(cell), aside];
    });
    for (const value of loops.flatMap(({ outerValues }) => [...outerValues])) value.lastUse = clock;
    loops.pop();
    const repeat = [...asides, ...moves];
    const { kind, active, turns, hasExit, line } = loop;
    return { kind, enter, head, proceed, body, repeat, active, turns, hasExit, line };
  }

  const hasWork = (step: Step): boolean =>
    step.kind === 'guard' ? step.body.some(hasWork) : step.kind === 'loop' || live.has(step);

  function blocks(steps: Step[]): Block[] {
    return steps.filter(hasWork).flatMap((step): Block[] => {
      if (step.kind !== 'guard')
        return [step.kind === 'loop' ? loopBlock(step) : instruction(step)];
      if (!live.has(resolve(step.when))) return blocks(step.body);
      clock++;
      return [{ kind: 'guard', when: use(step.when), body: blocks(step.body) }];
    });
  }

  const inputs = [...live]
    .filter((node) => node.op === 'input' || node.op === 'slope')
    .map((node) => ({ node, value: define(node) }));
  const prologue = program.prologue.filter((node) => live.has(node)).map(instruction);
  inPrologue = false;
  const body = blocks(program.body);
  const outputs = program.outputs.map(use);
  for (const value of [...uniforms, ...outputs, ...inputs.map((input) => input.value)]) {
    value.lastUse = Infinity;
  }
  if (assignRegisters(spans) > MAX_REGISTERS) {
    throw new ShaderError(program.stage, 1, `more than ${MAX_REGISTERS} values are live at once`);
  }
  return {
    prologue,
    uniforms,
    inputs: inputs.map(({ node, value }) => ({ node, register: value.register })),
    body,
    outputs: outputs.map((value) => value.register),
    usesQuads,
  };
}

/** Linear scan. A result never shares a register with its operands. Returns how many it took. */
function assignRegisters(spans: Value[]): number {
  const byEnd = spans.filter((span) => span.lastUse < Infinity);
  byEnd.sort((a, b) => a.lastUse - b.lastUse);
  const free: number[] = [];
  let count = TEXEL_REGISTERS;
  let ended = 0;
  for (const span of spans) {
    while (ended < byEnd.length && byEnd[ended].lastUse < span.born) {
      free.push(byEnd[ended++].register);
    }
    // The body runs many times, so what must outlast it cannot take over a register from it.
    span.register = (span.lastUse < Infinity ? free.pop() : undefined) ?? count++;
  }
  return count;
}
