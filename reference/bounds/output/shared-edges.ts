/**
 * A pixel centre near an edge that two triangles share belongs to exactly one of them (ES 3.5.1).
 * This finds the groups of doubtful fragments, in one pixel, that such a rule ties together.
 */
import { DOUBT } from './fragment.js';

/** A triangle, as far as its neighbours care. */
export interface Outline {
  /** The identities of its corners' positions. */
  corners: number[];
  isCounterClockwise: boolean;
  /** The angle at each corner, in the window. */
  angles: number[];
  /** Snapping may turn it over, and its neighbours then overlap. */
  isThin: boolean;
}

export interface Doubtful {
  outline: Outline;
  doubt: number;
}

export interface Group {
  /** Indices into the pixel's fragments, in order. */
  members: number[];
  /** At least one of them covers the pixel. */
  isClosed: boolean;
  /** At most one of them does. */
  isExclusive: boolean;
}

/** Pairing takes quadratic time, and a pixel with more fragments than this is a blur anyway. */
const MAX_FRAGMENTS = 64;

/** `fragments` has holes for those that no edge puts in doubt. */
export function findGroups(fragments: (Doubtful | undefined)[]): Group[] {
  if (fragments.length > MAX_FRAGMENTS) return [];
  const leaders = fragments.map((_, index) => index);
  const leaderOf = (index: number): number =>
    leaders[index] === index ? index : leaderOf(leaders[index]);
  let unpaired: { from: number; to: number; owner: number }[] = [];
  fragments.forEach((fragment, owner) => {
    for (let edge = 0; fragment && edge < 3; edge++) {
      if (!(fragment.doubt & (1 << edge))) continue;
      // Edges run with the inside on their left, so a neighbour has the same edge backwards.
      const { corners, isCounterClockwise } = fragment.outline;
      const from = corners[(edge + (isCounterClockwise ? 1 : 2)) % 3];
      const to = corners[(edge + (isCounterClockwise ? 2 : 1)) % 3];
      const twin = unpaired.findLast((other) => other.from === to && other.to === from);
      if (!twin) unpaired.push({ from, to, owner });
      else {
        unpaired = unpaired.filter((other) => other !== twin);
        leaders[leaderOf(owner)] = leaderOf(twin.owner);
      }
    }
  });

  const groups: Group[] = [];
  for (let leader = 0; leader < leaders.length; leader++) {
    if (leaders[leader] !== leader) continue;
    const members: number[] = [];
    for (let index = 0; index < leaders.length; index++)
      if (leaderOf(index) === leader) members.push(index);
    if (members.length < 2) continue;
    const doubtful = members.map((index) => fragments[index] as Doubtful);
    groups.push({
      members,
      isClosed:
        !unpaired.some(({ owner }) => leaderOf(owner) === leader) &&
        !doubtful.some(({ doubt }) => doubt & DOUBT.alone),
      isExclusive: !doubtful.some(({ outline }) => outline.isThin) && !windsTwice(doubtful),
    });
  }
  return groups;
}

/** Triangles that go more than once round a vertex overlap there. */
function windsTwice(fragments: Doubtful[]): boolean {
  if (fragments.length < 3) return false;
  const turns = new Map<number, number>();
  for (const { outline } of fragments) {
    outline.corners.forEach((id, corner) =>
      turns.set(id, (turns.get(id) ?? 0) + outline.angles[corner]),
    );
  }
  return [...turns.values()].some((angle) => !(angle < 2 * Math.PI + 1e-6));
}
