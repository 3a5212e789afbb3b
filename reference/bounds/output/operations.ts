/** What the per-fragment operations may do to one candidate (ES 4.1). */
import type { State } from '../../../scene/scene.js';
import { blendOf } from '../../pipeline/blend-terms.js';
import {
  ALL_CHANNELS,
  EQUAL,
  GREATER,
  LESS,
  passingOrders,
  stencilTables,
  type StencilTables,
} from '../../pipeline/fragment-tests.js';
import type { Attachment } from '../../pipeline/passes.js';
import type { Context } from '../context.js';
import type { Candidates } from './candidates.js';
import { ColorWriter } from './color.js';
import { DISCARD, FACING, FRAGMENT, NO_SURFACE, OUTCOME } from './fragment.js';

const ANY_ORDER = LESS | EQUAL | GREATER;
const MAX_OFFSETS = 2 ** 16 - 1;

export class Operations {
  private readonly writer: ColorWriter;
  private readonly stencil?: StencilTables[];
  private readonly passingOrders: number;
  private readonly testsDepth: boolean;
  private readonly writesDepth: boolean;
  /** A fragment's colour is all that matters. */
  private readonly isUntested: boolean;
  /** Its place in `context.offsets`. */
  private readonly offset: number;

  constructor(
    private readonly candidates: Candidates,
    private readonly context: Context,
    { steps, usesStencil }: Attachment,
    state: State,
    isOffset: boolean,
  ) {
    this.writer = new ColorWriter(
      steps,
      state.colorMask ?? ALL_CHANNELS,
      blendOf(state, steps[0] === Infinity),
    );
    this.stencil = usesStencil ? stencilTables(state) : undefined;
    this.testsDepth = state.depthFunc !== undefined;
    this.isUntested = !this.testsDepth && !this.stencil && !context.tracer;
    this.passingOrders = passingOrders(state.depthFunc ?? 'ALWAYS');
    this.writesDepth = this.testsDepth && state.depthMask !== false;
    const [factor, units] = (isOffset && state.polygonOffset) || [0, 0];
    const known = context.offsets.findIndex((other) => other[0] === factor && other[1] === units);
    this.offset = Math.min(
      MAX_OFFSETS,
      known < 0 ? context.offsets.push([factor, units]) - 1 : known,
    );
  }

  /** Draws the fragment at `at` on a slot. Any other states that it may leave follow the slot. */
  apply(slot: number, data: Float64Array, at: number): void {
    const { candidates } = this;
    const first = at + FRAGMENT.outcomes;
    if (
      this.isUntested &&
      data[at + FRAGMENT.outcomeCount] === 1 &&
      data[first + OUTCOME.discard] === DISCARD.no
    ) {
      return this.writer.write(candidates.color, 8 * slot, data, first + OUTCOME.color);
    }
    for (let left = data[at + FRAGMENT.outcomeCount] - 1; left >= 0; left--) {
      const outcome = first + left * OUTCOME.size;
      const own = left > 0 ? candidates.fork(slot) : slot;
      const discard = data[outcome + OUTCOME.discard];
      if (discard === DISCARD.yes) continue;
      if (discard === DISCARD.perhaps) candidates.fork(own);
      if (!this.stencil) this.testDepth(own, data, at, outcome, undefined);
      else {
        const facing = data[at + FRAGMENT.facing];
        if (facing === FACING.either)
          this.testStencil(candidates.fork(own), data, at, outcome, this.stencil[0]);
        this.testStencil(own, data, at, outcome, this.stencil[facing === FACING.back ? 0 : 1]);
      }
    }
  }

  private testStencil(
    slot: number,
    data: Float64Array,
    at: number,
    outcome: number,
    tables: StencilTables,
  ): void {
    const { candidates } = this;
    let [mayPass, mayFail] = [false, false];
    for (
      let value = candidates.stencil[2 * slot];
      value <= candidates.stencil[2 * slot + 1];
      value++
    ) {
      if (tables.passes[value]) mayPass = true;
      else mayFail = true;
    }
    if (mayFail) this.updateStencil(mayPass ? candidates.fork(slot) : slot, tables.afterFail);
    if (mayPass) this.testDepth(slot, data, at, outcome, tables);
  }

