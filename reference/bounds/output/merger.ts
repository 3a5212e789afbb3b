/** Takes one draw's fragments to the candidates of their pixels, in order. */
import { END, type Candidates } from './candidates.js';
import { DOUBT, FRAGMENT, OUTCOME } from './fragment.js';
import type { Operations } from './operations.js';
import { findGroups, type Group, type Outline } from './shared-edges.js';

/** Numbers that waiting fragments may take up. Settling them early only loses some groups. */
const WAITING_ROOM = 2 ** 22;
/** With a bit for each, the candidates of a full pixel always include two that can be joined. */
const GROUP_BITS = 0b111;

const waitingData = new Float64Array(WAITING_ROOM);

/** Whether a candidate may take a fragment, and may miss it. Bits are of `Candidates.groups`. */
interface Terms {
  bit: number;
  isExclusive: boolean;
  isLastChance: boolean;
}

const ALONE: Terms = { bit: 0, isExclusive: false, isLastChance: false };

export class Merger {
  readonly outlines: Outline[] = [];
  /** A fragment on an edge waits for the triangle on the other side, and later ones wait behind it. */
  private readonly waiting = new Map<number, number[]>();
  private used = 0;

  constructor(
    private readonly candidates: Candidates,
    private readonly operations: Operations,
    /** By pixel: 1 while it has fragments waiting. */
    private readonly isWaiting: Uint8Array,
  ) {}

  add(pixel: number, data: Float64Array, at: number): void {
    const { candidates } = this;
    const doubt = data[at + FRAGMENT.doubt];
    if (!this.isWaiting[pixel] && !(doubt & DOUBT.edges)) {
      if (doubt !== 0 || candidates.next[pixel] !== END) return this.draw(pixel, data, at, ALONE);
      this.operations.apply(pixel, data, at);
      if (candidates.next[pixel] !== END) candidates.tidy(pixel);
      return;
    }
    const size = FRAGMENT.outcomes + data[at + FRAGMENT.outcomeCount] * OUTCOME.size;
    if (this.used + size > WAITING_ROOM) this.settle();
    if (this.isWaiting[pixel]) this.waiting.get(pixel)?.push(this.used);
    else this.waiting.set(pixel, [this.used]);
    this.isWaiting[pixel] = 1;
    for (let k = 0; k < size; k++) waitingData[this.used++] = data[at + k];
  }

  settle(): void {
    for (const [pixel, starts] of this.waiting) {
      this.settlePixel(pixel, starts);
      this.isWaiting[pixel] = 0;
    }
    this.waiting.clear();
    this.used = 0;
  }

  private settlePixel(pixel: number, starts: number[]): void {
    if (starts.length === 1) return this.draw(pixel, waitingData, starts[0], ALONE);
    const groups = findGroups(
      starts.map((at) => {
        const doubt = waitingData[at + FRAGMENT.doubt];
        return doubt & DOUBT.edges
          ? { doubt, outline: this.outlines[waitingData[at + FRAGMENT.origin]] }
          : undefined;
      }),
    );
    const bits = new Map<Group, number>();
    let spareBits = GROUP_BITS;
    starts.forEach((at, index) => {
      const group = groups.find(({ members }) => members.includes(index));
      if (group?.members[0] === index) bits.set(group, spareBits & -spareBits);
      const bit = (group && bits.get(group)) ?? 0;
      if (!group || !bit) return this.draw(pixel, waitingData, at, ALONE);
      const isLast = group.members.at(-1) === index;
      this.draw(pixel, waitingData, at, {
        bit,
        isExclusive: group.isExclusive,
        isLastChance: isLast && group.isClosed,
      });
      spareBits = isLast ? spareBits | bit : spareBits & ~bit;
      if (isLast) this.forget(pixel, bit);
    });
  }

  private draw(pixel: number, data: Float64Array, at: number, terms: Terms): void {
    const { candidates, operations } = this;
    const doubt = data[at + FRAGMENT.doubt];
    const lineBit = doubt & DOUBT.onLine ? data[at + FRAGMENT.origin] : 0;
    let slot = pixel;
    do {
      const following = candidates.next[slot];
      const isServed = (candidates.groups[slot] & terms.bit) !== 0;
      if (!(isServed && terms.isExclusive)) {
        if (doubt !== 0 && (isServed || !terms.isLastChance)) {
          const missed = candidates.fork(slot);
          if (lineBit) candidates.lines[2 * missed + 1] |= lineBit;
        }
        if (lineBit) candidates.lines[2 * slot] |= lineBit;
        if (terms.bit) candidates.groups[slot] |= terms.bit;
        operations.apply(slot, data, at);
      }
      slot = following;
    } while (slot !== END);
    if (candidates.next[pixel] !== END) candidates.tidy(pixel);
  }

  private forget(pixel: number, bit: number): void {
    const { groups, next } = this.candidates;
    groups[pixel] &= ~bit;
    for (let slot = next[pixel]; slot !== END; slot = next[slot]) groups[slot] &= ~bit;
    this.candidates.tidy(pixel);
  }
}
