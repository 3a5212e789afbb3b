/** A shaded fragment, as a run of numbers: these fields, then its outcomes. */
import { MAX_FORKS } from '../shader/forks.js';

export const FRAGMENT = {
  /** The least depth; the greatest follows it. */
  depth: 0,
  /** Fragments of one surface have the same depth on any one GPU. −1 is no surface. */
  surface: 2,
  facing: 3,
  doubt: 4,
  /** For a triangle in doubt, its place among the draw's outlines. For a line, its bit in the pixel. */
  origin: 5,
  /** In a traced run, why the fragment's position is in doubt. */
  blame: 6,
  outcomeCount: 7,
  outcomes: 8,
} as const;

/** One result of the shader. Colours are the four least values, then the four greatest. */
export const OUTCOME = { color: 0, discard: 8, blame: 9, tie: 10, size: 11 } as const;

export const MAX_FRAGMENT_SIZE = FRAGMENT.outcomes + 2 ** MAX_FORKS * OUTCOME.size;

export const FACING = { back: 0, front: 1, either: 2 } as const;
export const DISCARD = { no: 0, perhaps: 1, yes: 2 } as const;

/** Why a fragment may not be there. Bit k means that edge k may pass on either side of it. */
export const DOUBT = {
  edges: 0b111,
  /** For a reason that its neighbours do not share. */
  alone: 16,
  onLine: 32,
  /** Its primitive could be anywhere. */
  lost: 64,
} as const;

export const NO_SURFACE = -1;

/** Stands for an unconstrained value in a float buffer, since sums of it stay finite. */
export const FLOAT_LIMIT = 3.4e38;