  private updateStencil(slot: number, table: Uint8Array): void {
    const { stencil } = this.candidates;
    let [least, most] = [255, 0];
    for (let value = stencil[2 * slot]; value <= stencil[2 * slot + 1]; value++) {
      least = Math.min(least, table[value]);
      most = Math.max(most, table[value]);
    }
    stencil[2 * slot] = least;
    stencil[2 * slot + 1] = most;
  }

  private testDepth(
    slot: number,
    data: Float64Array,
    at: number,
    outcome: number,
    tables: StencilTables | undefined,
  ): void {
    const { candidates } = this;
    const orders = this.testsDepth ? this.ordersAgainst(slot, data, at) : ANY_ORDER;
    const mayPass = (orders & this.passingOrders) !== 0;
    const mayFail = (orders & ~this.passingOrders) !== 0;
    if (mayFail) {
      const failed = mayPass ? candidates.fork(slot) : slot;
      if (tables) this.updateStencil(failed, tables.afterDepthFail);
    }
    if (!mayPass) return;
    if (tables) this.updateStencil(slot, tables.afterPass);
    if (this.writesDepth) {
      candidates.depth[2 * slot] = data[at + FRAGMENT.depth];
      candidates.depth[2 * slot + 1] = data[at + FRAGMENT.depth + 1];
      candidates.surface[slot] =
        this.offset < MAX_OFFSETS ? data[at + FRAGMENT.surface] : NO_SURFACE;
      candidates.offset[slot] = this.offset;
    }
    if (candidates.needs.blame) this.blame(slot, data, at, outcome, mayFail);
    this.writer.write(candidates.color, 8 * slot, data, outcome + OUTCOME.color);
  }

  /** How the fragment's depth may compare with the slot's. */
  private ordersAgainst(slot: number, data: Float64Array, at: number): number {
    const { depth, surface, offset } = this.candidates;
    const low = Math.fround(data[at + FRAGMENT.depth]);
    const high = Math.fround(data[at + FRAGMENT.depth + 1]);
    if (high < depth[2 * slot]) return LESS;
    if (low > depth[2 * slot + 1]) return GREATER;
    const orders =
      EQUAL | (low < depth[2 * slot + 1] ? LESS : 0) | (high > depth[2 * slot] ? GREATER : 0);
    if (
      surface[slot] === NO_SURFACE ||
      surface[slot] !== data[at + FRAGMENT.surface] ||
      this.offset === MAX_OFFSETS
    ) {
      return orders;
    }
    // The same surface again (ES appendix A), so only polygon offset can set the two apart.
    if (offset[slot] === this.offset) return EQUAL;
    const [own, other] = [this.context.offsets[this.offset], this.context.offsets[offset[slot]]];
    const [factor, units] = [own[0] - other[0], own[1] - other[1]];
    if (factor * units < 0) return orders;
    // One unit is sure to be resolved (ES 3.5.2), unless both depths are clamped.
    const isResolved = Math.abs(units) >= 1 && low > 0 && high < 1;
    return orders & ((factor + units < 0 ? LESS : GREATER) | (isResolved ? 0 : EQUAL)) || orders;
  }

  private blame(
    slot: number,
    data: Float64Array,
    at: number,
    outcome: number,
    isDepthTie: boolean,
  ): void {
    const { blame } = this.candidates;
    let width = 0;
    for (let c = 0; c < 4; c++) width = Math.max(width, data[outcome + 4 + c] - data[outcome + c]);
    if (this.writer.replaces || !(width < this.candidates.width(slot)))
      blame[2 * slot] = data[outcome + OUTCOME.blame];
    const tie =
      data[at + FRAGMENT.blame] ||
      (isDepthTie && this.context.tracer?.depthTie()) ||
      data[outcome + OUTCOME.tie];
    if (tie || this.writer.replaces) blame[2 * slot + 1] = tie;
  }
}
