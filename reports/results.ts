/**
 * results.json, version 1. Fields may be added; none changes its meaning.
 * Pixels are in window coordinates, y = 0 at the bottom. Colours are bytes.
 */
import type { Capabilities } from '../scene/capabilities.js';
import type { Stage } from '../scene/errors.js';
import type { Rgba } from '../scene/scene.js';

export const RESULTS_VERSION = 1;

/** Worst first. */
export const VERDICTS = ['crash', 'timeout', 'fail', 'inconclusive', 'skip', 'pass'] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Results extends Overview {
  runs: Run[];
}

/** What results.json says beside its runs. */
export interface Overview {
  version: typeof RESULTS_VERSION;
  /** ISO 8601. */
  created?: string;
  /** Some run was cut short, or lacks a shard. */
  partial?: boolean;
  problems?: Problem[];
  tables?: Table[];
  /** The earlier results.json that `previous` verdicts come from. */
  baseline?: string;
}

/** Input that could not be used: an unreadable scene file, a missing shard. It exits 2. */
export interface Problem {
  file?: string;
  message: string;
}

/** Figures of a command's own, such as which cases catch which fault. */
export interface Table {
  title: string;
  note?: string;
  columns: string[];
  rows: (string | number)[][];
}

export interface Run extends RunInfo {
  /** Sorted by id. */
  cases: CaseResult[];
}

export interface ResultsFile {
  file: string;
  results: Results;
}

/** Results whose cases may be read from disk as they are needed. */
export interface LazyResults extends Overview {
  runs: LazyRun[];
}

export interface LazyRun extends RunInfo {
  cases: Iterable<CaseResult>;
}

/** One device under one configuration. */
export interface RunInfo {
  device: DeviceInfo;
  /** `run`, `judge`, `fuzz`, `faults` or `portability`. */
  command?: string;
  shard?: Shard;
  /** The fault that was injected into every case. */
  fault?: string;
  /** The expectation file in use. */
  expectations?: string;
  /** How many cases were selected for this run. */
  planned?: number;
  partial?: boolean;
  seconds?: number;
  /** Ids that the baseline has for this device and the run lacks. */
  removed?: string[];
}

/** `index` counts from 1. */
export interface Shard {
  index: number;
  count: number;
}

export interface DeviceInfo {
  /** The route, such as `gl` or `browser`. */
  name: string;
  /** The true driver. */
  renderer: string;
  vendor?: string;
  version?: string;
  /** Absent where no device drew the picture, as in `judge`. */
  software?: boolean;
  /** Variables that change what the driver does, such as `LP_PERF`. */
  environment?: Record<string, string>;
  /** The profile that the bounds came from. */
  profile?: string;
  capabilities?: Capabilities;
  character?: Character;
}

/** What probe scenes measured, as opposed to what the device reports. A failed probe is absent. */
export interface Character {
  subpixelBits?: number;
  /** Which edges own a pixel centre that lies exactly on them, such as "bottom-left". */
  tieRule?: string;
  /** The level that was sampled less the exact one, over a sweep of scales. */
  mipLevelError?: Interval;
  /** Bits of fraction that mediump arithmetic keeps in a fragment shader: 10 for half floats. */
  mediumpBits?: number;
}

export interface CaseResult {
  id: string;
  /** The first verdict, whatever a rerun gave. */
  verdict: Verdict;
  /** True when the case makes the command exit 1. */
  unexpected?: boolean;
  /** One sentence on the verdict. */
  message?: string;
  /** What the case proves. */
  note?: string;
  spec?: string;
  link?: string;
  /** The scene file, for a case that came from one. */
  file?: string;
  expectation?: { verdict: Verdict; reason: string };
  /** True when the rerun in a fresh process gave another verdict. */
  flaky?: boolean;
  rerun?: { verdict: Verdict; message?: string };
  /** The verdict in the baseline, if it differs; `absent` for a new case. */
  previous?: Verdict | 'absent';
  stderr?: string;
  /** Milliseconds. */
  timings?: { device?: number; reference?: number };
  tightness?: Tightness;
  /** Pixels outside their bounds. */
  outside?: number;
  /** Pixels that pixelmatch, at its defaults, finds different from the nominal picture. */
  pixelmatch?: number;
  worst?: Violation;
  /** The reference's account of the worst pixel. */
  account?: PixelAccount;
  /** The case's claims beyond its bounds. `problem` says why one does not hold. */
  checks?: { claim: string; problem?: string }[];
  /** Known faults that explain the picture, best first. Empty when none does. */
  diagnosis?: Hypothesis[];
  warnings?: string[];
  /** The fault that was injected into this case. */
  fault?: string;
  /** A shell command. */
  reproduce?: string;
  fuzz?: FuzzRecord;
  /** Why conforming GPUs may draw the scene differently, most pixels first. */
  portability?: Finding[];
  attachments?: Attachments;
  /** PNGs and the scene of a failure, relative to the report's folder. */
  files?: string[];
}

export interface Hypothesis {
  fault: string;
  /** Such as "matches affine interpolation". */
  description: string;
  /** The share of the wrong pixels that it explains, from 0 to 1. */
  explained?: number;
}

/** A property's tally, or one finding of it. */
export interface FuzzRecord {
  property: string;
  seed: number;
  runs?: number;
  inconclusive?: number;
  /** Scenes that the device lacks a feature for. */
  skipped?: number;
  /** Steps that made the finding smaller. */
  shrinks?: number;
  /** Where the finding's scene was saved. */
  saved?: string;
}

/** Keys of the data that index.html holds for a case. */
export interface Attachments {
  scene?: string;
  /** The scene's long arrays. They are apart because many scenes share textures and meshes. */
  arrays?: string[];
  actual?: string;
  nominal?: string;
  bounds?: string;
  /** Which pixels are outside their bounds, and which ones pixelmatch objects to. */
  marks?: string;
  /** The pictures that the case's claims compare with. */
  others?: [claim: string, key: string][];
  spread?: string;
}

export type Interval = [low: number, high: number];

export interface ColorRange {
  low: Rgba;
  high: Rgba;
}

/** Of the `drawn` pixels, how many are `pinned` within 4/255 and how many are left `free`. */
export interface Tightness {
  drawn: number;
  pinned: number;
  free: number;
  meanWidth: number;
}

export interface Violation {
  x: number;
  y: number;
  actual: Rgba;
  allowed: ColorRange[];
  distance: number;
  rule?: string;
}

export interface PixelAccount {
  x: number;
  y: number;
  fragments: FragmentAccount[];
  allowed: ColorRange[];
}

/** In results.json, an end of an interval that is not finite is null. */
export type OpenInterval = [low: number | null, high: number | null];

export interface FragmentAccount {
  pass: number;
  draw: number;
  primitive: { kind: string; index: number };
  certain: boolean;
  depth: OpenInterval;
  varyings: { name: string; value: OpenInterval[] }[];
  lookups: { texture: string; line: number; coordinates: OpenInterval[]; level?: OpenInterval }[];
  color: OpenInterval[];
  cause?: Cause;
}

export interface Cause {
  kind: string;
  description: string;
  pass: number;
  draw: number;
  source?: { stage: Stage; line: number; text: string };
}

export interface Finding extends Cause {
  pixels: number;
  cure: string;
}
