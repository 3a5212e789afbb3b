import type { Shard } from '../../reports/results.js';

export const DEFAULT_RUNS = 1000;
export const DEFAULT_SHRINK_SECONDS = 60;
/** Each step that still hangs costs a whole timeout. */
export const TIMEOUTS_TO_SHRINK_A_HANG = 20;

export interface FuzzOptions {
  seed: number;
  /** Scenes in all, over all properties and all shards. */
  runs?: number;
  /** Seconds after which no scene is begun. */
  time?: number;
  shard?: Shard;
  /** A property is dropped from the search after this many. Default: 1. */
  findings?: number;
  /** Seconds for each finding. */
  shrinkTime?: number;
  /** The folder for the findings' scenes. */
  save?: string;
}
