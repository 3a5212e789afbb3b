/** What the reference says about a picture. Pixels are in window coordinates: y = 0 at the bottom. */
import type { Stage } from '../scene/errors.js';
import type { Rgba } from '../scene/scene.js';

/** The colours from `low` to `high` in every channel, in bytes. */
export interface ColorRange {
  low: Rgba;
  high: Rgba;
}

/** For each pixel, the colours that a conforming GPU may draw. */
export interface AllowedColors {
  width: number;
  height: number;
  /** The hull of each pixel's ranges, laid out as an image is: RGBA8, top row first. */
  low: Uint8Array;
  high: Uint8Array;
  /** The separate ranges of those pixels that have several, by the pixel's index in an image. */
  alternatives: Map<number, ColorRange[]>;
}

export interface Violation {
  x: number;
  y: number;
  actual: Rgba;
  allowed: ColorRange[];
  /** Steps of 1/255 to the nearest allowed colour, in the channel that is furthest off. */
  distance: number;
  /** Set when the colour is allowed by itself, but breaks a rule about a whole line. */
  rule?: string;
}

/** How closely the bounds pin the picture. A pixel's width is that of its widest range. */
export interface Tightness {
  /** Pixels that some fragment may reach. The other figures are about these. */
  drawn: number;
  /** One range, at most 4/255 wide. */
  pinned: number;
  /** A range that spans half of a channel or more. */
  free: number;
  /** In steps of 1/255. */
  meanWidth: number;
}

export interface Judgement {
  verdict: 'pass' | 'fail' | 'inconclusive';
  /** One sentence. For a failure: which pixel, what it was and what was allowed. */
  message: string;
  /** How many pixels are outside their bounds. */
  outside: number;
  /** A byte for each pixel, top row first: 1 where it is outside. */
  outsideMask: Uint8Array;
  worst?: Violation;
  tightness: Tightness;
  warnings: string[];
}

export type Interval = [low: number, high: number];

/** One fragment that may reach a pixel. */
export interface FragmentAccount {
  pass: number;
  draw: number;
  primitive: { kind: 'point' | 'line' | 'triangle'; index: number };
  /** False when the pixel's centre is so near an edge that it may be missed. */
  certain: boolean;
  depth: Interval;
  varyings: { name: string; value: Interval[] }[];
  /** `level` is the level of detail, for lookups that depend on it. */
  lookups: { texture: string; line: number; coordinates: Interval[]; level?: Interval }[];
  /** The shader's output, before it is clamped and blended. */
  color: Interval[];
  /** Why the output is wide, if it is. */
  cause?: Cause;
}

export interface PixelAccount {
  x: number;
  y: number;
  fragments: FragmentAccount[];
  allowed: ColorRange[];
}

export type CauseKind =
  | 'undefined-argument'
  | 'unwritten-output'
  | 'precision'
  | 'overflow'
  | 'non-uniform-derivative'
  | 'amplified-error'
  | 'depth-tie'
  | 'texel-tie'
  | 'branch-tie';

/** Why conforming GPUs may differ. */
export interface Cause {
  kind: CauseKind;
  /** Such as "pow is undefined for a negative base". */
  description: string;
  pass: number;
  draw: number;
  /** Absent for a depth tie. */
  source?: { stage: Stage; line: number; text: string };
}

export interface Finding extends Cause {
  pixels: number;
  /** A sentence on the usual cure. */
  cure: string;
}

export interface Portability {
  width: number;
  height: number;
  /** A byte for each pixel, top row first: how far its colour may vary, in steps of 1/255. */
  spread: Uint8Array;
  /** Most pixels first. */
  findings: Finding[];
}
