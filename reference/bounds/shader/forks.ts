/**
 * Where an outcome is in doubt, a lane takes one way now and the other in a later run of the
 * shader. Its results then stay apart, where their hull would allow every colour between them.
 */
import { LANES } from '../../shader/schedule.js';
import { INTERVALS } from './registers.js';

/** Doubts beyond these, in one run of one lane, give hulls. */
export const MAX_FORKS = 4;

/** For each lane, how many forks this run has met, and a bit for the way to take at each. */
export const FORKS_MET = new Uint8Array(LANES);
export const WAYS = new Uint8Array(LANES);

export const BOTH_WAYS = -1;

/**
 * Gives 0 or 1, or BOTH_WAYS. `gate` is a register that is true in the lanes that reach the fork,
 * or −1 where none is allowed.
 */
export function choose(gate: number, lane: number): number {
  if (gate < 0 || FORKS_MET[lane] === MAX_FORKS || !(INTERVALS[gate + 2 * lane + 1] > 0)) {
    return BOTH_WAYS;
  }
  return (WAYS[lane] >> FORKS_MET[lane]++) & 1;
}

/** Moves a lane on to its next path, depth first. False when it has taken them all. */
export function advance(lane: number): boolean {
  for (let fork = FORKS_MET[lane] - 1; fork >= 0; fork--) {
    const bit = 1 << fork;
    if (WAYS[lane] & bit) continue;
    WAYS[lane] = (WAYS[lane] & (bit - 1)) | bit;
    return true;
  }
  return false;
}
