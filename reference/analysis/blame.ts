/**
 * Follows each interval back to the operation that made it wide. The bounds are exact about how
 * wide; who is to blame is a judgement, by the largest share.
 */
import type { Stage } from '../../scene/errors.js';
import type { Tracer } from '../bounds/context.js';
import { FORKS_MET } from '../bounds/shader/forks.js';
import { isSurely } from '../bounds/shader/logic.js';
import { clearanceAt, INTERVALS, magnitudeAt, REGISTER_SIZE } from '../bounds/shader/registers.js';
import { roundingOf, type Rounding } from '../bounds/shader/rounding.js';
import type { Cause, CauseKind } from '../judgement.js';
import type { Environment } from '../pipeline/environment.js';
import { wrap } from '../pipeline/addressing.js';
import type { DrawPlan } from '../pipeline/plan.js';
import type { Profile } from '../profile.js';
import { LOOKUP, type Node, type Op } from '../shader/ir.js';
import { LANES, MAX_REGISTERS, TEXEL_REGISTERS, type Instruction } from '../shader/schedule.js';
import * as reasons from './causes.js';
import { traitsOf, type Traits } from './traits.js';

const I = INTERVALS;

/** An error is amplified once it is this many times what it was, and this share of the period. */
const AMPLIFICATION = { factor: 16, share: 1 / 16 };

// By register × LANES + lane: the cause, and the width at which the cause left the value.
const BLAME = new Int32Array(MAX_REGISTERS * LANES);
const BORN = new Float32Array(MAX_REGISTERS * LANES);

const widthOf = (cell: number): number => I[2 * cell + 1] - I[2 * cell];

/** What is the same in every lane of an instruction. */
interface Subject {
  node: Node;
  traits: Traits;
  registers: number[];
  rounding: Rounding;
  ownRounding: reasons.Reason;
}

export class Blame implements Tracer {
  readonly blame = BLAME;
  readonly ties = new Int32Array(LANES);
  /** Cause n is at n − 1. */
  readonly causes: Cause[] = [];
  protected plan!: DrawPlan;
  protected stage: Stage = 'vertex';
  private readonly numbers = new Map<string, number>();
  private readonly subjects = new WeakMap<Instruction, Subject>();
  private readonly byNode = new Map<Node, Partial<Record<CauseKind, number>>>();

  constructor(private readonly profile: Profile) {}

  enter(plan: DrawPlan, stage: Stage): void {
    [this.plan, this.stage] = [plan, stage];
    this.byNode.clear();
  }

  depthTie(): number {
    return this.numberOf(reasons.DEPTH_TIE);
  }

  copied(target: number, source: number): void {
    for (const array of [BLAME, BORN])
      array.copyWithin(target * LANES, source * LANES, (source + 1) * LANES);
  }

  broadcast(register: number): void {
    const at = register * LANES;
    for (const array of [BLAME, BORN]) array.fill(array[at], at, at + LANES);
  }

  executed(instruction: Instruction, lanes: number, environment: Environment): void {
    const { node, target, gate } = instruction;
    if (node.op === 'lookup') return this.lookedUp(instruction, lanes, environment);
    const subject = this.subjectOf(instruction);
    for (let lane = 0; lane < lanes; lane++) {
      const cell = target.register * LANES + lane;
      const culprit = this.culpritOf(subject, lane);
      if (gate && FORKS_MET[lane] > 0) this.ties[lane] ||= this.tieAt(node, culprit);
      const reason = this.ownReason(subject, cell, culprit, lane);
      const inherits = !reason && culprit >= 0 && widthOf(cell) !== 0;
      BLAME[cell] = reason ? this.numberAt(node, reason) : inherits ? BLAME[culprit] : 0;
      BORN[cell] = inherits ? BORN[culprit] : widthOf(cell);
    }
  }

  private subjectOf(instruction: Instruction): Subject {
    const known = this.subjects.get(instruction);
    if (known) return known;
    const { node, sources } = instruction;
    const subject = {
      node,
      traits: traitsOf(node.op),
      registers:
        node.op === 'channel'
          ? [node.immediate]
          : sources.flatMap((source) => source?.register ?? []),
      rounding: roundingOf(this.profile, this.stage, node.format),
      ownRounding: reasons.roundingOf(node.format),
    };
    this.subjects.set(instruction, subject);
    return subject;
  }

  /** `culprit` is the widest operand's cell, or −1. Undefined where its width is only passed on. */
  private ownReason(
    { node, traits, registers, rounding, ownRounding }: Subject,
    cell: number,
    culprit: number,
    lane: number,
  ): reasons.Reason | undefined {
    const { op, format } = node;
    const { relative, absolute, saturation } = rounding;
    const width = widthOf(cell);
    const inherited = culprit < 0 ? 0 : widthOf(culprit);
    if (width === 0 || Number.isNaN(inherited)) return undefined;
    // Where it cannot fork, a jump gives both sides at once.
    const hasJumped =
      inherited < AMPLIFICATION.share &&
      width > Math.max(AMPLIFICATION.share, AMPLIFICATION.factor * inherited);
    if (traits.jumps && hasJumped) return reasons.BRANCH_TIE;
    // Booleans and estimates of derivatives are not rounded.
    if (format === 'exact' && node.args.length > 0 && op !== 'require') return undefined;
    if (Number.isNaN(width))
      return reasons.reasonForNoValue(node, this.isOutOfDomain(op, registers, lane));
    const size = Math.max(
      magnitudeAt(2 * cell),
      traits.isAdditive && culprit >= 0 ? magnitudeAt(2 * culprit) : 0,
    );
    if (size > saturation + 16 * absolute) return reasons.overflowOf(format);
    if (traits.isPeriodic && this.isAmplified(node, culprit, registers, lane))
      return reasons.amplifiedBy(op);
    const isMostlyOwn = !traits.isExact && width <= 4 * (size * relative + absolute);
    return isMostlyOwn ? ownRounding : undefined;
  }

  private culpritOf({ traits, registers }: Subject, lane: number): number {
    const own = this.widestOperand(traits, registers, lane);
    for (let other = 1; other < 4 && traits.readsQuad; other++) {
      const cell = this.widestOperand(traits, registers, lane ^ other);
      if (cell >= 0 && Number.isNaN(widthOf(cell))) return cell;
    }
    return own;
  }

  /** The cell that counts for most of a result's width, or −1. An unconstrained one comes first. */
  private widestOperand({ op, isAdditive }: Traits, registers: number[], lane: number): number {
    let widest = -1;
    let most = 0;
    for (let k = 0; k < registers.length; k++) {
      const cell = registers[k] * LANES + lane;
      let share = widthOf(cell);
      if (op === 'require' && k > 0) continue;
      if (op === 'select' && k > 0) {
        const condition = 2 * (registers[0] * LANES + lane);
        if (k === 1 ? I[condition + 1] === 0 : isSurely(condition)) continue;
      }
      if (Number.isNaN(share)) return cell;
      if (!isAdditive) share /= magnitudeAt(2 * cell) || 1;
      if (share > most) {
        widest = cell;
        most = share;
      }
    }
    return widest;
  }

  private isOutOfDomain(op: Op, registers: number[], lane: number): boolean {
    const [first, second] = registers.map((register) => register * REGISTER_SIZE + 2 * lane);
    if (op === 'div' || op === 'quotient' || op === 'mod') return clearanceAt(second) === 0;
    return op === 'pow' ? I[first] <= 0 : true;
  }

  /** Coarse rounding that a periodic function merely lays bare stays the fault of that rounding. */
  private isAmplified({ op }: Node, culprit: number, registers: number[], lane: number): boolean {
    const period =
      op === 'mod'
        ? magnitudeAt(registers[1] * REGISTER_SIZE + 2 * lane)
        : op === 'fract'
          ? 1
          : 2 * Math.PI;
    if (culprit < 0 || widthOf(culprit) < AMPLIFICATION.share * period) return false;
    return BLAME[culprit] === 0 || widthOf(culprit) > AMPLIFICATION.factor * BORN[culprit];
  }

  private lookedUp(
    { node, sources, gate }: Instruction,
    lanes: number,
    { textures }: Environment,
  ): void {
    const image = textures[node.immediate];
    const registers = sources.map((source) => source?.register ?? 0);
    const [asSum, coordinates] = [traitsOf('add'), registers.slice(0, LOOKUP.level)];
    for (let lane = 0; lane < lanes; lane++) {
      const culprit = this.widestOperand(asSum, coordinates, lane);
      let cause = 0;
      if (image) {
        const { width, height, blame } = image.faces[0][0];
        const [s, t] = registers.map((register) => I[register * REGISTER_SIZE + 2 * lane]);
        const texel =
          wrap(Math.floor(t * height), height, image.wrapping.t) * width +
          wrap(Math.floor(s * width), width, image.wrapping.s);
        // Coordinates are to blame once they are off by a good part of a texel.
        const isAdrift = culprit >= 0 && !(widthOf(culprit) * Math.max(width, height) < 1 / 2);
        cause = (isAdrift && BLAME[culprit]) || (image.faces.length === 1 && blame?.[texel]) || 0;
        if (image.levelMatters && !isSurely(registers[LOOKUP.steady] * REGISTER_SIZE + 2 * lane)) {
          cause = this.numberAt(node, reasons.FETCH_IN_BRANCH);
        }
        if (!gate && !image.levelMatters && !image.linearInLevel)
          cause ||= this.numberAt(node, reasons.TEXEL_TIE);
        if (gate && FORKS_MET[lane] > 0 && !this.ties[lane]) {
          this.ties[lane] = cause || this.numberAt(node, reasons.TEXEL_TIE);
        }
      }
      for (let channel = 0; channel < TEXEL_REGISTERS; channel++) {
        BLAME[channel * LANES + lane] = cause;
        BORN[channel * LANES + lane] = widthOf(channel * LANES + lane);
      }
    }
  }

  /** A fork on a value that is far from sure is the fault of whatever made it so. */
  private tieAt(node: Node, culprit: number): number {
    const isVague = culprit >= 0 && !(widthOf(culprit) < AMPLIFICATION.share);
    return (isVague && BLAME[culprit]) || this.numberAt(node, reasons.BRANCH_TIE);
  }

  private numberAt(node: Node, reason: reasons.Reason): number {
    let known = this.byNode.get(node);
    if (!known) this.byNode.set(node, (known = {}));
    return (known[reason[0]] ??= this.numberOf(reason, node.line));
  }

  private numberOf([kind, description]: reasons.Reason, line?: number): number {
    const { plan, stage } = this;
    const key = `${plan.field} ${stage} ${line} ${description}`;
    if (!this.numbers.has(key)) {
      const text = (plan.draw[stage].split(/\r\n|\r|\n/)[(line ?? 1) - 1] ?? '').trim();
      const source = line === undefined ? undefined : { stage, line, text };
      this.numbers.set(
        key,
        this.causes.push({ kind, description, pass: plan.pass, draw: plan.index, source }),
      );
    }
    return this.numbers.get(key) as number;
  }
}
